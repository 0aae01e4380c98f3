package loops

import "github.com/imagen2go/imagen2go/frontend/ir"

// listFacts are what is known of a whole program's lists.
type listFacts struct {
	globalLists []*ir.Var         // of integers
	appenders   map[*ir.Func]bool // those that may append, or call what does
}

func listFactsFor(program *ir.Program) listFacts {
	facts := listFacts{appenders: map[*ir.Func]bool{}}
	for _, g := range program.Globals {
		if list, ok := g.Var.Type.(ir.List); ok && list.Element == ir.Int {
			facts.globalLists = append(facts.globalLists, g.Var)
		}
	}
	callers := map[*ir.Func][]*ir.Func{}
	var pending []*ir.Func
	for _, f := range program.AllFuncs() {
		ir.WalkExprs(f.Code(), func(e ir.Expr) {
			if call, ok := e.(*ir.Call); ok {
				callers[call.Func] = append(callers[call.Func], f)
			} else if ir.IntrinsicOf(e) == ir.Append {
				pending = append(pending, f)
			}
		})
	}
	for i := 0; i < len(pending); i++ {
		if f := pending[i]; !facts.appenders[f] {
			facts.appenders[f], pending = true, append(pending, callers[f]...)
		}
	}
	return facts
}

// appends reports whether e itself may make a list longer.
func (facts listFacts) appends(e ir.Expr) bool {
	call, ok := e.(*ir.Call)
	return ok && facts.appenders[call.Func] || ir.IntrinsicOf(e) == ir.Append
}
