package loops

import (
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// Hints are guesses about a program. They choose what to try, and no result
// depends on their being right.
type hints struct {
	likely map[*ir.Var]*ir.Literal // integers that are only ever given one constant
	before map[source.Span]ir.Stmt // the statement before each loop
}

func hintsFor(program *ir.Program) hints {
	h := hints{map[*ir.Var]*ir.Literal{}, map[source.Span]ir.Stmt{}}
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
						h.before[l.Span] = b.Stmts[i-1]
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
	start, limit := c.start(), c.limit.Const()
	if v, value := setBy(h.before[c.loop.Span]); start == nil && v != nil && v.Name == c.counter.Name {
		start = value // by name, since inlining makes new variables
	}
	if start != nil && start.Const() != nil && limit != nil {
		return max(int64(limit.Int)-int64(start.Const().Int), int64(start.Const().Int)-int64(limit.Int)) < few
	}
	switch start := start.(type) {
	case *ir.Unary:
		return !c.down()
	case *ir.Binary:
		end, ok := c.limit.(*ir.Binary)
		return ok && start.Op == ir.Sub && end.Op == ir.Add && ir.Same(start.X, end.X)
	}
	return false
}
