package fotoscript

import (
	"math"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/lower"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

func (c *checker) expr(e syntax.Expr) ir.Expr {
	switch e := e.(type) {
	case *syntax.Literal:
		if math.IsInf(e.Real, 0) {
			c.log.Errorf(e.Span, "this number is too large for a 64-bit real")
			return ir.NewBad(e.Span)
		}
		return lower.Literal(e)
	case *syntax.Name:
		return c.name(e)
	case *syntax.Paren:
		return c.expr(e.X)
	case *syntax.Command:
		return c.call(e)
	case *syntax.Unary:
		return c.unary(e)
	case *syntax.Binary:
		if e.Op.Is(".") {
			return c.dotted(e)
		}
		return c.binary(c.expr(e.X), e.Op, c.expr(e.Y))
	}
	return ir.NewBad(e.Extent())
}

func (c *checker) arguments(list []syntax.Expr) (args []ir.Expr) {
	for _, e := range list {
		args = append(args, number(c.expr(e)))
	}
	return args
}

// skim binds the names in what an error has left without a meaning, and reports nothing.
func (c *checker) skim(list ...syntax.Expr) {
	log := c.log
	c.log = new(source.Log)
	c.arguments(list)
	c.log = log
}

func (c *checker) unary(e *syntax.Unary) ir.Expr {
	if e.Op.Is(".") {
		return c.fraction(e.Op, e.X)
	}
	x := c.operand(e.Op, c.expr(e.X))
	if e.Op.Is("+") || x.Type() == ir.Invalid {
		return x
	}
	return ir.NewUnary(ir.Neg, x, e.Span)
}

// dotted types a.b, which is a field if a is an image, and otherwise a sum.
func (c *checker) dotted(e *syntax.Binary) ir.Expr {
	x := c.expr(e.X)
	switch t := x.Type(); {
	case isImage(t):
		if c.field(t, e.Y) {
			return c.readField(x, e.Y.(*syntax.Name))
		}
	case t == ir.String:
		c.log.Errorf(e.Op.Span, `"." needs a number, not a string`).Hintf("join strings with +")
		c.skim(e.Y)
	case t == ir.Invalid:
		c.skim(e.Y)
	default:
		return arithmetic(number(x), ir.Add, c.fraction(e.Op, e.Y), e.Op.Span)
	}
	return ir.NewBad(e.Span)
}

// fraction moves a value behind the point.
func (c *checker) fraction(dot scan.Token, e syntax.Expr) ir.Expr {
	at := dot.Span.To(e.Extent())
	if digits, ok := e.(*syntax.Literal); ok && digits.Kind == scan.Real && !strings.Contains(digits.Text, ".") {
		return lower.Literal(numeral("."+digits.Text, syntax.At{Span: at})) // leading zeros count
	}
	return invoke(fraction, at, c.operand(dot, c.expr(e)))
}
