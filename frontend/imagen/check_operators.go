package imagen

import (
	"fmt"

	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/lower"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

func (c *checker) unary(e *syntax.Unary) ir.Expr {
	if e.Op.Is("!") {
		if x := c.test(e.X); !isBad(x) {
			return ir.Negate(x, e.Span)
		}
		return ir.NewBad(e.Span)
	}
	x := c.value(e.X)
	if languageAt(c.Tree, e.Span) == habit.Imagen1 && x.Type() != ir.Real {
		x = c.require(x, ir.Int, fmt.Sprintf("the operand of %q", e.Op.Text))
	}
	switch {
	case !c.checkOperand(e.Op.Text, x):
		return ir.NewBad(x.Span())
	case e.Op.Is("+"):
		return x
	case e.Op.Is("~"):
		return ir.NewUnary(ir.Complement, x, e.Span)
	}
	return ir.NewUnary(ir.Neg, x, e.Span)
}

// checkOperand reports whether x is a number that op works on.
func (c *checker) checkOperand(op string, x ir.Expr) bool {
	want, ok := "numbers", ir.IsNumber(x.Type())
	if lower.IsBitwise(op) {
		want, ok = "integers", x.Type() == ir.Int
	}
	if !ok && !isBad(x) {
		d := c.log.Errorf(x.Span(), "%q works on %s, not on %s", op, want, ir.Describe(x.Type()))
		if op == "^" && x.Type() == ir.Real {
			d.Hintf(`"^" is exclusive or; for a power, use Pow`)
		}
	}
	return ok
}

func (c *checker) binary(e *syntax.Binary) ir.Expr {
	operand := c.value
	if ir.Op(e.Op.Text).IsLogical() {
		operand = c.test
	}
	x := c.operate(operand(e.X), e.Op, operand(e.Y), e.Span)
	if !isBad(x) {
		lower.WarnOfBits(c.log, e, "Pow")
	}
	return x
}

// operate types a binary operation, given its operands.
func (c *checker) operate(x ir.Expr, token scan.Token, y ir.Expr, whole source.Span) ir.Expr {
	op, at, language := ir.Op(token.Text), token.Span, languageAt(c.Tree, token.Span)
	left, right, equality := x.Type(), y.Type(), op == ir.Eq || op == ir.Ne
	mixed := left == ir.String && ir.IsNumber(right) || ir.IsNumber(left) && right == ir.String
	switch {
	case isBad(x) || isBad(y):
	case equality && ir.IsList(left) && ir.IsList(right):
		lower.RejectListComparison(c.log, at)
	case left == right && (op.IsLogical() || equality || op == ir.Add && left == ir.String):
		return ir.NewBinary(x, op, y, at)
	case equality && !(ir.IsNumber(left) && ir.IsNumber(right)):
		language.SuggestColour(c.log.Errorf(at, "cannot compare %s with %s", ir.Describe(left), ir.Describe(right)), x, y)
	case op == ir.Add && mixed && language == habit.Imagen2:
		return ir.NewBinary(ir.To(ir.String, x), op, ir.To(ir.String, y), at)
	case op == ir.Add && !(ir.IsNumber(left) && ir.IsNumber(right)):
		d := c.log.Errorf(at, "cannot add %s and %s", ir.Describe(left), ir.Describe(right))
		if ir.IsList(left) {
			d.Hintf("Append adds an element to a list")
		} else if mixed {
			d.Hintf(`IntToString turns an integer into a string, which + can join; under #version "2.0", + joins a number too`)
		}
	case language == habit.Imagen1 && (left == ir.String || right == ir.String):
		c.log.Errorf(at, "%q works on integers, not on strings", op)
	case c.checkOperand(token.Text, x) && c.checkOperand(token.Text, y):
		return lower.Arithmetic(x, op, y, at, whole)
	}
	return ir.NewBad(whole)
}

// choice types cond ? then : otherwise, with the given typing of its two sides.
func (c *checker) choice(e *syntax.Choose, side func(syntax.Expr) ir.Expr) ir.Expr {
	cond, then, otherwise := c.test(e.Cond), side(e.Then), side(e.Else)
	switch first, second := then.Type(), otherwise.Type(); {
	case isBad(cond) || isBad(then) || isBad(otherwise):
	case first == second:
		return ir.NewChoose(cond, then, otherwise, e.Span)
	case ir.IsNumber(first) && ir.IsNumber(second):
		return ir.NewChoose(cond, ir.To(ir.Real, then), ir.To(ir.Real, otherwise), e.Span)
	default:
		c.log.Errorf(e.Question, `the two sides of "?:" must be of one type, but are %s and %s`, ir.Describe(first), ir.Describe(second))
	}
	return ir.NewBad(e.Span)
}
