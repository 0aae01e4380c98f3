package random

import (
	"slices"
	"strings"
)

// The arrays of random SIGL programs. Each has the keys 0 and 1 at every level,
// so that most reads succeed.

func (t typ) isArray() bool { return strings.HasPrefix(string(t), "[]") }

// anchor names a global of an array type, which has no literals.
func (t typ) anchor() string { return strings.ReplaceAll(string(t), "[]", "many_") }

// arrayTypes chooses the program's array types, and defines their anchors.
func (g *siglGenerator) arrayTypes() (list sequence) {
	leaf := oneOf(g, intType, intType, numberType, numberType, realType, mixedType)
	chosen := oneOf(g, nil, []typ{"[]" + leaf}, []typ{"[]" + leaf, "[][]" + leaf}, []typ{"[]" + leaf, "[][]" + leaf},
		[]typ{"[]" + intType, "[]" + numberType})
	for _, t := range chosen {
		list = append(list, g.newArray(t.anchor(), t))
		g.types = append(g.types, t)
	}
	return list
}

// newArray makes an array by assigning its elements.
func (g *siglGenerator) newArray(name string, t typ) stmt {
	at := func(key int) *expr { return form(elementForm, variable(name), integer(key)) }
	var s stmt = sequence{assign(at(0), g.expr(t.element(), 1)), assign(at(1), g.expr(t.element(), 1))}
	if g.oneIn(4) {
		s = assign(at(0), assign(at(1), g.expr(t.element(), 1)))
	}
	g.declare(symbol{name: name, typ: t})
	return s
}

// key is 0 or 1, as an integer or a double.
func (g *siglGenerator) key(depth int) *expr {
	if depth < 0 || g.oneIn(2) {
		return oneOf(g, integer(0), integer(1), integer(0), integer(1), literal(1.0))
	}
	if g.oneIn(3) {
		t := oneOf(g, intType, numberType)
		if v, ok := g.pick(func(s symbol) bool { return s.typ == "[]"+t && s.isAssignable() }); ok {
			return assign(g.place(v, t, -1), integer(g.IntN(2)))
		} else if v, ok := g.assignable(t); ok {
			return set(v.name, integer(g.IntN(2)))
		}
	}
	if g.oneIn(2) {
		return choice(g.test(depth), integer(0), integer(1))
	}
	return g.below(2, depth)
}

// place subscripts a variable until it has the type t.
func (g *siglGenerator) place(v symbol, t typ, depth int) *expr {
	e := variable(v.name)
	for at := v.typ; at != t; at = at.element() {
		e = form(elementForm, e, g.key(depth))
	}
	return e
}

// element reads or assigns an element of the type t. It is nil if no array has one.
func (g *siglGenerator) element(t typ, depth int) *expr {
	if !slices.Contains(g.types, "[]"+t) {
		return nil
	}
	v, ok := g.pick(func(s symbol) bool { return s.isAssignable() && (s.typ == "[]"+t || s.typ == "[][]"+t) })
	if ok && g.oneIn(4) {
		return assign(g.place(v, t, depth), g.expr(t, depth))
	}
	return form(elementForm, g.expr("[]"+t, depth), g.key(depth))
}

func (g *siglGenerator) store(v symbol, depth int) *expr {
	t := v.typ.element()
	if t.isArray() && !g.oneIn(3) {
		t = t.element()
	}
	return assign(g.place(v, t, depth-1), g.expr(t, depth))
}

// showArray prints all that is sure to be in a variable, or a part of another array.
func (g *siglGenerator) showArray(e *expr, t typ) *expr {
	if e.kind != variableExpr {
		return g.show(form(elementForm, e, g.key(0)), t.element())
	}
	parts := []*expr{e}
	for ; t.isArray(); t = t.element() {
		var inner []*expr
		for _, part := range parts {
			inner = append(inner, form(elementForm, part, integer(0)), form(elementForm, part, integer(1)))
		}
		parts = inner
	}
	print := call("print")
	for _, part := range parts {
		print.operands = append(print.operands, part, literal(" "))
	}
	return print
}

// keyHazard reads a key that is missing. Each has its own, which the fault names.
func (g *siglGenerator) keyHazard() *expr {
	sparse := g.prepare("sparse", func(name string) stmt {
		at := func(key int) *expr { return form(elementForm, variable(name), integer(key)) }
		return sequence{assign(at(0), integer(1)), ifStmt{test: unary("!", g.atRisk()), then: assign(at(7), assign(at(8), integer(3)))}}
	})
	return form(elementForm, sparse, integer(7+g.IntN(2)))
}

func (g *siglGenerator) arrayStatement(v symbol) stmt {
	whole := func() *expr { return variable(v.name) }
	switch g.IntN(9) {
	case 0:
		return g.newArray(g.freshName(), v.typ)
	case 1:
		// A copy, and then a change to one of the two.
		copied := symbol{name: g.freshName(), typ: v.typ}
		g.declare(copied)
		return sequence{
			set(copied.name, whole()), g.store(oneOf(g, v, copied), 1),
			g.show(whole(), v.typ), g.show(variable(copied.name), v.typ),
		}
	case 2:
		// A key beyond the usual two.
		key := oneOf[value](g, int32(2), int32(3), int32(100000), 0.5, 3e9)
		at := func() *expr { return form(elementForm, whole(), literal(key)) }
		return sequence{assign(at(), g.expr(v.typ.element(), 1)), g.show(at(), v.typ.element())}
	case 3:
		return sequence{g.countTo(integer(2+g.IntN(4)), func(i string) block {
			return block{assign(form(elementForm, whole(), variable(i)), g.expr(v.typ.element(), 2))}
		}), g.show(whole(), v.typ)}
	case 4:
		return g.filledInBlock(v.typ)
	case 5:
		return g.linkedList(v)
	case 6, 7:
		isPart := func(t typ) bool { return t.isArray() && strings.HasSuffix(string(v.typ), string(t)) }
		if s := g.aliasedCall(isPart, func(t typ) *expr { return g.place(v, t, -1) }); s != nil {
			return sequence{s, g.show(whole(), v.typ)}
		}
	}
	return g.store(v, 2)
}

// filledInBlock declares an array as a number, and stores into that from a loop.
func (g *siglGenerator) filledInBlock(t typ) stmt {
	name := g.freshName()
	g.declare(symbol{name: name, counter: true}) // not yet to be used
	fill := g.countTo(integer(2), func(i string) block {
		return block{assign(form(elementForm, variable(name), variable(i)), g.expr(t.element(), 1))}
	})
	g.declare(symbol{name: name, typ: t})
	return sequence{set(name, integer(0)), fill}
}

// linkedList stores an array inside itself a few times, changing it in between.
func (g *siglGenerator) linkedList(v symbol) stmt {
	name := g.freshName()
	g.declare(symbol{name: name, counter: true}) // it has no typ
	at := func(keys ...int) *expr {
		e := variable(name)
		for _, key := range keys {
			e = form(elementForm, e, integer(key))
		}
		return e
	}
	t := v.typ.element()
	return sequence{set(name, variable(v.name)), g.countTo(integer(2), func(string) block {
		return block{assign(at(2), at()), assign(oneOf(g, at(0), at(2, 0)), g.expr(t, 1))}
	}), g.show(at(0), t), g.show(at(2, 0), t), g.show(at(2, 2, 0), t)}
}
