package random

import (
	"strconv"
	"testing"
)

var imagen2 = language{
	extension: ".imagen",
	generate:  generateImagen2,
	evaluate:  evaluateImagen,
	notation: notation{
		first:  `#version "2.0"`,
		levels: []string{"||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %"},
		assign: "=", forHead: "for (%s; %s; %s)", returnValue: "return %s;", signGap: " ",
		quote: strconv.Quote, signature: imagenSignature, definition: imagenDefinition,
	},
}

func TestImagen2(t *testing.T) { imagen2.test(t) }

func TestImagen2IsVaried(t *testing.T) {
	imagen2.testVariety(t,
		`^real `, `^for .*\+\+\)$`, `^\w+--;$`, `^\w+ <<= `, `^\w+ /= `, ` \? .* : `, ` >> `, ` \^ `, `~`, `" \+ \d`,
		`^\w+\[\] \w+\(`, `\(int \w+\[\]`, `^\w+ \w+\[3 \+ `, `^\w+ \w+\[\];$`, `^\w+ \w+\[\] = \{`, `^Append\(`, `Sort\(`,
		`^\w+\[.*\w\(.*\] \S+= `, `^\w+\[.*\]\+\+;$`, `^\w+\(.*\)\[.*\] \S*= `, `^for \(\w+ \w+ : \w+\)\n\{\n.*\nAppend\(`,
		`^-?\d+\.\d{9}`, `^ends 0 $`, `index -1 is outside`, `index 5000 is outside`, `division by zero$`,
	)
}

// An imagen2Generator adds reals and C's operators to version 1.0.
type imagen2Generator struct{ imagenGenerator }

func generateImagen2(seed uint64) sequence {
	g := &imagen2Generator{}
	g.start(seed, g)
	g.updates, g.types = true, append(g.types, realType)
	g.convertible = func(t typ) typ {
		if (t == intType || t == realType) && g.oneIn(3) {
			return g.numeric()
		}
		return t
	}
	g.addLists(intType, oneOf(g, intType, realType, stringType))
	return g.program(g.definition(listOf(intType)), g.definition(g.types[len(g.types)-1]))
}

func (g *imagen2Generator) numeric() typ { return oneOf(g, intType, realType) }

func (g *imagen2Generator) compound(t typ, depth int) *expr {
	if g.oneIn(8) {
		other := t
		if t == realType {
			other = g.numeric()
		}
		a, b := g.eitherWay(g.expr(t, depth), g.expr(other, depth))
		return choice(g.test(depth), a, b).as(t)
	}
	switch {
	case t == realType && g.oneIn(7):
		return unary("-", g.expr(t, depth))
	case t == realType:
		a, b := g.eitherWay(g.expr(t, depth), g.expr(g.numeric(), depth))
		return binary(a, oneOf(g, "+", "-", "*", "+", "-", "*", "/", "%"), b)
	case t == stringType && g.oneIn(3):
		a, b := g.eitherWay(g.expr(t, depth), g.expr(g.numeric(), depth))
		return binary(a, "+", b)
	case t == stringType || !g.oneIn(3):
		return g.imagenGenerator.compound(t, depth)
	case g.oneIn(6):
		return unary("~", g.expr(t, depth))
	case g.oneIn(4):
		return binary(g.expr(g.numeric(), depth), oneOf(g, "<", ">=", "==", "!="), g.expr(realType, depth))
	}
	return binary(g.expr(t, depth), oneOf(g, "&", "|", "^", "<<", ">>"), g.expr(t, depth))
}

func (g *generator) eitherWay(a, b *expr) (first, second *expr) {
	if g.oneIn(2) {
		return b, a
	}
	return a, b
}

func (g *imagen2Generator) change(v symbol) *expr {
	if g.oneIn(4) {
		return g.add(v)
	}
	return g.update(variable(v.name), v.typ, 2)
}

// update is ++, -- or a compound assignment, of a target of the given type.
func (g *generator) update(target *expr, t typ, depth int) *expr {
	switch {
	case t == stringType:
		return node(updateExpr, "+=", target, oneOf(g, g.scalar(t), g.expr(oneOf(g, intType, realType), depth)))
	case g.oneIn(4):
		return node(updateExpr, oneOf(g, "++", "--"), target)
	case t == intType && g.oneIn(3):
		return node(updateExpr, oneOf(g, "&=", "|=", "^=", "<<=", ">>="), target, g.expr(t, depth))
	case g.oneIn(5):
		return node(updateExpr, oneOf(g, "/=", "%="), target, g.divisor(depth))
	}
	return node(updateExpr, oneOf(g, "+=", "-=", "*="), target, g.given(t, depth))
}
