package random

import (
	"slices"
	"strconv"
	"testing"
)

var (
	ezascii = ezasciiDialect("")
	ezac    = ezasciiDialect("ezac")
)

func ezasciiDialect(dialect string) language {
	isEzac := dialect == "ezac"
	return language{
		extension: ".eza",
		dialect:   dialect,
		generate:  func(seed uint64) sequence { return generateEZASCII(seed, isEzac) },
		evaluate:  func(program sequence, trial int32) outcome { return evaluateEZASCII(program, trial, isEzac) },
		notation: notation{
			levels: []string{"||", "&&", "= ~=", "< > <= >=", "+ - &", "* / %"},
			assign: "<-", forHead: "for %s | %s | %s", returnValue: "return %s;", signGap: " ",
			quote: strconv.Quote, signature: untypedSignature,
		},
	}
}

func TestEZASCII(t *testing.T) { ezascii.test(t) }
func TestEzac(t *testing.T)    { ezac.test(t) }

func TestEZASCIIIsVaried(t *testing.T) {
	either := []string{
		`^for \w+ <- 0 \| .* && `, `^for .* \| $`, `^else\nif `, `^return;$`, `^fun main`, `^fun (func|type|range|go|init|len)\(`,
		`^(env|rt|script|s) <- `, `, .* <- `, `\[,\]`, `\[.*:.*,\] <- `, `\[>.*\] <- `, `shift\(.*SHIFT_LEFT`, ` & `, `\$g`,
		`-> out, true`, `^\w+ <- \w+ \+ substring\(`, `^ends 0 $`, `division by zero$`, `is needed here$`,
		`"unset\d" has no value`, `cannot read row`, `cannot shift`, `different sizes`, `outside the granularity`,
	}
	ezascii.testVariety(t, append(either, `result of`)...)
	ezac.testVariety(t, append(either, `^-1 -1 `)...)
}

// The forms of EZ-ASCII, besides selections.
const (
	outputForm = "%s -> out"
	renderForm = "%s -> out, true"
	commaForm  = "(%s, %s)"
	bothForm   = "%s, %s" // of two statements
	mapForm    = `map <- {0:"a", 1:"b", 2:"c", 3:"d", 4:"e", 5:"f", 6:"g", 7:"h", 8:"i", 9:"j", 10:"k"}`
	characters = "abcdefghijk" // of that map
)

type ezasciiGenerator struct {
	*generator
	isEzac                     bool
	rows, columns, granularity int             // of every canvas
	isGlobalName               map[string]bool // for each name that has been defined anywhere
}

func generateEZASCII(seed uint64, isEzac bool) sequence {
	g := &ezasciiGenerator{isEzac: isEzac, isGlobalName: map[string]bool{}}
	g.generator = newGenerator(seed, g, traits{loops: []string{"for"}, equal: "=", not: "~", quotient: "/"},
		"break continue true false print main map")
	g.rows, g.columns, g.granularity = 2+g.IntN(2), 2+g.IntN(3), 2+g.IntN(len(characters)-1)
	g.types = []typ{intType, oneOf(g, canvasType, canvasType, canvasType, intType), oneOf(g, stringType, mixedType, mixedType)}
	g.types = append(g.types, oneOf(g, g.types[1], boolType, stringType))
	var program, later sequence
	for _, t := range g.types {
		program = append(program, g.newVariable(t))
	}
	for range 2 + g.IntN(2) {
		if isEzac && g.oneIn(3) {
			later = append(later, g.function())
		} else {
			program = append(program, g.function())
		}
		program = append(program, g.statement(1))
	}
	if g.oneIn(2) {
		program = append(program, g.statements(5, 3), g.ending())
	} else {
		program = append(program, g.main(voidType))
	}
	return slices.Concat(sequence{g.trialParameter(), form(mapForm)}, g.prelude, program, later)
}

