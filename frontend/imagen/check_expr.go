package imagen

import (
	"fmt"

	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/lower"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// expr types e. A comparison comes out as a Bool, so that it stays plain in
// a condition; value makes it the int that Imagen says it is.
func (c *checker) expr(e syntax.Expr) ir.Expr {
	switch e := syntax.Unparen(e).(type) {
	case *syntax.Literal:
		if slot := c.zeros[e]; slot != nil {
			return zero(slot.typ(), e.Span)
		}
		return lower.Literal(e)
	case *syntax.Name:
		if v := c.storage[c.Uses[e]]; v != nil {
			return ir.NewRead(v, e.Span)
		}
	case *syntax.Unary:
		return c.unary(e)
	case *syntax.Binary:
		return c.binary(e)
	case *syntax.Call:
		if x := c.call(e); x.Type() != ir.Void {
			return x
		}
		c.log.Errorf(e.Span, "%q returns no value", e.Func.(*syntax.Name).Text)
	}
	return ir.NewBad(e.Extent())
}

func zero(t ir.Type, at source.Span) ir.Expr {
	if t == ir.Invalid {
		return ir.NewBad(at)
	}
	return ir.Zero(t, at)
}

func (c *checker) value(e syntax.Expr) ir.Expr {
	x := c.expr(e)
	if x.Type() == ir.Bool {
		return ir.To(ir.Int, x)
	}
	return x
}

func (c *checker) test(e syntax.Expr) ir.Expr { return ir.Truth(c.expr(e)) }

// stored types a value that goes into the place described.
func (c *checker) stored(e syntax.Expr, want ir.Type, place string) ir.Expr {
	return c.require(c.value(e), want, place)
}

func (c *checker) require(x ir.Expr, want ir.Type, place string) ir.Expr {
	have := x.Type()
	if have == want || have == ir.Invalid || want == ir.Invalid {
		return x
	}
	d := c.log.Errorf(x.Span(), "%s must be %s, not %s", place, ir.Describe(want), ir.Describe(have))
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

func (c *checker) unary(e *syntax.Unary) ir.Expr {
	if e.Op.Text == "!" {
		if x := c.test(e.X); x.Type() != ir.Invalid {
			return ir.Negate(x, e.Span)
		}
		return ir.NewBad(e.Span)
	}
	x := c.stored(e.X, ir.Int, fmt.Sprintf("the operand of %q", e.Op.Text))
	if e.Op.Text == "+" || x.Type() == ir.Invalid {
		return x
	}
	return ir.NewUnary(ir.Neg, x, e.Span)
}

func (c *checker) binary(e *syntax.Binary) ir.Expr {
	op, operand := ir.Op(e.Op.Text), c.value
	if op.IsLogical() {
		operand = c.test
	}
	x, y := operand(e.X), operand(e.Y)
	left, right := x.Type(), y.Type()
	equality := op == ir.Eq || op == ir.Ne
	switch {
	case left == ir.Invalid || right == ir.Invalid:
	case left == right && (left != ir.String || op == ir.Add || equality):
		return ir.NewBinary(x, op, y, e.Op.Span)
	case equality:
		habit.Imagen.SuggestColour(c.log.Errorf(e.Op.Span, "cannot compare %s with %s", ir.Describe(left), ir.Describe(right)), x, y)
	case op == ir.Add:
		c.log.Errorf(e.Op.Span, "cannot add %s and %s", ir.Describe(left), ir.Describe(right)).
			Hintf("IntToString turns an integer into a string, which + can join")
	default:
		c.log.Errorf(e.Op.Span, "%q works on integers, not on strings", op)
	}
	return ir.NewBad(e.Span)
}

func (c *checker) call(e *syntax.Call) ir.Expr {
	args := make([]ir.Expr, len(e.Args))
	for i, arg := range e.Args {
		args[i] = c.value(arg)
	}
	callee := c.Uses[e.Func.(*syntax.Name)]
	switch {
	case callee == nil:
		return ir.NewBad(e.Span)
	case callee.Entry != nil:
		return Dialect.Call(c.log, callee.Entry, args, e.Span)
	}
	return lower.Call(c.log, c.funcs[callee.Decl.(*syntax.Func)], args, e.Span, func(arg ir.Expr, to *ir.Var, place string) ir.Expr {
		return c.require(arg, to.Type, place)
	})
}
