package lists

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// UseRanges rewrites in place the loops from ir.NewEach that Go's range can stand
// for. It leaves those that the optimiser has rebuilt. It also leaves those that
// may change a list while theirs can grow, since range would go on reading the
// old elements after an append had moved them.
func UseRanges(body *ir.Block, effectsOf func(ir.Expr) ir.Effects) {
	for _, b := range ir.Bodies(body) {
		ir.WalkStmt(b, func(s ir.Stmt) {
			if b, ok := s.(*ir.Block); ok && len(b.Stmts) >= 3 {
				useRange(b, effectsOf)
			}
		})
	}
}

// useRange looks for such a loop at the end of a block.
func useRange(b *ir.Block, effectsOf func(ir.Expr) ir.Effects) {
	l, ok := b.Stmts[len(b.Stmts)-1].(*ir.Loop)
	if !ok || !l.Each || len(l.Body.Stmts) == 0 {
		return
	}
	visit, ok := l.Body.Stmts[0].(*ir.Declare)
	if !ok || ir.IntrinsicOf(visit.Value) != ir.GetElement {
		return
	}
	list, count := ir.Operands(visit.Value)[0], l.Cond.(*ir.Binary).Y
	if ir.Grows(list.Type()) && writesElements(l.Body, effectsOf) {
		return
	}
	b.Stmts = slices.DeleteFunc(b.Stmts, func(s ir.Stmt) bool { return declares(s, count) })
	if n := len(b.Stmts); declares(b.Stmts[n-2], list) {
		list, b.Stmts = ir.OwnExpr(b.Stmts[n-2]), slices.Delete(b.Stmts, n-2, n-1)
	}
	visit.Value = ir.NewOnList(ir.Range, "range", visit.Var.Type, ir.ReadsElements, l.Span, list)
	l.Init, l.Cond, l.Post = visit, ir.NewOnList(ir.Range, "more", ir.Bool, ir.ReadsElements, l.Span), nil
	l.Body.Stmts = l.Body.Stmts[1:]
}

func declares(s ir.Stmt, read ir.Expr) bool {
	d, ok := s.(*ir.Declare)
	return ok && ir.IsRead(read, d.Var)
}

func writesElements(body *ir.Block, effectsOf func(ir.Expr) ir.Effects) (found bool) {
	for _, b := range ir.Bodies(body) {
		ir.WalkExprs(b, func(e ir.Expr) { found = found || effectsOf(e).Has(ir.WritesElements) })
	}
	return found
}
