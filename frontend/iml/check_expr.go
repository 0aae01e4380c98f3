package iml

import (
	"fmt"

	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/lower"
	"github.com/imagen2go/imagen2go/frontend/parse"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// anyExpr types e, which may be a call that returns nothing.
func (c *checker) anyExpr(e syntax.Expr) ir.Expr {
	switch e := syntax.Unparen(e).(type) {
	case *syntax.Literal:
		return lower.Literal(e)
	case *syntax.Name:
		return c.name(e)
	case *syntax.Unary:
		return c.unary(e)
	case *syntax.Binary:
		return c.binary(e)
	case *syntax.Assign:
		return c.assign(e)
	case *syntax.Index:
		if p := c.indexed(e); p.inImage() {
			return ir.NewInvoke(getRGB, e.Span, p.operands...)
		} else if p.inList() {
			return ir.NewElement(p.operands[0], p.operands[1], e.Span)
		}
	case *syntax.Member:
		return c.field(e)
	case *syntax.Call:
		return c.call(e)
	}
	return ir.NewBad(e.Extent())
}

func (c *checker) name(n *syntax.Name) ir.Expr {
	if n.Keyword {
		c.info.Uses[n] = null
		return ir.Zero(ir.Image, n.Span)
	}
	if v := c.variable(n); v != nil {
		return ir.NewRead(v, n.Span)
	}
	return ir.NewBad(n.Span)
}

// expr types e. A comparison comes out as a Bool, so that it stays plain in
// a condition; value makes it the integer that IML says it is.
func (c *checker) expr(e syntax.Expr) ir.Expr {
	x := c.anyExpr(e)
	if call, ok := syntax.Unparen(e).(*syntax.Call); ok && x.Type() == ir.Void {
		c.log.Errorf(call.Span, "%s returns no value", callee(call))
		return ir.NewBad(call.Span)
	}
	return x
}

func (c *checker) value(e syntax.Expr) ir.Expr {
	x := c.expr(e)
	if x.Type() != ir.Bool {
		return x
	}
	return ir.To(ir.Int, x)
}

// stored types a value that goes into the place described.
func (c *checker) stored(e syntax.Expr, want typ, place string) ir.Expr {
	return c.require(c.value(e), want, place)
}

func (c *checker) test(e syntax.Expr) ir.Expr {
	e = syntax.Unparen(e)
	if _, ok := e.(*syntax.Assign); ok {
		parse.WarnOfAssignedTest(c.log, e.Extent())
	}
	switch x := c.expr(e); {
	case x.Type() == ir.String:
		c.log.Errorf(e.Extent(), "a string is neither true nor false").Hintf(`to see whether it is empty, compare it with ""`)
		return ir.NewBad(e.Extent())
	case ir.IsList(x.Type()):
		return lower.RejectListTest(c.log, x, "length")
	case isNull(x):
		return ir.NewBool(false, e.Extent())
	default:
		return ir.Truth(x)
	}
}

func (c *checker) unary(e *syntax.Unary) ir.Expr {
	if e.Op.Text == "!" {
		if x := c.test(e.X); !isBad(x) {
			return ir.Negate(x, e.Span)
		}
		return ir.NewBad(e.Span)
	}
	switch x := c.value(e.X); {
	case isBad(x) || !c.checkOperand(e.Op.Text, x):
		return ir.NewBad(e.Span)
	case e.Op.Text == "-":
		return ir.NewUnary(ir.Neg, x, e.Span)
	case e.Op.Text == "~":
		return ir.NewUnary(ir.Complement, x, e.Span)
	default:
		return x
	}
}

// checkOperand reports whether x is a number that op works on.
func (c *checker) checkOperand(op string, x ir.Expr) bool {
	want, ok := "numbers", ir.IsNumber(x.Type())
	if lower.IsBitwise(op) {
		want, ok = "integers", x.Type() == ir.Int
	}
	if !ok {
		d := c.log.Errorf(x.Span(), "%q works on %s, not on %s", op, want, c.typeOf(x))
		if op == "^" && x.Type() == ir.Real {
			d.Hintf(`"^" is exclusive or; for a power, use pow`)
		}
	}
	return ok
}

func (c *checker) binary(e *syntax.Binary) ir.Expr {
	op, operand := ir.Op(e.Op.Text), c.value
	if op.IsLogical() {
		operand = c.test
	}
	x, y := operand(e.X), operand(e.Y)
	left, right, equality := x.Type(), y.Type(), op == ir.Eq || op == ir.Ne
	switch {
	case isBad(x) || isBad(y):
	case equality && isNull(x) && isNull(y):
		return ir.NewBool(op == ir.Eq, e.Span)
	case equality && ir.IsList(left) && ir.IsList(right):
		lower.RejectListComparison(c.log, e.Op.Span)
	case left == right && (op.IsLogical() || equality || op == ir.Add && left == ir.String):
		return ir.NewBinary(x, op, y, e.Op.Span)
	case equality && !(ir.IsNumber(left) && ir.IsNumber(right)):
		d := c.log.Errorf(e.Op.Span, "cannot compare %s with %s", c.typeOf(x), c.typeOf(y))
		if left == ir.Image && right == ir.Int {
			d.Hintf("null stands for no image")
		}
		habit.IML.SuggestColour(d, x, y)
	case op == ir.Add && (left == ir.String || right == ir.String):
		c.log.Errorf(e.Op.Span, "cannot add %s and %s", c.typeOf(x), c.typeOf(y)).
			Hintf("intToString turns an integer into a string, and print takes several values with commas between them")
	case c.checkOperand(e.Op.Text, x) && c.checkOperand(e.Op.Text, y):
		lower.WarnOfBits(c.log, e, "pow")
		return lower.Arithmetic(x, op, y, e.Op.Span, e.Span)
	}
	return ir.NewBad(e.Span)
}

func isBad(x ir.Expr) bool  { return x.Type() == ir.Invalid }
func isNull(x ir.Expr) bool { return x.Type() == ir.Image && x.Const() != nil }

func quoted(name string) string { return fmt.Sprintf("%q", name) }