// freshName keeps ezac's locals apart from its globals, which they would be.
func (g *ezasciiGenerator) freshName() string {
	name := g.nameBut(func(name string) bool {
		isGlobal, used := g.isGlobalName[name]
		return g.isVisible(name) || g.isEzac && used && isGlobal != (g.fn == nil)
	})
	g.isGlobalName[name] = g.fn == nil
	return name
}

func (g *ezasciiGenerator) define(name string, _ typ, v *expr) stmt { return set(name, v) }
func (g *ezasciiGenerator) test(depth int) *expr                    { return g.expr(boolType, depth) }

func (g *ezasciiGenerator) printable() typ {
	return oneOf(g, intType, intType, stringType, boolType, g.types[1])
}

func (g *ezasciiGenerator) constant(t typ) *expr {
	switch t {
	case canvasType:
		return g.blank(integer(g.rows))
	case mixedType:
		return g.leaf(g.printable())
	}
	return g.scalar(t)
}

func (g *ezasciiGenerator) compound(t typ, depth int) *expr {
	operand := func(t typ) *expr { return g.expr(t, depth) }
	if g.oneIn(12) {
		return form(commaForm, operand(g.anyType()), operand(t))
	}
	switch t {
	case intType:
		return g.whole(depth)
	case boolType:
		return g.condition(oneOf(g, intType, intType, intType, stringType, boolType), depth)
	case stringType:
		return oneOf(g, binary(operand(t), "+", operand(t)), call("intToString", operand(intType)))
	case canvasType:
		return g.canvas(depth)
	}
	return operand(g.printable())
}

func (g *ezasciiGenerator) whole(depth int) *expr {
	operand := func() *expr { return g.expr(intType, depth) }
	switch kind := g.IntN(10); {
	case kind == 0:
		return unary("-", operand())
	case kind <= 2:
		return binary(operand(), oneOf(g, "/", "%"), g.divisor(depth))
	case kind == 3 && g.hasCanvases():
		return g.measure(depth)
	case kind == 4 && g.isEzac:
		if e := g.call(depth, func(result typ) bool { return result == voidType }); e != nil {
			return e
		}
	}
	return binary(operand(), oneOf(g, "+", "-", "*"), operand())
}

func (g *ezasciiGenerator) hazard() *expr {
	switch kind := g.IntN(7); {
	case kind == 0:
		return g.resultHazard()
	case kind == 1:
		return g.unsetHazard()
	case kind == 2:
		return g.typeHazard(oneOf(g, literal(true), literal("4")))
	case kind <= 4 && g.hasCanvases():
		return g.canvasHazard()
	}
	return g.divisionHazard()
}

func (g *ezasciiGenerator) change(v symbol) *expr {
	if v.typ == canvasType {
		return g.store(v.name, 1)
	}
	return g.changeScalar(v)
}

func (g *ezasciiGenerator) show(e *expr, t typ) *expr {
	if t == canvasType && g.oneIn(5) {
		return form(renderForm, e)
	}
	return form(outputForm, e)
}

func (g *ezasciiGenerator) special(int) stmt {
	if v, ok := g.assignable(canvasType); ok && !g.oneIn(3) {
		return g.canvasStatement(v)
	}
	return oneOf(g, g.retype, g.narrow, g.stringLoop, g.hideGlobal, g.twoChanges)()
}

func (g *ezasciiGenerator) twoChanges() stmt {
	first, _ := g.pick(symbol.isAssignable)
	second, _ := g.pick(symbol.isAssignable)
	return form(bothForm, g.change(first), g.change(second))
}

// hideGlobal gives a function its own variable of another type. In ezac it cannot.
func (g *ezasciiGenerator) hideGlobal() stmt {
	v, ok := g.pick(func(s symbol) bool { return s.isAssignable() && g.isGlobal(s) })
	if !ok || g.isEzac || g.fn == nil || len(g.scopes) > 2 {
		return g.simple()
	}
	return g.redefine(v.name)
}
