package frontend

import (
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// addSetups has a program call the Setup of each routine that it uses, once.
func addSetups(program *ir.Program) {
	added := map[*ir.Routine]bool{}
	for _, f := range program.AllFuncs() {
		ir.WalkExprs(f.Code(), func(e ir.Expr) {
			if call, ok := e.(*ir.Invoke); ok && call.Routine.Setup != nil && !added[call.Routine.Setup] {
				added[call.Routine.Setup] = true
				program.Setup = append(program.Setup, &ir.Eval{X: ir.NewInvoke(call.Routine.Setup, source.Span{})})
			}
		})
	}
}
