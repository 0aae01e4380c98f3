package random

import (
	"slices"
	"strconv"
	"testing"
)

var sigl = language{
	extension: ".sigl",
	generate:  generateSIGL,
	evaluate:  evaluateSIGL,
	draws:     true,
	notation: notation{
		levels: []string{"||", "&&", "== !=", "< > <= >=", "+ -", `* / \ %`},
		assign: "=", forHead: "for (%s; %s; %s)", returnValue: "return (%s);", signGap: " ",
		quote: strconv.Quote, signature: untypedSignature,
	},
}

func TestSIGL(t *testing.T) { sigl.test(t) }

func TestSIGLIsVaried(t *testing.T) {
	sigl.testVariety(t,
		`^do$`, `^while \(true\)$`, `^while \(\(\w+ = `, `^for \(.*; ; `, `^else\nif `, `^break;$`, `^continue;$`, `^return;$`,
		`^\w+ = \w+ = \w+ = `, `\[\w+\[.*\] = .*\] = `, `\]\[.*\] = `, `\w\(\w+, \w+\[`, `\)\[`, ` \? .* = `, `\\`, `\[0\.5\]`,
		`^fun (func|type|range|go|init|len)\(`, `^(env|rt|script|s|pen) = `, `^rotate\(`, `^scale\(`, `^color\(`,
		`^-Infinity`, `^ends 0 $`, `^draws \d\d`,
		`division by zero$`, `no element`, `is needed here$`, `"unset\d" has no value`, `result of`,
	)
}

// numberType is an integer at one time and a double at another.
const numberType typ = "number"

type siglGenerator struct {
	*generator
	draws bool
}

