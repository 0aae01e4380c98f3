package infer

import "slices"

// reach is the globals that a function uses, the functions that it calls included.
type reach struct {
	uses, writes []*Var
}

// findReach works out each function's reach. A local uses the global that it
// inherits only if the function's graph shows a read of its starting value.
func findReach(funcs []*Func, graphs map[*Func]*graph) map[*Func]*reach {
	type use struct {
		f      *Func
		v      *Var
		writes bool
	}
	reaches, callers, seen := map[*Func]*reach{}, map[*Func][]*Func{}, map[use]bool{}
	for _, f := range funcs {
		reaches[f] = new(reach)
		Walk(f.Body, func(e Expr) {
			if call, ok := e.(*Call); ok && !slices.Contains(callers[call.Func], f) {
				callers[call.Func] = append(callers[call.Func], f)
			}
		})
	}
	var record func(use)
	record = func(u use) {
		if g := graphs[u.f]; u.v.Inherits != nil && g != nil && g.start[u.v] != nil && g.start[u.v].used {
			u = use{u.f, u.v.Inherits, false}
		}
		if !u.v.Global || seen[u] {
			return
		}
		seen[u] = true
		if r := reaches[u.f]; u.writes {
			r.writes = append(r.writes, u.v)
		} else {
			r.uses = append(r.uses, u.v)
		}
		for _, caller := range callers[u.f] {
			record(use{caller, u.v, u.writes})
		}
	}
	for _, f := range funcs {
		Walk(f.Body, func(e Expr) {
			switch e := e.(type) {
			case *Read:
				record(use{f, e.Var, false})
			case *Set:
				if e.Var.Global {
					record(use{f, e.Var, true})
				}
			}
		})
	}
	return reaches
}

// written returns the variables that a statement may change.
func (s *solver) written(stmt Stmt) []*Var {
	var vars []*Var
	seen := map[*Var]bool{}
	add := func(some ...*Var) {
		for _, v := range some {
			if !seen[v] {
				seen[v], vars = true, append(vars, v)
			}
		}
	}
	Walk(stmt, func(e Expr) {
		switch e := e.(type) {
		case *Set:
			add(e.Var)
		case *Call:
			add(s.reach[e.Func].writes...)
		}
	})
	return vars
}
