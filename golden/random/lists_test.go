package random

import (
	"slices"
	"strings"
)

// The lists of Imagen 2.0 and IML. Each has at least minLength elements once it is
// in a variable that others can pick, so most indexes are right.

const (
	minLength = 3

	elementForm = "%s[%s]"
	sizedForm   = "[%s]" // in a definition, a list of so many zeros
)

func listOf(t typ) typ     { return t + "[]" }
func (t typ) isList() bool { return strings.HasSuffix(string(t), "[]") }

// element is for a list, or for one of SIGL's arrays. It leaves any other type as it is.
func (t typ) element() typ { return typ(strings.Replace(string(t), "[]", "", 1)) }

func element(list, index *expr) *expr { return form(elementForm, list, index) }

func braces(t typ, elements ...*expr) *expr {
	return form("{"+strings.Repeat(", %s", len(elements))[2:]+"}", elements...).as(t)
}

// plainType is anyType, for where a list cannot stand.
func (g *generator) plainType() typ { return g.anyType().element() }

// A listGrammar adds lists to a language's grammar.
type listGrammar struct {
	grammar
	g     *generator
	lists []typ
}

// addLists gives the program lists of some types, and for each a function that
// makes one and a function that prints one.
func (g *generator) addLists(elements ...typ) {
	l := &listGrammar{grammar: g.lang, g: g}
	for _, t := range elements {
		if !slices.Contains(l.lists, listOf(t)) {
			l.lists, g.prelude = append(l.lists, listOf(t)), append(g.prelude, l.maker(t), l.printer(t))
		}
		g.types = append(g.types, listOf(t))
	}
	g.lang = l
}

func (l *listGrammar) maker(t typ) *function {
	return &function{result: listOf(t), name: "three_" + string(t), params: []symbol{{name: "p", typ: t}, {name: "q", typ: t}}, body: block{
		define("made", listOf(t), braces(listOf(t), variable("p"), variable("q"), variable("p"))),
		jump{"return", variable("made")},
	}}
}

func (l *listGrammar) printer(t typ) *function {
	show := form("print %s", element(variable("all"), variable("at")))
	if l.g.capitals {
		show = call("Print", show.operands...)
	}
	more := binary(variable("at"), "<", l.g.routine("Length", variable("all")))
	return &function{result: voidType, name: "print_" + string(t), params: []symbol{{name: "all", typ: listOf(t)}}, body: block{
		define("at", intType, nil), loop{"for", nil, increment("at"), more, show},
	}}
}

func (l *listGrammar) constant(t typ) *expr {
	if !t.isList() {
		return l.grammar.constant(t)
	}
	return call("three_"+string(t.element()), l.constant(t.element()), l.constant(t.element()))
}

func (l *listGrammar) compound(t typ, depth int) *expr {
	g := l.g
	switch {
	case t.isList() && t.element() != stringType && g.oneIn(4):
		return g.routine("Sort", g.expr(t, depth))
	case t.isList() && g.updates && g.oneIn(3):
		return choice(g.lang.test(depth), g.expr(t, depth), g.expr(t, depth))
	case t.isList():
		return g.leaf(t)
	case t == intType && g.oneIn(12):
		return g.routine("Length", g.expr(oneOf(g, l.lists...), depth))
	case !slices.Contains(l.lists, listOf(t)) || !g.oneIn(3):
		return l.grammar.compound(t, depth)
	case g.nests && g.oneIn(4):
		return assign(l.place(g.expr(listOf(t), depth), depth), g.given(t, depth))
	}
	return l.place(g.expr(listOf(t), depth), depth)
}

// place is an element of a list, which is sometimes its newest.
func (l *listGrammar) place(list *expr, depth int) *expr {
	switch g := l.g; {
	case g.risk > 0 && g.oneIn(4):
		return element(list, l.beyond())
	case list.kind == variableExpr && g.oneIn(4):
		return element(list, binary(g.routine("Length", variable(list.text)), "-", integer(1)))
	}
	return element(list, l.g.below(minLength, depth))
}

// beyond is 0, except in the trial at risk.
func (l *listGrammar) beyond() *expr {
	return l.g.prepare("beyond", func(name string) stmt {
		return define(name, intType, binary(l.g.atRisk(), "*", integer(oneOf(l.g, -1, 5000))))
	})
}

func (l *listGrammar) hazard() *expr {
	if l.g.oneIn(2) {
		return l.grammar.hazard()
	}
	return element(l.g.leaf(listOf(intType)), l.beyond())
}

func (l *listGrammar) change(v symbol) *expr {
	if !v.typ.isList() {
		return l.grammar.change(v)
	}
	return l.changeList(variable(v.name), v.typ.element(), 1)
}

func (l *listGrammar) changeList(list *expr, t typ, depth int) *expr {
	switch g := l.g; {
	case g.oneIn(3):
		return g.routine("Append", list, g.given(t, depth))
	case g.updates && !g.oneIn(3):
		return g.update(l.place(list, depth), t, depth)
	case t == pixelType && g.oneIn(2):
		return assign(form(oneOf(g, channels...), l.place(list, depth)), g.given(intType, depth))
	}
	return assign(l.place(list, depth), l.g.given(t, depth))
}

func (l *listGrammar) show(e *expr, t typ) *expr {
	if t.isList() {
		return call("print_"+string(t.element()), e)
	}
	return l.grammar.show(e, t)
}

func (l *listGrammar) special(depth int) stmt {
	g, t := l.g, oneOf(l.g, l.lists...)
	switch kind := g.IntN(8); {
	case kind == 0:
		return l.newList(t)
	case kind == 1 && g.updates:
		return l.each(t, max(depth-1, 0))
	case kind <= 3:
		return l.changeList(g.expr(t, 1), t.element(), 2)
	}
	return l.grammar.special(depth)
}

// newList defines one by its length, by its elements, or empty and then grown.
func (l *listGrammar) newList(t typ) stmt {
	g, name := l.g, l.freshName()
	defer g.declare(symbol{name: name, typ: t})
	item := func() *expr { return g.initialiser(name, t.element()) }
	switch g.IntN(3) {
	case 0:
		length := binary(integer(minLength), "+", binary(variable("trial"), "%", integer(2)))
		return define(name, t, form(sizedForm, oneOf(g, integer(minLength), length)).as(t))
	case 1:
		return define(name, t, braces(t, item(), item(), item()))
	}
	list := sequence{define(name, t, nil)}
	for range minLength {
		list = append(list, g.routine("Append", variable(name), item()))
	}
	return list
}

// each visits a list that its body often changes, or makes longer.
func (l *listGrammar) each(t typ, depth int) stmt {
	g := l.g
	s := eachLoop{list: g.expr(t, 1)}
	g.open()
	defer g.close()
	s.visitor = symbol{name: g.nameBut(g.isVisible), typ: g.convertible(t.element())}
	g.declare(s.visitor)
	g.loopDepth++
	defer func() { g.loopDepth-- }()
	s.body = block{g.lang.show(variable(s.visitor.name), s.visitor.typ)}
	if s.list.kind == variableExpr {
		s.body = append(s.body, l.changeList(variable(s.list.text), t.element(), 1))
	}
	s.body = append(s.body, g.block(depth))
	return s
}
