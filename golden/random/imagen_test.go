package random

import (
	"slices"
	"strconv"
	"strings"
	"testing"
)

var imagen = language{
	extension: ".imagen",
	generate:  generateImagen,
	evaluate:  evaluateImagen,
	notation: notation{
		first:  `#version "1.0"`,
		levels: []string{"||", "&&", "== != < > <= >=", "+ -", "* / %"},
		assign: "=", forHead: "for (%s; %s; %s)", returnValue: "return %s;",
		quote: strconv.Quote, signature: imagenSignature, definition: imagenDefinition,
	},
}

func imagenSignature(fn *function) string {
	return string(fn.result) + " " + fn.name + fn.paramList(func(p symbol) string {
		return strings.Replace(string(p.typ), string(p.typ.element()), string(p.typ.element())+" "+p.name, 1)
	})
}

func imagenDefinition(w *writer, s definition) string {
	parts := slices.Clone(s.names)
	for i, v := range s.values {
		parts[i] += w.initialised(s.typ, v)
	}
	text := string(s.typ.element()) + " " + strings.Join(parts, ", ")
	if s.isDefault {
		return "default " + text
	}
	return text
}

func TestImagen(t *testing.T) { imagen.test(t) }

func TestImagenIsVaried(t *testing.T) {
	imagen.testVariety(t,
		`^do$`, `^while \(1\)$`, `^for \(int `, `^else\nif `, `^default string`, `^;$`, `^break;\nPrint`, `^continue;$`,
		`2147483647 \* \d`, `--\w`, `^int _ = `, `^\w+ (func|type|range|init)\(`, `\b(env|rt|script|s) = `,
		`^for .* < Length\(`, `^\w+ = \w+ \+ Substring\(`, `😀`, `Width\(none\d\).* zero\d`, ` zero\d.*Width\(none\d\)`,
		`^ends 0 $`, `^ends \d\d $`, `division by zero$`, `without returning a value$`, `no image`, `negative`,
	)
}

// trialDefault is a form that the evaluator knows as the parameter's value.
const trialDefault = "0"

type imagenGenerator struct{ *generator }

func generateImagen(seed uint64) sequence {
	g := &imagenGenerator{}
	g.start(seed, g)
	return g.program()
}

func (g *imagenGenerator) start(seed uint64, lang grammar) {
	g.generator = newGenerator(seed, lang, traits{
		loops: []string{"for", "while", "do"}, breaks: true, declares: true, nestsScopes: true, capitals: true,
		equal: "==", not: "!", quotient: "/",
	}, "")
	g.types = []typ{intType, intType, stringType}
	g.names, g.functionNames = append(g.names, oneOf(g, "Min", "Max", "Height")), nil
}

// program begins with the given globals.
func (g *imagenGenerator) program(globals ...stmt) sequence {
	program := append(sequence(globals), g.definition(intType), g.definition(stringType))
	for range 2 + g.IntN(3) {
		program = append(program, g.function())
		if g.oneIn(2) {
			program = append(program, g.definition(g.anyType()))
		}
	}
	main := g.main(oneOf(g, intType, voidType))
	trial := define("trial", intType, form(trialDefault))
	trial.isDefault = true
	return slices.Concat(sequence{trial}, g.prelude, program, sequence{main})
}

func (g *imagenGenerator) freshName() string {
	return g.nameBut(func(name string) bool { return g.inScope(name) || name == "main" && len(g.scopes) == 1 })
}

func (g *imagenGenerator) define(name string, t typ, v *expr) stmt { return define(name, t, v) }
func (g *imagenGenerator) constant(t typ) *expr                    { return g.scalar(t) }
func (g *imagenGenerator) test(depth int) *expr                    { return g.expr(g.plainType(), depth) }
func (g *imagenGenerator) show(e *expr, _ typ) *expr {
	if g.oneIn(3) {
		return call("Print", e, literal(" "), g.test(1))
	}
	return call("Print", e)
}

func (g *imagenGenerator) change(v symbol) *expr { return g.add(v) }

func (g *imagenGenerator) compound(t typ, depth int) *expr {
	number := func() *expr { return g.expr(intType, depth) }
	text := func() *expr { return g.expr(stringType, depth) }
	if t == stringType {
		switch g.IntN(5) {
		case 0:
			return call("IntToString", number())
		case 1:
			return call("Substring", text(), g.below(5, depth-1), g.below(5, depth-1))
		}
		return binary(text(), "+", text())
	}
	switch g.IntN(14) {
	case 0:
		return unary(oneOf(g, "-", "-", "+"), number())
	case 1:
		return unary("!", g.test(depth))
	case 2:
		return binary(g.test(depth), oneOf(g, "&&", "||"), g.test(depth))
	case 3:
		both := g.plainType()
		return binary(g.expr(both, depth), oneOf(g, "==", "!="), g.expr(both, depth))
	case 4:
		return binary(number(), oneOf(g, "<", ">", "<=", ">="), number())
	case 5, 6:
		return binary(number(), oneOf(g, "/", "%"), g.divisor(depth))
	case 7:
		return binary(g.scalar(intType), oneOf(g, "+", "-", "*"), g.scalar(intType))
	case 8:
		return call("Length", text())
	case 9:
		if name := oneOf(g, "Min", "Max"); !g.isVisible(name) {
			return call(name, number(), number())
		}
		return call("Abs", number())
	}
	return binary(number(), oneOf(g, "+", "-", "*"), number())
}

func (g *imagenGenerator) hazard() *expr {
	switch g.IntN(6) {
	case 0:
		return g.resultHazard()
	case 1:
		return call("Length", call("Substring", g.leaf(stringType), unary("-", g.atRisk()), integer(2)))
	case 2, 3:
		return call("Width", g.prepare("none", func(name string) stmt {
			fill := &function{result: intType, name: name + "Fill", body: block{
				ifStmt{test: g.atRisk(), then: jump{"return", integer(0)}},
				jump{"return", call("Create", integer(3), integer(2))},
			}}
			return sequence{fill, define(name, intType, call(fill.name))}
		}))
	}
	return g.divisionHazard()
}

func (g *imagenGenerator) special(int) stmt {
	switch {
	case g.oneIn(3):
		return g.stringLoop()
	case g.oneIn(8):
		return jump{}
	}
	return g.definition(g.anyType())
}

// definition may repeat a name with default, or hide one with a value made from it.
func (g *imagenGenerator) definition(t typ) stmt {
	s := definition{isDefault: g.oneIn(4) && !t.isList(), typ: t}
	for range 1 + g.IntN(2) {
		name, v := g.freshName(), g.expr(t, 2)
		old, ok := g.assignable(t)
		isLocal := ok && g.inScope(old.name)
		switch {
		case t.isList():
		case isLocal && s.isDefault:
			name = old.name // which stays as it is
		case ok && !isLocal && g.oneIn(2):
			name, v = old.name, binary(variable(old.name), "+", v)
		case g.oneIn(6):
			v = nil
		}
		s.names, s.values = append(s.names, name), append(s.values, v)
		if !g.inScope(name) {
			g.declare(symbol{name: name, typ: t})
		}
	}
	return s
}
