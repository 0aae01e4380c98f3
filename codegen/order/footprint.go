package order

import (
	"math/big"

	"github.com/imagen2go/imagen2go/codegen/effects"
	"github.com/imagen2go/imagen2go/frontend/ir"
)

// A footprint is what evaluating some code may do. Its sets have a bit for each
// hazard: a variable that the whole expression both names and may change.
type footprint struct {
	active bool // it keeps its place among all else that is active
	writes big.Int
	reads  big.Int
	loose  big.Int // the reads that are in no call, which Go may put off
}

func (f *footprint) add(other *footprint) {
	f.active = f.active || other.active
	f.writes.Or(&f.writes, &other.writes)
	f.reads.Or(&f.reads, &other.reads)
	f.loose.Or(&f.loose, &other.loose)
}

// clashes reports whether it matters which of the two comes first.
func (f *footprint) clashes(other *footprint) bool {
	return f.active && other.active || meet(&f.writes, &other.reads) || meet(&f.reads, &other.writes) || meet(&f.writes, &other.writes)
}

// races reports whether it matters, and Go need not put f before what is later.
func (f *footprint) races(later *footprint) bool {
	return meet(&f.loose, &later.writes) || meet(&f.writes, &later.reads)
}

func meet(a, b *big.Int) bool {
	return a.Sign() != 0 && b.Sign() != 0 && new(big.Int).And(a, b).Sign() != 0
}

// hazards numbers those of one expression.
type hazards struct {
	table   *effects.Table
	bits    map[*ir.Var]int
	globals []*ir.Var
}

func findHazards(x ir.Expr, table *effects.Table) *hazards {
	h := &hazards{table: table, bits: map[*ir.Var]int{}}
	var byCalls effects.Globals
	ir.WalkExpr(x, func(x ir.Expr) {
		switch x := x.(type) {
		case *ir.Set:
			h.enter(x.Var)
		case *ir.Call:
			byCalls.Add(&table.Of(x.Func).Writes)
		}
	})
	ir.WalkExpr(x, func(x ir.Expr) {
		if read, ok := x.(*ir.Read); ok && table.Holds(&byCalls, read.Var) {
			h.enter(read.Var)
		}
	})
	return h
}

func (h *hazards) enter(v *ir.Var) {
	if _, known := h.bits[v]; !known {
		if h.bits[v] = len(h.bits); v.Global {
			h.globals = append(h.globals, v)
		}
	}
}

func (h *hazards) insert(set *big.Int, v *ir.Var) {
	if bit, ok := h.bits[v]; ok {
		set.SetBit(set, bit, 1)
	}
}

// note adds what x itself does to the footprint of its operands.
func (h *hazards) note(x ir.Expr, f *footprint) {
	f.active = f.active || !h.table.Own(x).IsPure()
	switch x := x.(type) {
	case *ir.Read:
		h.insert(&f.reads, x.Var)
		h.insert(&f.loose, x.Var)
	case *ir.Set:
		h.insert(&f.writes, x.Var)
		f.active = f.active || x.Var.Global // a call may read it
	case *ir.Call:
		summary := h.table.Of(x.Func)
		f.active = f.active || !summary.Reads.Empty() || !summary.Writes.Empty()
		for _, v := range h.globals {
			if h.table.Holds(&summary.Writes, v) {
				h.insert(&f.writes, v)
			}
		}
	}
	if isOrdered(x) {
		f.loose.SetInt64(0)
	}
}

// isOrdered reports whether x becomes something that Go evaluates in its place.
func isOrdered(x ir.Expr) bool {
	switch x := x.(type) {
	case *ir.Call, *ir.Choose:
		return true
	case *ir.Invoke:
		form := x.Routine.Go.Form
		return form != ir.Builtin && form != ir.Constant && form != ir.OnList
	case *ir.Convert:
		return x.Type() != ir.Real
	case *ir.Binary:
		return x.Op.IsLogical()
	}
	return false
}
