package frontend

import (
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// reportFaults finds, for every language, the run-time faults that already
// show in the text.
func reportFaults(program *ir.Program, log *source.Log) {
	for _, f := range program.AllFuncs() {
		reportDivisions(f.Code(), log)
	}
	// A statement that was dropped for an error may have been the return.
	if log.HasErrors() {
		return
	}
	for _, f := range program.Funcs {
		if f.MayLackResult() {
			log.Warnf(f.Body.End, "function %q can reach its end without returning a value", f.Name).
				Hintf("that would be a fault at run time")
		}
	}
}

// reportDivisions reports each division by a constant zero, unless a constant
// condition keeps it from ever running.
func reportDivisions(body *ir.Block, log *source.Log) {
	dead := map[ir.Expr]bool{}
	bury := func(e ir.Expr) { dead[e] = true }
	ir.WalkStmt(body, func(s ir.Stmt) {
		if dead[ir.OwnExpr(s)] {
			return
		}
		switch s := s.(type) {
		case *ir.If:
			if ir.IsConst(s.Cond, false) {
				ir.WalkExprs(s.Then, bury)
			} else if ir.IsConst(s.Cond, true) {
				ir.WalkExprs(s.Else, bury)
			}
		case *ir.Loop:
			if ir.IsConst(s.Cond, false) && !s.TestLast {
				ir.WalkExprs(s.Body, bury)
			}
		}
		ir.WalkExpr(ir.OwnExpr(s), func(e ir.Expr) {
			b, ok := e.(*ir.Binary)
			switch {
			case !ok || dead[e]:
			case b.Op.IsLogical() && ir.IsConst(b.X, b.Op == ir.Or):
				ir.WalkExpr(b.Y, bury)
			case b.MayFault() && b.Y.Const() != nil:
				log.Errorf(b.At.To(b.Y.Span()), "division by zero")
			}
		})
	})
}
