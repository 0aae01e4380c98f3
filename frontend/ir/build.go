package ir

import "github.com/imagen2go/imagen2go/frontend/source"

// NewBad returns the stand-in for a wrong expression.
func NewBad(span source.Span) Expr { return &Bad{node{typ: Invalid, span: span}} }

// Zero returns the zero of a type: for an Image, no image.
func Zero(t Type, span source.Span) *Literal {
	l := &Literal{node: node{typ: t, span: span}}
	l.value = l
	return l
}

// NewBool returns a boolean literal.
func NewBool(b bool, span source.Span) *Literal {
	l := Zero(Bool, span)
	l.Bool = b
	return l
}

// NewInt returns an integer literal.
func NewInt(n int32, span source.Span) *Literal {
	l := Zero(Int, span)
	l.Int = n
	return l
}

// NewHex returns an integer literal that is a colour or a mask.
func NewHex(n int32, span source.Span) *Literal {
	l := NewInt(n, span)
	l.Hex = true
	return l
}

// NewColour returns the literal for a colour that is written as a word, or as #rrggbb.
func NewColour(n int32, word string, span source.Span) *Literal {
	l := NewHex(n, span)
	l.Word = word
	return l
}

// NewReal returns a real literal.
func NewReal(x float64, span source.Span) *Literal {
	l := Zero(Real, span)
	l.Real = x
	return l
}

// NewString returns a string literal.
func NewString(text string, span source.Span) *Literal {
	l := Zero(String, span)
	l.Text = text
	return l
}

// NewRead returns the value of v.
func NewRead(v *Var, span source.Span) *Read { return &Read{node{typ: v.Type, span: span}, v} }

// NewSet returns an assignment that has a value.
func NewSet(v *Var, value Expr, span source.Span) *Set {
	return &Set{node{typ: v.Type, span: span}, v, value}
}

// NewUnary returns op x.
func NewUnary(op Op, x Expr, span source.Span) *Unary {
	return &Unary{node{x.Type(), span, foldUnary(op, x.Const())}, op, x}
}

// NewBinary returns x op y, where the operator is at the given place.
func NewBinary(x Expr, op Op, y Expr, at source.Span) *Binary {
	t := x.Type()
	if op.IsComparison() {
		t = Bool
	}
	return &Binary{node{t, x.Span().To(y.Span()), foldBinary(x.Const(), op, y.Const())}, op, x, y, at}
}

// NewChoose returns cond ? then : otherwise.
func NewChoose(cond, then, otherwise Expr, span source.Span) *Choose {
	return &Choose{node{typ: then.Type(), span: span}, cond, then, otherwise}
}

// NewSequence returns first, second.
func NewSequence(first, second Expr) *Sequence {
	return &Sequence{node{typ: second.Type(), span: first.Span()}, first, second}
}

// NewCall returns a call of one of the script's functions.
func NewCall(f *Func, args []Expr, span source.Span) *Call {
	return &Call{node{typ: f.Result, span: span}, f, args}
}

// NewInvoke returns a call of a routine.
func NewInvoke(r *Routine, span source.Span, args ...Expr) *Invoke {
	return &Invoke{node{r.Result, span, foldInvoke(r, args)}, r, args}
}

// NewClosure returns a block that a routine can run.
func NewClosure(params []*Var, body *Block, span source.Span) *Closure {
	return &Closure{node: node{typ: Void, span: span}, Params: params, Body: body}
}

// To converts x to a type, in one of the ways that Convert lists.
func To(t Type, x Expr) Expr {
	from := x.Type()
	switch {
	case from == t || from == Invalid || t == Invalid:
		return x
	case from == Bool && t == Real:
		x = To(Int, x)
	}
	value := foldConvert(t, x.Const())
	if _, literal := x.(*Literal); literal && value != nil {
		value.span = x.Span()
		return value
	}
	return &Convert{node{t, x.Span(), value}, x}
}

// Truth tests x as C would: whether it differs from its type's zero.
func Truth(x Expr) Expr {
	if c, ok := x.(*Convert); ok && c.X.Type() == Bool && c.typ == Int {
		return c.X
	}
	if x.Type() == Bool || x.Type() == Invalid {
		return x
	}
	test := NewBinary(x, Ne, Zero(x.Type(), x.Span()), x.Span())
	if _, literal := x.(*Literal); literal && test.value != nil {
		return NewBool(test.value.Bool, x.Span())
	}
	return test
}

// Negate returns the opposite of a Bool, as a person would write it.
func Negate(x Expr, span source.Span) Expr {
	if b, ok := x.(*Binary); ok && (b.Op == Eq || b.Op == Ne) {
		opposite := NewBinary(b.X, map[Op]Op{Eq: Ne, Ne: Eq}[b.Op], b.Y, b.At)
		opposite.span = span
		return opposite
	}
	if u, ok := x.(*Unary); ok && u.Op == Not {
		return u.X
	}
	return NewUnary(Not, x, span)
}

// IsConst reports whether x is a Bool that always has the given value.
func IsConst(x Expr, value bool) bool {
	return x != nil && x.Type() == Bool && x.Const() != nil && x.Const().Bool == value
}
