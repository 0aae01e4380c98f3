package codegen

import (
	"slices"

	"github.com/imagen2go/imagen2go/codegen/effects"
	"github.com/imagen2go/imagen2go/frontend/ir"
)

// The order of evaluation
//
// A script evaluates strictly from left to right. Go promises that order only
// among calls and the logical operators. It reads plain variables, and
// divides, after all of those. That shows when a later call changes the
// variable, or would print or fault before the division does. Such an operand
// is pinned: passed through rt.Now, which makes it a call as well. Unlike a
// temporary, that needs no name and works inside a loop's condition.

// upcoming is what the calls to the right of an operand may do.
type upcoming struct {
	effects ir.Effects
	globals effects.Globals
	set     []*ir.Var // by assignments used as values
}

func (u *upcoming) add(other *upcoming) {
	u.effects |= other.effects
	u.globals.Add(&other.globals)
	u.set = append(u.set, other.set...)
}

// order pins what needs it in a whole expression.
func (e *emitter) order(x ir.Expr) { e.pin(x, &upcoming{effects: ir.Pure}) }

// pin works from right to left, adding what x may do to later.
func (e *emitter) pin(x ir.Expr, later *upcoming) {
	switch x := x.(type) {
	case *ir.Read:
		if e.effects.Holds(&later.globals, x.Var) || slices.Contains(later.set, x.Var) {
			e.pinned[x] = true
		}
		return
	case *ir.Binary:
		if x.MayFault() && later.effects.Has(ir.Faults|ir.Ordered) {
			e.pinned[x] = true
		}
	}
	if !e.isOrdered(x) {
		for _, operand := range slices.Backward(ir.Operands(x)) {
			e.pin(operand, later)
		}
		return
	}
	// The operands of a call are evaluated before it, and so before all later calls.
	inside := &upcoming{effects: ir.Pure}
	for _, operand := range slices.Backward(ir.Operands(x)) {
		if ir.IsLazy(x) {
			later.add(inside)
			inside = &upcoming{effects: ir.Pure}
		}
		e.pin(operand, inside)
	}
	later.add(inside)
	later.effects |= e.effects.Own(x)
	switch x := x.(type) {
	case *ir.Call:
		later.globals.Add(&e.effects.Of(x.Func).Writes)
	case *ir.Set:
		later.set = append(later.set, x.Var)
	}
}

// isOrdered reports whether Go evaluates x in its place.
func (e *emitter) isOrdered(x ir.Expr) bool {
	switch x := x.(type) {
	case *ir.Call, *ir.Set, *ir.Choose:
		return true
	case *ir.Invoke:
		return x.Routine.Go.Form != ir.Builtin
	case *ir.Binary:
		return x.Op.IsLogical() || e.pinned[x]
	}
	return false
}
