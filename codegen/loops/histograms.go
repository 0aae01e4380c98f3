package loops

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// asAddition recognises list[i] = list[i] + a - b among integers, with the element
// anywhere in the sum. It returns the other terms.
func (o *optimiser) asAddition(s ir.Stmt) (terms []ir.Expr, ok bool) {
	statement, _ := s.(*ir.Eval)
	if statement == nil || ir.IntrinsicOf(statement.X) != ir.SetElement {
		return nil, false
	}
	// If nothing acts, the list and the index are the same both times.
	args := ir.Operands(statement.X)
	if args[2].Type() != ir.Int || slices.ContainsFunc(args, o.mayAct) {
		return nil, false
	}
	return termsBeside(args[2], func(e ir.Expr) bool {
		return ir.IntrinsicOf(e) == ir.GetElement && slices.EqualFunc(ir.Operands(e), args[:2], ir.Same)
	})
}

// termsBeside returns the rest of a sum, if the wanted term is added in it.
func termsBeside(e ir.Expr, wanted func(ir.Expr) bool) ([]ir.Expr, bool) {
	b, ok := e.(*ir.Binary)
	if !ok || b.Op != ir.Add && b.Op != ir.Sub {
		return nil, wanted(e)
	}
	if terms, ok := termsBeside(b.X, wanted); ok {
		return append(terms, b.Y), true
	}
	terms, ok := termsBeside(b.Y, wanted)
	return append(terms, b.X), ok && b.Op == ir.Add
}

// addition traces s, if it adds to an element.
func (t *tracer) addition(s ir.Stmt) bool {
	terms, ok := t.asAddition(s)
	if ok {
		store := ir.OwnExpr(s).(*ir.Invoke)
		t.touch(store, 0, t.expr(store.Args[0]), t.expr(store.Args[1]), adding)
		for _, term := range terms {
			t.expr(term)
		}
	}
	return ok
}

// stepsOfStore returns as statements a store that first saves its list or its
// index, as h[f(x)]++ does. It returns nil for anything else.
func stepsOfStore(s ir.Stmt) (steps []ir.Stmt) {
	statement, ok := s.(*ir.Eval)
	if !ok {
		return nil
	}
	x := statement.X
	for first, ok := x.(*ir.Sequence); ok; first, ok = x.(*ir.Sequence) {
		set, saves := first.First.(*ir.Set)
		if !saves {
			return nil
		}
		steps, x = append(steps, assign(set.Var, set.Value, statement.Span)), first.Second
	}
	if steps == nil || ir.IntrinsicOf(x) != ir.SetElement {
		return nil
	}
	return append(steps, &ir.Eval{Origin: ir.Origin{Span: statement.Span}, X: x})
}

func separateStores(stmts []ir.Stmt) (separated []ir.Stmt) {
	for _, s := range stmts {
		if steps := stepsOfStore(s); steps != nil {
			separated = append(separated, ir.Replacing(s, steps)...)
		} else {
			separated = append(separated, s)
		}
	}
	return separated
}

// countsInGlobal guesses whether f adds to a global list, which it would have to
// be inlined to leave alone.
func (o *optimiser) countsInGlobal(f *ir.Func) bool {
	summary := o.effects.Of(f)
	return summary.Effects.Has(ir.WritesElements) && slices.ContainsFunc(o.globalLists, func(v *ir.Var) bool {
		return o.effects.Holds(&summary.Reads, v)
	})
}

// checkHistograms makes sure that a copy can stand for each histogram: that the
// body reaches it only by its own mentions of it, and does not leave it behind.
func (o *optimiser) checkHistograms(plan *plan) (found *obstacle) {
	for _, list := range plan.histograms {
		ir.WalkExprs(plan.body, func(e ir.Expr) {
			if call, ok := e.(*ir.Call); ok && found == nil && o.effects.Holds(&o.effects.Of(call.Func).Reads, list) {
				found = blocked(e.Span(), "calls %s, which uses the histogram %q and is not inlined", call.Func.Name, list.Name)
			}
		})
		for _, s := range plan.scalars {
			if found == nil && s.live && s.v.Type == list.Type {
				found = blocked(firstWrite(plan.body, s.v, plan.loop.Span), "may leave the histogram %q in %q, which is used after the loop", list.Name, s.v.Name)
			}
		}
	}
	return found
}

var counts = ir.NewMethod("Counts", ir.List{Element: ir.Int}, ir.ReadsElements).As(ir.Counts)

// countsFor returns what stands for a histogram in a band.
func (b *paralleliser) countsFor(list *ir.Var) ir.Expr {
	own := ir.NewInvoke(counts, b.loop.Span, read(b.band), read(list))
	if ir.Grows(list.Type) {
		return ir.NewOnList(ir.Box, "a list that grows", list.Type, ir.ReadsElements, b.loop.Span, own)
	}
	return own
}
