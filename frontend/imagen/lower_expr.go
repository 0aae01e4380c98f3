package imagen

import (
	"fmt"

	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
)

// expr lowers e. A comparison comes out as a Bool, so that it stays plain in
// a condition; value makes it the int that Imagen says it is.
func (l *lowerer) expr(e expr) ir.Expr {
	switch e := e.(type) {
	case *intLiteral:
		switch {
		case e.slot != nil && e.slot.typ() == ir.Invalid:
			return ir.NewBad(e.at)
		case e.slot != nil:
			return ir.Zero(e.slot.typ(), e.at)
		case e.hex:
			return ir.NewHex(e.value, e.at)
		}
		return ir.NewInt(e.value, e.at)
	case *stringLiteral:
		return ir.NewString(e.value, e.at)
	case *name:
		if v := l.vars[e.symbol]; v != nil {
			return ir.NewRead(v, e.at)
		}
	case *unary:
		return l.unary(e)
	case *binary:
		return l.binary(e)
	case *call:
		if x := l.call(e); x.Type() != ir.Void {
			return x
		}
		l.log.Errorf(e.at, "%q returns no value", e.callee.text)
	}
	return ir.NewBad(e.span())
}

func (l *lowerer) value(e expr) ir.Expr {
	x := l.expr(e)
	if x.Type() == ir.Bool {
		return ir.To(ir.Int, x)
	}
	return x
}

func (l *lowerer) test(e expr) ir.Expr { return ir.Truth(l.expr(e)) }

// stored lowers a value that goes into the place described.
func (l *lowerer) stored(e expr, want ir.Type, place string) ir.Expr {
	return l.require(l.value(e), want, place)
}

func (l *lowerer) require(x ir.Expr, want ir.Type, place string) ir.Expr {
	have := x.Type()
	if have == want || have == ir.Invalid || want == ir.Invalid {
		return x
	}
	d := l.log.Errorf(x.Span(), "%s must be %s, not %s", place, ir.Describe(want), ir.Describe(have))
	if d.Hint = conversionHints[[2]ir.Type{have, want}]; want == ir.Int {
		habit.Imagen.SuggestColour(d, x)
	}
	return ir.NewBad(x.Span())
}

var conversionHints = map[[2]ir.Type]string{
	{ir.Int, ir.String}:   "IntToString converts it",
	{ir.String, ir.Int}:   "StringToInt converts a number, and Color a colour",
	{ir.String, ir.Image}: "Load reads an image from a path",
}

func (l *lowerer) unary(e *unary) ir.Expr {
	if e.op == "!" {
		if x := l.test(e.x); x.Type() != ir.Invalid {
			return ir.Negate(x, e.at)
		}
		return ir.NewBad(e.at)
	}
	x := l.stored(e.x, ir.Int, fmt.Sprintf("the operand of %q", e.op))
	if e.op == "+" || x.Type() == ir.Invalid {
		return x
	}
	return ir.NewUnary(ir.Neg, x, e.at)
}

func (l *lowerer) binary(e *binary) ir.Expr {
	op, operand := ir.Op(e.op.Text), l.value
	if op.IsLogical() {
		operand = l.test
	}
	x, y := operand(e.x), operand(e.y)
	left, right := x.Type(), y.Type()
	equality := op == ir.Eq || op == ir.Ne
	switch {
	case left == ir.Invalid || right == ir.Invalid:
	case left == right && (left != ir.String || op == ir.Add || equality):
		return ir.NewBinary(x, op, y, e.op.Span)
	case equality:
		habit.Imagen.SuggestColour(l.log.Errorf(e.op.Span, "cannot compare %s with %s", ir.Describe(left), ir.Describe(right)), x, y)
	case op == ir.Add:
		l.log.Errorf(e.op.Span, "cannot add %s and %s", ir.Describe(left), ir.Describe(right)).
			Hintf("IntToString turns an integer into a string, which + can join")
	default:
		l.log.Errorf(e.op.Span, "%q works on integers, not on strings", op)
	}
	return ir.NewBad(e.at)
}

func (l *lowerer) call(c *call) ir.Expr {
	args := make([]ir.Expr, len(c.args))
	for i, arg := range c.args {
		args[i] = l.value(arg)
	}
	callee := c.callee.symbol
	switch {
	case callee == nil:
		return ir.NewBad(c.at)
	case callee.routine != nil:
		return dialect.Call(l.log, callee.routine, args, c.at)
	}
	f := l.funcs[callee]
	if n := len(f.Params); len(args) != n {
		l.log.Errorf(c.at, "%s", library.WrongCount(f.Name, n, n, len(args))).Note(f.Span, "it is defined here")
		return ir.NewBad(c.at)
	}
	for i, param := range f.Params {
		args[i] = l.require(args[i], param.Type, fmt.Sprintf("argument %q of %q", param.Name, f.Name))
	}
	return ir.NewCall(f, args, c.at)
}
