package ir

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/source"
)

// Each operation on a list is an Invoke of an Intrinsic. A variable that is
// declared without a value holds a new, empty list.

// NewOnList returns an operation that Go has syntax for.
func NewOnList(i Intrinsic, name string, result Type, effects Effects, span source.Span, args ...Expr) *Invoke {
	return NewInvoke(&Routine{Name: name, Result: result, Effects: effects, Intrinsic: i, Go: Symbol{Form: OnList, Name: name}}, span, args...)
}

// NewList returns a list of some elements.
func NewList(t List, span source.Span, elements ...Expr) *Invoke {
	list := NewOnList(ListOf, "a new list", t, Allocates|ReadsElements, span, elements...)
	list.Routine.TypeArgs = []Type{t.Element}
	return list
}

// NewZeros returns a list of some length, which has zeros after its first elements.
func NewZeros(t List, length Expr, span source.Span, first ...Expr) *Invoke {
	r := NewFunction(RT, "MakeList", t, Faults|Allocates|ReadsElements).As(MakeList)
	r.Name, r.TypeArgs = "a new list", []Type{t.Element}
	return NewInvoke(r, span, append([]Expr{length}, first...)...)
}

// NewLength returns the length of a list.
func NewLength(list Expr, span source.Span) *Invoke {
	return NewOnList(Length, "the length of a list", Int, ReadsElements, span, list)
}

// NewElement returns list[index].
func NewElement(list, index Expr, span source.Span) *Invoke {
	return NewOnList(GetElement, "an element of a list", list.Type().(List).Element, Faults|ReadsElements, span, list, index)
}

// NewStore returns list[index] = value, which can only stand as a statement.
func NewStore(list, index, value Expr, span source.Span) *Invoke {
	return NewOnList(SetElement, "an assignment to an element", Void, Faults|WritesElements, span, list, index, value)
}

// NewStoreValue is NewStore that has the value.
func NewStoreValue(list, index, value Expr, span source.Span) *Invoke {
	r := NewFunction(RT, "Store", value.Type(), Faults|WritesElements).As(SetElement)
	r.Name = "an assignment to an element"
	return NewInvoke(r, span, list, index, value)
}

// IsSteady reports whether evaluating e twice in a row is the same as evaluating it once.
func IsSteady(e Expr) bool {
	return !Contains(e, func(e Expr) bool {
		switch e := e.(type) {
		case *Literal, *Read, *Unary, *Binary, *Convert:
			return false
		case *Invoke:
			return e.Routine.Effects.Acts() || IsList(e.Type())
		}
		return true
	})
}

// AsUpdate recognises list[index] = list[index] op y, where the list and the
// index need be evaluated only once, and returns its right side.
func AsUpdate(e Expr) (*Binary, bool) {
	if IntrinsicOf(e) != SetElement || e.Type() != Void {
		return nil, false
	}
	args := Operands(e)
	b, ok := args[2].(*Binary)
	return b, ok && IntrinsicOf(b.X) == GetElement && b.X.(*Invoke).Routine.Go.Form == OnList &&
		IsSteady(b.X) && slices.EqualFunc(args[:2], Operands(b.X), Same)
}

// NewEach returns the statement that runs a body for each element that a list
// has when it starts. It takes over the body.
//
//	{ list := …; count := Length(list); for index := 0; index < count; index++ { v := list[index]; … } }
func NewEach(origin Origin, v *Var, list Expr, body *Block) *Block {
	at := Origin{Span: origin.Span}
	local := func(name string, value Expr) (*Declare, Expr) {
		v := &Var{Name: name, Type: value.Type(), Span: at.Span}
		return &Declare{at, v, value}, NewRead(v, at.Span)
	}
	hold, held := local("list", list)
	measure, count := local("count", NewLength(held, at.Span))
	start, index := local("index", NewInt(0, at.Span))
	element := NewElement(held, index, at.Span)
	element.Routine.Effects &^= Faults // no list gets shorter
	body.Stmts = slices.Insert(body.Stmts, 0, Stmt(&Declare{at, v, To(v.Type, element)}))
	step := &Assign{at, start.Var, NewBinary(index, Add, NewInt(1, at.Span), at.Span)}
	loop := &Loop{Origin: at, Init: start, Cond: NewBinary(index, Lt, count, at.Span), Post: step, Body: body, Each: true}
	return &Block{Origin: origin, Stmts: []Stmt{hold, measure, loop}}
}
