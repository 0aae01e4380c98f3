package random

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

// A list is held by a pointer, since lists are references.
type list struct {
	element  typ
	elements []value
}

// index faults if there is no such element.
func (l *list) index(e *expr, v value) int32 {
	i := v.(int32)
	if i < 0 || int(i) >= len(l.elements) {
		panic(fault(e, "index %d is outside the list, whose length is %d", i, len(l.elements)))
	}
	return i
}

// elementAt returns the place that the operands of an elementForm name. An append may move it.
func elementAt(e *expr, operands []value) *value {
	l := operands[0].(*list)
	return &l.elements[l.index(e, operands[1])]
}

// onList does a form or a routine that makes a list or takes one, if e is that.
func (m *machine) onList(e *expr, args []value) (result value, ok bool) {
	if e.typ.isList() {
		return m.makeList(e, args), true
	}
	if len(args) == 0 {
		return nil, false
	}
	l, ok := args[0].(*list)
	if !ok {
		return nil, false
	}
	switch strings.ToLower(e.text) {
	case elementForm:
		return *elementAt(e, args), true
	case "length":
		return int32(len(l.elements)), true
	case "append":
		l.elements = append(l.elements, m.lang.convert(args[1], l.element))
		return nil, true
	case "sort":
		m.spend(len(l.elements))
		slices.SortFunc(l.elements, func(a, b value) int { return cmp.Compare(sortKey(a), sortKey(b)) })
		return l, true
	}
	panic("no list is given to " + e.text)
}

func (m *machine) makeList(e *expr, args []value) *list {
	l := &list{element: e.typ.element()}
	if e.text == sizedForm {
		args = make([]value, args[0].(int32))
	}
	for _, v := range args {
		l.elements = append(l.elements, m.lang.convert(v, l.element))
	}
	return l
}

// sortKey gives up on the reals whose place the rules leave open.
func sortKey(v value) float64 {
	x, isReal := v.(float64)
	if !isReal {
		return float64(toInteger(v))
	}
	if math.IsNaN(x) || x == 0 && math.Signbit(x) {
		panic(outcome{unknown: true})
	}
	return x
}

// each visits the elements that the list has at the start, as they are when their turn comes.
func (m *machine) each(s eachLoop) (keyword string) {
	l := m.eval(s.list).(*list)
	for i := range len(l.elements) {
		leave := m.openScope()
		m.bind(s.visitor.name, m.lang.convert(l.elements[i], s.visitor.typ))
		keyword := m.exec(s.body)
		leave()
		switch keyword {
		case "break":
			return ""
		case "return":
			return keyword
		}
	}
	return ""
}
