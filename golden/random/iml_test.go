package random

import (
	"slices"
	"strings"
	"testing"
)

var iml = language{
	extension: ".iml",
	generate:  func(seed uint64) sequence { return generateIML(seed, false) },
	evaluate:  evaluateIML,
	notation: notation{
		first: "program Random;", last: "end.",
		levels: []string{"||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %"},
		assign: "=", forHead: "for (%s; %s; %s)", returnValue: "return %s;", signGap: " ",
		quote: func(s string) string { return `"` + strings.ReplaceAll(s, `"`, `""`) + `"` },
		signature: func(fn *function) string {
			if fn.name == "main" {
				return "main()"
			}
			return "function " + fn.name + fn.paramList(func(p symbol) string { return p.name + imlType(p.typ) }) + imlType(fn.result)
		},
		definition: func(w *writer, s definition) string {
			return "var " + strings.Join(s.names, ", ") + imlType(s.typ.element()) + w.initialised(s.typ, s.values[0])
		},
	},
}

func imlType(t typ) string {
	return " : " + strings.NewReplacer("int", "integer", "void", "null").Replace(string(t))
}

func TestIML(t *testing.T) { iml.test(t) }

func TestIMLIsVaried(t *testing.T) {
	iml.testVariety(t,
		`^do$`, `^while \(1\)$`, `^while \(\(\w+ = `, `^else\nif `, `^break;$`, `^continue;$`, `^var \w+, \w+ : `,
		`^function (func|type|range|go|init|len)\(`, `^var (env|rt|script|s) : `, `: pixel\) : `, `\) : image$`,
		`\(\w+\.red = `, `\]\.green = `, `\w\[.* = .*\] = `, `\)\[.*\] = `, `\.red = .*\.blue = `, `^for .*\.width`,
		`copy\(`, ` << `, ` >> `, ` \^ `,
		`^-?\d+\.\d{9}`, `^-?\d+\.0$`, `^NaN`, `^ends 0 $`, `^ends \d\d $`,
		`division by zero$`, `without returning a value$`, `no image`, `outside the image`,
	)
}

var imlWithLists = language{
	extension: iml.extension,
	generate:  func(seed uint64) sequence { return generateIML(seed, true) },
	evaluate:  evaluateIML,
	notation:  iml.notation,
}

func TestIMLWithLists(t *testing.T) { imlWithLists.test(t) }

func TestIMLWithListsIsVaried(t *testing.T) {
	imlWithLists.testVariety(t,
		`: integer\[3 \+ `, `: real\[\] = \{`, `\) : pixel\[\]$`, `: string\[\][,)]`, `^append\(`, `sort\(`,
		`\(\w+\[\d\] = `, `^\w+\[\d\]\.red = `, `\(\w+ = \w+\)\[\d\]`,
		`^ends 0 $`, `index -1 is outside`, `index 5000 is outside`,
	)
}

type imlGenerator struct {
	*generator
	width, height int    // of every image
	column, row   string // the counters of the loops over pixels, within them
}

func generateIML(seed uint64, lists bool) sequence {
	g, reserved := &imlGenerator{}, "break continue print main var _ __"
	if lists {
		reserved += " append"
	}
	g.generator = newGenerator(seed, g, traits{
		loops: []string{"for", "while", "do"}, breaks: true, nests: true, declares: true, equal: "==", not: "!", quotient: "/",
	}, reserved)
	g.width, g.height = oneOf(g, 2, 3, 5, 11, 19), 1+g.IntN(3)
	g.types = []typ{intType, intType, realType, pixelType, imageType, oneOf(g, stringType, realType, pixelType, imageType)}
	g.convertible = g.convertibleTo
	if lists {
		g.addLists(intType, oneOf(g, intType, realType, pixelType, pixelType, stringType))
	}

	// Main gives the globals their values, before any function can need them.
	start := sequence{define("trial", intType, call("param", integer(0))), g.anchors()}
	var values sequence
	for _, t := range g.types[1:] {
		name := g.freshName()
		values = append(values, define(name, t, g.initialiser(name, t)))
		g.declare(symbol{name: name, typ: t})
	}
	functions := sequence{g.digest()}
	for range 2 + g.IntN(2) {
		functions = append(functions, g.function())
	}
	main := g.main(oneOf(g, intType, voidType))
	var globals sequence
	var first block
	for _, s := range flatten(sequence{start, g.prelude, values}) {
		switch s := s.(type) {
		case *function:
			functions = append(functions, s)
		case definition:
			globals = append(globals, define(s.names[0], s.typ, nil))
			if s.values[0] != nil {
				first = append(first, set(s.names[0], s.values[0]))
			}
		default:
			first = append(first, s)
		}
	}
	main.body = append(first, main.body...)
	functions = append(functions, main)
	shuffle(g.generator, functions)
	return slices.Concat(globals, functions)
}

func flatten(list sequence) (flat sequence) {
	for _, s := range list {
		if inner, ok := s.(sequence); ok {
			flat = append(flat, flatten(inner)...)
		} else {
			flat = append(flat, s)
		}
	}
	return flat
}

