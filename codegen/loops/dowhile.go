package loops

import (
	"maps"
	"math"
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// A do-while that counts is a while whose limit lets the first iteration through:
//
//	x = 0; do { …; x = x + 1; } while (x < w);
//	x = 0; while (x < max(w, 1)) { …; x = x + 1; }

// known says which constant, or which new image, some variables hold.
type known map[*ir.Var]ir.Expr

// testFirst rewrites the do-while loops in b that count over pixels.
func (o *optimiser) testFirst(b *ir.Block, held known) {
	if !slices.ContainsFunc(loopsIn(b), func(l *ir.Loop) bool { return l.TestLast }) {
		return
	}
	for _, s := range b.Stmts {
		if l, ok := s.(*ir.Loop); ok && l.TestLast && l.Init == nil && o.measure(l).pixels {
			o.makeWhile(l, held)
		}
		changed := o.changesIn(s)
		maps.DeleteFunc(held, func(v *ir.Var, _ ir.Expr) bool { return changed.has(v) })
		for _, inner := range ir.BlocksOf(s) {
			o.testFirst(inner, maps.Clone(held))
		}
		if v, value := setBy(s); value != nil && len(held) < searchReach && (v.Type == ir.Int && value.Const() != nil || ir.IsNewImage(value)) {
			held[v] = value
		}
	}
}

func (o *optimiser) makeWhile(l *ir.Loop, held known) {
	while := *l
	while.TestLast = false
	c, _ := o.count(&while, l.Cond)
	if c == nil || held[c.counter] == nil || c.step.Const() == nil || !c.changes.spares(c.limit) || o.mayFaultGiven(c.limit, held) {
		return
	}
	start := held[c.counter].Const().Int
	if max(int64(start), -int64(start))+int64(c.step.Const().Int) > math.MaxInt32 {
		return
	}
	further := maximum
	if c.down() {
		further = minimum
	}
	limit := c.limit
	if passes := ir.NewBinary(held[c.counter], c.op, limit, l.Span).Const(); passes == nil || !passes.Bool {
		limit = further.combine(limit, ir.NewInt(start+map[ir.Op]int32{ir.Lt: 1, ir.Gt: -1}[c.op], l.Span))
	}
	l.TestLast, l.Cond = false, ir.NewBinary(read(c.counter), c.op, limit, l.Cond.Span())
}

// mayFaultGiven is mayFault, but trusts the size of an image that is known to be there.
func (o *optimiser) mayFaultGiven(e ir.Expr, held known) bool {
	return ir.Contains(e, func(e ir.Expr) bool {
		if size := asSize(e); size != nil {
			image, ok := size.Args[0].(*ir.Read)
			return !ok || held[image.Var] == nil
		}
		return o.effects.Own(e).Has(ir.Faults) || isCall(e)
	})
}
