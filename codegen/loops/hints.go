package loops

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// Hints are guesses about a program. They choose what to try, and no result
// depends on their being right.
type hints struct {
	likely map[*ir.Var]*ir.Literal   // integers that are only ever given one constant
	before map[source.Span][]ir.Stmt // the statements before each loop
}

func hintsFor(program *ir.Program) hints {
	h := hints{map[*ir.Var]*ir.Literal{}, map[source.Span][]ir.Stmt{}}
	written := map[*ir.Var]bool{}
	for _, f := range program.AllFuncs() {
		for _, param := range f.Params {
			written[param] = true
		}
		ir.WalkWrites(f.Body, func(v *ir.Var, value ir.Expr) {
			if value == nil || v.Type != ir.Int {
				return
			}
			if h.likely[v] = value.Const(); written[v] {
				delete(h.likely, v)
			}
			written[v] = true
		})
		ir.WalkStmt(f.Body, func(s ir.Stmt) {
			if b, ok := s.(*ir.Block); ok {
				for i := 1; i < len(b.Stmts); i++ {
					if l, ok := b.Stmts[i].(*ir.Loop); ok {
						h.before[l.Span] = b.Stmts[max(i-searchReach, 0):i]
					}
				}
			}
		})
	}
	return h
}

// isWindow guesses whether a loop only visits a few neighbours, as
// for (dx = -r; dx <= r; …) and for (i = x - 1; i <= x + 1; …) do.
func (h hints) isWindow(c *counted) bool {
	const few = 16
	start, limit := h.startOf(c), c.limit.Const()
	if start != nil && start.Const() != nil && limit != nil {
		return max(int64(limit.Int)-int64(start.Const().Int), int64(start.Const().Int)-int64(limit.Int)) < few
	}
	switch start := unclamped(start, ir.Sub).(type) {
	case *ir.Unary:
		return !c.down() && !paints(c.body)
	case *ir.Binary:
		end, ok := unclamped(c.limit, ir.Add).(*ir.Binary)
		return ok && start.Op == ir.Sub && end.Op == ir.Add && ir.Same(start.X, end.X) && (start.Y.Const() != nil || !paints(c.body))
	}
	return false
}

// paints tells a shape that is drawn around a centre from a window that is read.
func paints(body *ir.Block) (found bool) {
	ir.WalkExprs(body, func(e ir.Expr) {
		_, writes := asPixelAccess(e)
		found = found || writes
	})
	return found
}

// startOf guesses the counter's first value. It goes by name, since inlining makes new variables.
func (h hints) startOf(c *counted) ir.Expr {
	if start := c.start(); start != nil {
		return start
	}
	for _, s := range slices.Backward(h.before[c.loop.Span]) {
		if v, value := setBy(s); v != nil && v.Name == c.counter.Name {
			return value
		}
	}
	return nil
}

// unclamped finds the x - 1 in max(x - 1, 0), or the x + 1 in min(x + 1, w - 1).
func unclamped(e ir.Expr, op ir.Op) ir.Expr {
	if _, invokes := e.(*ir.Invoke); invokes || isCall(e) || ir.IsLazy(e) {
		for _, operand := range ir.Operands(e) {
			if b, ok := operand.(*ir.Binary); ok && b.Op == op {
				return b
			}
		}
	}
	return e
}
