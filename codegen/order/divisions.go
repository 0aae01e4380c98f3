package order

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// Go may divide before or after the calls beside a division. If it faults, that
// decides what was printed, and which of two faults is reported. Such a division
// becomes a call too, which Go inlines.

var dividers = map[ir.Op]*ir.Routine{
	ir.Div: ir.NewFunction(ir.RT, "Div", ir.Int, ir.Faults),
	ir.Rem: ir.NewFunction(ir.RT, "Rem", ir.Int, ir.Faults),
}

// divisions returns x, which may be nil, with calls for the divisions that need them.
func (f *fixer) divisions(x ir.Expr) ir.Expr {
	d := &divisions{fixer: f, called: map[ir.Expr]bool{}}
	var all []*ir.Binary
	ir.WalkExpr(x, func(x ir.Expr) {
		if b, ok := x.(*ir.Binary); ok && b.MayFault() {
			all = append(all, b)
		}
	})
	if d.findElements(x); all == nil && !d.elements {
		return x
	}
	// Divisions on one line fault alike, so their own order does not show.
	apart := slices.ContainsFunc(all, func(b *ir.Binary) bool { return b.At.File != all[0].At.File || b.At.Line() != all[0].At.Line() })
	for _, b := range all {
		// Go refuses to divide by a constant zero, even where that never runs.
		d.called[b] = apart || b.Y.Const() != nil
	}
	d.afterEvents(x, false)
	d.beforeEvents(x, false)
	return d.rewrite(x)
}

type divisions struct {
	*fixer
	called   map[ir.Expr]bool // has every division that may fault, and every element
	elements bool             // it has some of those
}

// isEvent reports whether x is a call that may fault, or whose work would be seen after a fault.
func (d *divisions) isEvent(x ir.Expr) bool {
	_, divides := d.called[x]
	return !divides && d.table.Own(x).Has(ir.Faults|ir.Ordered|ir.WritesElements)
}

// afterEvents finds the divisions that could overtake an earlier event. One that
// waits for a call in its own operands cannot. It reports whether x has an event,
// and whether it has a call.
func (d *divisions) afterEvents(x ir.Expr, earlier bool) (event, call bool) {
	for i, operand := range ir.Operands(x) {
		hasEvent, hasCall := d.afterEvents(operand, (earlier || event) && !(i > 0 && isLogical(x)))
		event, call = event || hasEvent, call || hasCall
	}
	if _, divides := d.called[x]; divides && earlier && !call {
		d.called[x] = true
	}
	return event || d.isEvent(x), call || isOrdered(x) || d.called[x]
}

// beforeEvents finds the divisions that a later event could overtake. One that
// is an operand of a call is done before that, and so before all later calls.
func (d *divisions) beforeEvents(x ir.Expr, later bool) (event bool) {
	if _, divides := d.called[x]; divides && later {
		d.called[x] = true
	}
	later = later && !isOrdered(x) && !d.called[x]
	for _, operand := range slices.Backward(ir.Operands(x)) {
		event = d.beforeEvents(operand, later || event && !isLogical(x)) || event || d.goesFirst(x, operand)
	}
	return event || d.isEvent(x) || d.elements && d.called[x]
}

func isLogical(x ir.Expr) bool {
	b, ok := x.(*ir.Binary)
	return ok && b.Op.IsLogical()
}

func (d *divisions) rewrite(x ir.Expr) ir.Expr {
	operands := slices.Clone(ir.Operands(x))
	for i, operand := range operands {
		operands[i] = d.rewrite(operand)
	}
	if b, ok := x.(*ir.Binary); ok && d.called[b] {
		return ir.NewInvoke(dividers[b.Op], b.At, operands...)
	}
	if d.called[x] {
		return asCall(x.(*ir.Invoke), "At", operands)
	}
	return ir.WithOperands(x, operands)
}