func generateSIGL(seed uint64) sequence {
	g := &siglGenerator{}
	g.generator = newGenerator(seed, g, traits{
		loops: []string{"for", "while", "do"}, breaks: true, nests: true, equal: "==", not: "!", quotient: `\`,
	}, "break continue true false print main")
	// Types spread through a whole program, so each one has only some of them.
	g.draws = g.oneIn(3)
	g.types = []typ{intType, oneOf(g, numberType, numberType, numberType, realType, intType)}
	g.types = append(g.types, oneOf(g, numberType, realType, boolType, stringType, mixedType))
	var program sequence
	for _, t := range g.types {
		program = append(program, g.newVariable(t))
	}
	program = append(program, g.arrayTypes())
	for range 2 + g.IntN(2) {
		program = append(program, g.function(), g.statement(1))
	}
	if g.oneIn(2) {
		program = append(program, g.statements(4, 3), g.ending())
	} else {
		// The variables of a block are not globals, and the compiler knows more of them.
		g.open()
		program = append(program, block{g.newVariable(g.anyType()), g.statements(4, 3), g.ending()})
	}
	return slices.Concat(sequence{g.trialParameter()}, g.prelude, program)
}

func (g *siglGenerator) freshName() string { return g.nameBut(g.isVisible) }

// define may assign the new variable again inside its own assignment.
func (g *siglGenerator) define(name string, _ typ, v *expr) stmt {
	if g.oneIn(10) {
		v = set("spare", set(name, v))
	}
	return set(name, v)
}

func (g *siglGenerator) constant(t typ) *expr {
	switch {
	case t.isArray():
		return variable(t.anchor())
	case t == numberType || t == mixedType:
		return g.leaf(g.narrower(t))
	}
	return g.scalar(t)
}

// narrower is a type that t includes.
func (g *siglGenerator) narrower(t typ) typ {
	if t == mixedType {
		return oneOf(g, intType, realType, boolType, stringType)
	}
	return oneOf(g, intType, intType, realType)
}

func (g *siglGenerator) test(depth int) *expr { return g.expr(boolType, depth) }

func (g *siglGenerator) compound(t typ, depth int) *expr {
	if e := g.element(t, depth); e != nil && (t.isArray() || g.oneIn(3)) {
		return e
	}
	operand := func(t typ) *expr { return g.expr(t, depth) }
	if g.oneIn(8) {
		return choice(g.test(depth), operand(t), operand(t))
	}
	switch t {
	case intType:
		return g.whole(depth)
	case realType:
		return oneOf(g,
			func() *expr {
				return binary(operand(numberType), "/", oneOf(g, operand(numberType), integer(2), integer(-8)))
			},
			func() *expr { return binary(operand(realType), oneOf(g, "+", "-", "*"), operand(numberType)) },
			func() *expr { return binary(operand(numberType), oneOf(g, "+", "-", "*"), operand(realType)) },
			func() *expr { return unary("-", operand(realType)) },
		)()
	case numberType:
		return g.number(depth)
	case boolType:
		return g.condition(oneOf(g, intType, numberType), depth)
	case stringType:
		return binary(operand(t), "+", operand(t))
	case mixedType:
		return operand(g.narrower(t))
	}
	if whole := typ("[]" + intType); t == "[]"+numberType && slices.Contains(g.types, whole) && g.oneIn(2) {
		return operand(whole)
	}
	return g.leaf(t)
}

func (g *siglGenerator) whole(depth int) *expr {
	operand := func() *expr { return g.expr(intType, depth) }
	switch g.IntN(10) {
	case 0:
		return unary(oneOf(g, "-", "-", "+"), operand())
	case 1, 2:
		return binary(operand(), oneOf(g, `\`, "%"), g.divisor(depth))
	case 3:
		return call("floor", g.expr(numberType, depth))
	case 4:
		if v, ok := g.assignable(numberType); ok {
			return set(v.name, operand())
		}
	}
	return binary(operand(), oneOf(g, "+", "-", "*"), operand())
}

func (g *siglGenerator) number(depth int) *expr {
	operand := func() *expr { return g.expr(numberType, depth) }
	switch g.IntN(10) {
	case 0:
		return unary("-", operand())
	case 1:
		return call("abs", operand())
	case 2, 3:
		return g.expr(g.narrower(numberType), depth+1)
	case 4:
		return choice(g.test(depth), g.expr(intType, depth), g.expr(realType, depth))
	}
	return binary(operand(), oneOf(g, "+", "-", "*"), operand())
}

func (g *siglGenerator) hazard() *expr {
	switch g.IntN(7) {
	case 0:
		return g.resultHazard()
	case 1:
		return g.unsetHazard()
	case 2:
		return g.typeHazard(oneOf(g, literal(true), literal(0.5), literal(4.0)))
	case 3, 4:
		return g.keyHazard()
	}
	return g.divisionHazard()
}

func (g *siglGenerator) change(v symbol) *expr {
	if v.typ.isArray() {
		return g.store(v, 1)
	}
	return g.changeScalar(v)
}

// show prints a number in a way that tells an integer from a double of the same size.
func (g *siglGenerator) show(e *expr, t typ) *expr {
	switch {
	case t.isArray():
		return g.showArray(e, t)
	case t != numberType || g.oneIn(2):
		return call("print", e)
	case g.oneIn(4):
		return call("print", binary(integer(1), "/", binary(binary(e, "*", integer(0)), "*", integer(-1))))
	}
	return call("print", binary(e, oneOf(g, "+", "*"), integer(1<<31-1)))
}

func (g *siglGenerator) special(depth int) stmt {
	if g.draws && g.oneIn(2) {
		return g.drawing(depth)
	}
	if v, ok := g.pick(func(s symbol) bool { return s.isAssignable() && s.typ.isArray() }); ok && g.oneIn(2) {
		return g.arrayStatement(v)
	}
	return oneOf(g, g.retype, g.narrow, g.accumulator, g.stringLoop)()
}

// accumulator starts as an integer, and may turn into a double on the way. Its
// terms are often small, which tempts a compiler to hold it as a double throughout.
func (g *siglGenerator) accumulator() stmt {
	name := g.freshName()
	start := set(name, oneOf(g, g.leaf(intType), integer(0), integer(1), integer(1<<31-3)))
	g.declare(symbol{name: name, typ: numberType})
	rounds := 1 + g.IntN(24)
	return sequence{start, g.countTo(integer(rounds), func(i string) block {
		sum := oneOf(g, variable(name), binary(variable(name), "*", oneOf(g, integer(-1), integer(3), integer(1000), variable(name))))
		term := oneOf(g, variable(i), integer(1), g.leaf(intType), g.leaf(numberType), g.leaf(realType),
			choice(binary(variable(i), "<", integer(g.IntN(rounds))), integer(2), literal(0.25)))
		body := block{set(name, binary(sum, oneOf(g, "+", "-"), term))}
		if g.oneIn(2) {
			turn := set(name, oneOf(g, binary(variable(name), oneOf(g, "+", "/"), literal(0.5)), literal(1.0), integer(0)))
			body = append(body, ifStmt{test: binary(variable(i), "==", integer(g.IntN(2*rounds))), then: turn})
		}
		return body
	}), g.show(variable(name), numberType)}
}
