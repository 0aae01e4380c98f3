package iml

import (
	"fmt"

	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/scan"
)

var realRemainder = &ir.Routine{Name: "%", Result: ir.Real, Effects: ir.Pure, Go: ir.Symbol{Package: "math", Name: "Mod"}}

// anyExpr lowers e, which may be a call that returns nothing.
func (l *lowerer) anyExpr(e expr) ir.Expr {
	switch e := e.(type) {
	case *literal:
		return e.value
	case *name:
		if v := l.variable(e); v != nil {
			return ir.NewRead(v, e.span())
		}
	case *unary:
		return l.unary(e)
	case *binary:
		return l.binary(e)
	case *assignment:
		to := l.place(e.target)
		return to.set(l.fit(l.source(e.value, to), to), e.span())
	case *index:
		if operands := l.coordinates(e); operands != nil {
			return ir.NewInvoke(getRGB, e.span(), operands...)
		}
	case *field:
		return l.field(e)
	case *call:
		return l.call(e)
	case *construction:
		return l.construction(e)
	}
	return ir.NewBad(e.span())
}

// expr lowers e. A comparison comes out as a Bool, so that it stays plain in
// a condition; value makes it the integer that IML says it is.
func (l *lowerer) expr(e expr) ir.Expr {
	x := l.anyExpr(e)
	if c, ok := e.(*call); ok && x.Type() == ir.Void {
		l.log.Errorf(e.span(), "%s returns no value", c.name)
		return ir.NewBad(e.span())
	}
	return x
}

func (l *lowerer) value(e expr) ir.Expr {
	x := l.expr(e)
	if x.Type() != ir.Bool {
		return x
	}
	return ir.To(ir.Int, x)
}

// stored lowers a value that goes into the place described.
func (l *lowerer) stored(e expr, want typ, place string) ir.Expr {
	return l.convert(l.value(e), want, place)
}

func (l *lowerer) test(e expr) ir.Expr {
	if _, ok := e.(*assignment); ok {
		scan.WarnOfAssignedTest(l.log, e.span())
	}
	switch x := l.expr(e); {
	case x.Type() == ir.String:
		l.log.Errorf(e.span(), "a string is neither true nor false").Hintf(`to see whether it is empty, compare it with ""`)
		return ir.NewBad(e.span())
	case isNull(x):
		return ir.NewBool(false, e.span())
	default:
		return ir.Truth(x)
	}
}

func (l *lowerer) unary(e *unary) ir.Expr {
	if e.op == "!" {
		if x := l.test(e.x); !isBad(x) {
			return ir.Negate(x, e.span())
		}
		return ir.NewBad(e.span())
	}
	switch x := l.value(e.x); {
	case isBad(x) || !l.checkOperand(e.op, x):
		return ir.NewBad(e.span())
	case e.op == "-":
		return ir.NewUnary(ir.Neg, x, e.span())
	case e.op == "~":
		return ir.NewUnary(ir.Complement, x, e.span())
	default:
		return x
	}
}

// checkOperand reports whether x is a number that op works on.
func (l *lowerer) checkOperand(op string, x ir.Expr) bool {
	want, ok := "numbers", ir.IsNumber(x.Type())
	switch op {
	case "~", "&", "|", "^", "<<", ">>":
		want, ok = "integers", x.Type() == ir.Int
	}
	if !ok {
		d := l.log.Errorf(x.Span(), "%q works on %s, not on %s", op, want, l.typeOf(x))
		if op == "^" && x.Type() == ir.Real {
			d.Hintf(`"^" is exclusive or; for a power, use pow`)
		}
	}
	return ok
}

func (l *lowerer) binary(e *binary) ir.Expr {
	op, lower := ir.Op(e.op.Text), l.value
	if op.IsLogical() {
		lower = l.test
	}
	x, y := lower(e.x), lower(e.y)
	left, right, equality := x.Type(), y.Type(), op == ir.Eq || op == ir.Ne
	switch {
	case isBad(x) || isBad(y):
	case equality && isNull(x) && isNull(y):
		return ir.NewBool(op == ir.Eq, e.span())
	case left == right && (op.IsLogical() || equality || op == ir.Add && left == ir.String):
		return ir.NewBinary(x, op, y, e.op.Span)
	case equality && !(ir.IsNumber(left) && ir.IsNumber(right)):
		d := l.log.Errorf(e.op.Span, "cannot compare %s with %s", l.typeOf(x), l.typeOf(y))
		if left == ir.Image && right == ir.Int {
			d.Hintf("null stands for no image")
		}
		habit.IML.SuggestColour(d, x, y)
	case op == ir.Add && (left == ir.String || right == ir.String):
		l.log.Errorf(e.op.Span, "cannot add %s and %s", l.typeOf(x), l.typeOf(y)).
			Hintf("intToString turns an integer into a string, and print takes several values with commas between them")
	case l.checkOperand(e.op.Text, x) && l.checkOperand(e.op.Text, y):
		warnOfBits(l.log, e)
		return arithmetic(x, y, e)
	}
	return ir.NewBad(e.span())
}

// arithmetic joins two numbers, as reals if either is one.
func arithmetic(x, y ir.Expr, e *binary) ir.Expr {
	op := ir.Op(e.op.Text)
	if x.Type() == ir.Real || y.Type() == ir.Real {
		if x, y = ir.To(ir.Real, x), ir.To(ir.Real, y); op == ir.Rem {
			return ir.NewInvoke(realRemainder, e.span(), x, y)
		}
	}
	return ir.NewBinary(x, op, y, e.op.Span)
}

func isBad(x ir.Expr) bool  { return x.Type() == ir.Invalid }
func isNull(x ir.Expr) bool { return x.Type() == ir.Image && x.Const() != nil }

func quoted(name string) string { return fmt.Sprintf("%q", name) }
