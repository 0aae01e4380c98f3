package order

import (
	"slices"

	"github.com/imagen2go/imagen2go/codegen/lists"
	"github.com/imagen2go/imagen2go/frontend/ir"
)

// Go may read an element before or after the calls beside it, as it may divide,
// and so divisions.go treats the two alike. Unlike divisions, two elements do not
// fault alike. Go's compiler checks them from left to right, but takes the calls
// of an expression first, and the right side of an assignment before its left.

// checks returns x, which may be nil, with calls for whatever must keep its place.
func (f *fixer) checks(x ir.Expr) ir.Expr {
	x = f.lengths(x)
	// In list[i] += y, Go evaluates the list and the index once.
	if update, ok := ir.AsUpdate(x); ok {
		b, ok := f.divisions(update).(*ir.Binary)
		if ok && isElement(b.X) {
			return ir.WithOperands(x, append(slices.Clone(ir.Operands(b.X)), b))
		}
	}
	return f.divisions(x)
}

func isElement(x ir.Expr) bool {
	return ir.IntrinsicOf(x) == ir.GetElement && x.(*ir.Invoke).Routine.Go.Form == ir.OnList
}

func (d *divisions) findElements(x ir.Expr) {
	ir.WalkExpr(x, func(x ir.Expr) {
		if isElement(x) {
			d.called[x], d.elements = isNegative(ir.Operands(x)[1]), true
		}
	})
}

// isNegative reports whether Go would refuse an index, even where that never runs.
func isNegative(index ir.Expr) bool { return index.Const() != nil && index.Const().Int < 0 }

// goesFirst reports whether an operand of x has a check that Go would make before
// those to the left of it.
func (d *divisions) goesFirst(x, operand ir.Expr) bool {
	if !d.elements {
		return false
	}
	isCheck := func(x ir.Expr) bool { _, ok := d.called[x]; return ok }
	_, isRoutine := operand.(*ir.Invoke)
	isStored := ir.IntrinsicOf(x) == ir.SetElement && x.Type() == ir.Void && operand == ir.Operands(x)[2]
	return (isStored || isOrdered(operand) || isRoutine && !isElement(operand)) && ir.Contains(operand, isCheck)
}

// lengths makes calls of the lengths in x that something else in it may change,
// and of a store at an index that Go would refuse.
func (f *fixer) lengths(x ir.Expr) ir.Expr {
	if ir.IntrinsicOf(x) == ir.SetElement && isNegative(ir.Operands(x)[1]) {
		x = asCall(x.(*ir.Invoke), "Store", ir.Operands(x))
	}
	if !slices.ContainsFunc(ir.Operands(x), f.writesElements) {
		return x
	}
	return ir.Rewrite(x, func(x ir.Expr) ir.Expr {
		if ir.IntrinsicOf(x) == ir.Length && ir.Grows(ir.Operands(x)[0].Type()) {
			return asCall(x.(*ir.Invoke), "Len", ir.Operands(x))
		}
		return x
	})
}

func (f *fixer) writesElements(x ir.Expr) bool {
	return ir.Contains(x, func(x ir.Expr) bool { return f.table.Own(x).Has(ir.WritesElements) })
}

// mayMoveList reports whether one argument of a routine may append to another.
// It must then be evaluated before Go follows that list's pointer.
func (f *fixer) mayMoveList(call *ir.Invoke, arg ir.Expr) bool {
	isOther := func(list ir.Expr) bool { return list != arg && ir.Grows(list.Type()) }
	return lists.Dereferences(call.Routine) && slices.ContainsFunc(call.Args, isOther) && f.writesElements(arg)
}

// asCall returns an operation on a list as a call of the runtime.
func asCall(x *ir.Invoke, function string, args []ir.Expr) ir.Expr {
	routine := *x.Routine
	routine.Go = ir.Symbol{Package: ir.RT, Name: function}
	return ir.NewInvoke(&routine, x.Span(), args...)
}
