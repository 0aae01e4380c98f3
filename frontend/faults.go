package frontend

import (
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/rt"
)

// reportFaults finds, for every language, the run-time faults that already
// show in the text.
func reportFaults(program *ir.Program, log *source.Log) {
	for _, f := range program.AllFuncs() {
		reportConstants(f.Code(), log)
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

// reportConstants reports each division by a constant zero, and each constant index
// or length that no list has, unless a constant condition keeps it from ever running.
func reportConstants(body *ir.Block, log *source.Log) {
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
			if !dead[e] {
				reportListFault(e, log)
			}
			if c, ok := e.(*ir.Choose); ok && ir.IsConst(c.Cond, true) {
				ir.WalkExpr(c.Else, bury)
			} else if ok && ir.IsConst(c.Cond, false) {
				ir.WalkExpr(c.Then, bury)
			}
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

func reportListFault(e ir.Expr, log *source.Log) {
	switch args := ir.Operands(e); ir.IntrinsicOf(e) {
	case ir.GetElement, ir.SetElement:
		if index := args[1].Const(); index != nil && index.Int < 0 {
			log.Errorf(args[1].Span(), "index %d is outside every list", index.Int).Hintf("the first index is 0, and the last is one less than the length")
		}
	case ir.MakeList:
		length := args[0].Const()
		if length == nil {
			return
		}
		if err := rt.CheckListLength(int(length.Int)); err != nil {
			log.Errorf(args[0].Span(), "%v", err)
		} else if values := args[1:]; len(values) > int(length.Int) {
			log.Errorf(values[length.Int].Span(), "%d values do not fit in a list of length %d", len(values), length.Int)
		}
	}
}
