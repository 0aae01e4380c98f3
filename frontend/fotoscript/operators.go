package fotoscript

import (
	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
)

func isImage(t ir.Type) bool { return t == photoType || t == ir.Image }

func describe(t ir.Type) string {
	switch t {
	case photoType:
		return "an image"
	case ir.Image:
		return "image data"
	}
	return Dialect.Describe(t)
}

// number turns a comparison, which is a Bool so that a test can be a plain Go
// condition, into 0 if it holds and 1 if not. Other values pass through.
func number(x ir.Expr) ir.Expr {
	if x.Type() != ir.Bool {
		return x
	}
	return ir.To(ir.Real, ir.Negate(x, x.Span()))
}

// text turns a number into a string. Other values pass through.
func text(x ir.Expr) ir.Expr {
	if x.Type() != ir.Real {
		return x
	}
	return ir.NewInvoke(formatNumber, x.Span(), x)
}

// invoke calls a routine, unless an argument has been reported as wrong.
func invoke(r *ir.Routine, at source.Span, args ...ir.Expr) ir.Expr {
	for _, arg := range args {
		if arg.Type() == ir.Invalid {
			return ir.NewBad(at)
		}
	}
	return ir.NewInvoke(r, at, args...)
}

// arithmetic is invoke for an operator.
func arithmetic(x ir.Expr, op ir.Op, y ir.Expr, at source.Span) ir.Expr {
	if x.Type() == ir.Invalid || y.Type() == ir.Invalid {
		return ir.NewBad(x.Span().To(y.Span()))
	}
	return ir.NewBinary(x, op, y, at)
}

// operand checks that an operator has been given a number.
func (c *checker) operand(op scan.Token, x ir.Expr) ir.Expr {
	if x = number(x); x.Type() == ir.Real || x.Type() == ir.Invalid {
		return x
	}
	c.log.Errorf(x.Span(), "%s needs a number, not %s", op, describe(x.Type()))
	return ir.NewBad(x.Span())
}

func (c *checker) binary(x ir.Expr, token scan.Token, y ir.Expr) ir.Expr {
	x, y = number(x), number(y)
	op, left, right := ir.Op(token.Text), x.Type(), y.Type()
	switch {
	case left == ir.Invalid || right == ir.Invalid:
	case op == ir.Add && (isImage(left) || isImage(right)):
		c.log.Errorf(token.Span, "cannot add %s and %s", describe(left), describe(right)).Hintf("use a field, such as name or width")
		x = ir.NewBad(x.Span())
	case op == ir.Add && (left == ir.String || right == ir.String):
		x, y = text(x), text(y)
	case op != ir.Eq && op != ir.Ne:
		if x = c.operand(token, x); x.Type() != ir.Invalid {
			y = c.operand(token, y)
		}
	case left != right || isImage(left):
		d := c.log.Errorf(token.Span, "cannot compare %s with %s", describe(left), describe(right))
		if isImage(left) || isImage(right) {
			d.Hintf("compare a field, such as name or width")
		} else {
			habit.FotoScript.SuggestColour(d, x, y)
		}
		x = ir.NewBad(x.Span())
	case calls(x, fields["format"].get):
		y = c.formatName(y)
	case calls(y, fields["format"].get):
		x = c.formatName(x)
	}
	return arithmetic(x, op, y, token.Span)
}

// want checks the type of a value. The role is as in "the path".
func (c *checker) want(t ir.Type, x ir.Expr, role string) ir.Expr {
	if x.Type() == t || x.Type() == ir.Invalid {
		return x
	}
	c.log.Errorf(x.Span(), "%s must be %s, not %s", role, describe(t), describe(x.Type()))
	return ir.NewBad(x.Span())
}