func (g *imlGenerator) numeric() typ { return oneOf(g, intType, intType, realType, pixelType) }

func (g *imlGenerator) convertibleTo(t typ) typ {
	if t == stringType || t == imageType || t.isList() || g.oneIn(2) {
		return t
	}
	return g.numeric()
}

// freshName hides a global only for a whole function, since a block's variable outlives the block.
func (g *imlGenerator) freshName() string {
	return g.nameBut(func(name string) bool {
		return g.inScope(name) || len(g.scopes) > 2 && has(g.scopes[0], name)
	})
}

func (g *imlGenerator) define(name string, t typ, v *expr) stmt {
	if g.oneIn(2) {
		return sequence{define(name, t, nil), set(name, v)}
	}
	return define(name, t, v)
}

func (g *imlGenerator) constant(t typ) *expr {
	switch t {
	case pixelType:
		return variable("ink")
	case imageType:
		return variable(oneOf(g, "sheet", "other"))
	}
	return g.scalar(t)
}

func (g *imlGenerator) test(depth int) *expr {
	return g.expr(oneOf(g, intType, intType, intType, g.numeric(), g.numeric(), imageType), depth)
}

func (g *imlGenerator) compound(t typ, depth int) *expr {
	switch t {
	case intType:
		return g.whole(depth)
	case realType:
		x, y := g.expr(realType, depth), g.expr(g.numeric(), depth)
		switch g.IntN(7) {
		case 0:
			return unary("-", x)
		case 1, 2, 3:
			x, y = y, x
		}
		return binary(x, oneOf(g, "+", "-", "*", "+", "-", "*", "/", "%"), y)
	case stringType:
		return binary(g.expr(t, depth), "+", g.expr(t, depth))
	case pixelType:
		if g.oneIn(4) {
			return assign(g.pixelAt(depth), g.given(pixelType, depth))
		}
		return g.pixelAt(depth)
	}
	if g.oneIn(3) {
		return call("copy", g.expr(imageType, depth))
	}
	return g.leaf(imageType)
}

func (g *imlGenerator) whole(depth int) *expr {
	operand := func() *expr { return g.expr(oneOf(g, intType, intType, intType, pixelType), depth) }
	switch g.IntN(16) {
	case 0:
		return unary(oneOf(g, "-", "~"), operand())
	case 1:
		return oneOf(g, unary("!", g.test(depth)), binary(g.test(depth), oneOf(g, "&&", "||"), g.test(depth)))
	case 2:
		return binary(g.expr(g.numeric(), depth), oneOf(g, "<", ">", "<=", ">=", "==", "!="), g.expr(g.numeric(), depth))
	case 3:
		both := g.plainType()
		return binary(g.expr(both, depth), oneOf(g, "==", "!="), g.expr(both, depth))
	case 4, 5:
		return binary(operand(), oneOf(g, "/", "%"), g.divisor(depth))
	case 6, 7:
		return binary(operand(), oneOf(g, "<<", ">>"), oneOf(g, operand(), integer(g.IntN(40))))
	case 8:
		return binary(operand(), oneOf(g, "&", "|", "^"), operand())
	case 9, 10:
		return form(oneOf(g, channels...), g.expr(oneOf(g, pixelType, pixelType, intType), depth))
	case 11:
		return g.storeChannel(depth)
	case 12:
		return form(oneOf(g, widthForm, heightForm), g.expr(imageType, depth))
	}
	return binary(operand(), oneOf(g, "+", "-", "*"), operand())
}

func (g *imlGenerator) hazard() *expr {
	switch g.IntN(6) {
	case 0:
		return g.resultHazard()
	case 1, 2, 3:
		return g.imageHazard()
	}
	return g.divisionHazard()
}

func (g *imlGenerator) change(v symbol) *expr {
	switch v.typ {
	case pixelType:
		return assign(form(oneOf(g, channels...), variable(v.name)), g.given(intType, 1))
	case imageType:
		return assign(g.pixelOf(variable(v.name), 0), g.given(pixelType, 1))
	}
	return g.add(v)
}

func (g *imlGenerator) show(e *expr, t typ) *expr {
	if t == imageType {
		e = call("digest", e)
	}
	if g.oneIn(4) {
		return form(`print %s, %s, %s`, e, literal(" "), g.expr(g.numeric(), 1))
	}
	return form("print %s", e)
}

func (g *imlGenerator) special(int) stmt {
	return oneOf(g, g.zeros, g.stringLoop, g.pixelLoop, g.pixelStore, g.pixelStore, g.pixelStore)()
}

// zeros declares two variables, which start afresh each time that it runs.
func (g *imlGenerator) zeros() stmt {
	s := definition{typ: g.numeric(), values: make([]*expr, 2)}
	for range s.values {
		name := g.freshName()
		s.names = append(s.names, name)
		g.declare(symbol{name: name, typ: s.typ})
	}
	return s
}
