package infer

import (
	"cmp"
	"slices"
)

// A summary says which globals a function reads and writes, itself or through its calls.
type summary struct {
	mayRead   []*Var // it may read the value that they have when it is called
	mayWrite  []*Var
	mustWrite map[*Var]bool // it is sure to have assigned them when it returns
}

// graphFuncs makes the functions' graphs. Each depends on the summaries of what the
// function calls, and in turn gives the function's own.
func (s *solver) graphFuncs() {
	callers := s.findWrites()
	// A global that a callee must write is not read from outside afterwards, so mustWrite comes first.
	s.toFixedPoint(callers, func(g *graph, r *summary) (grew bool) {
		for i, v := range r.mayWrite {
			if !r.mustWrite[v] && g.exit.reached && !g.exit.values[i].sees(g.start[v]) {
				r.mustWrite[v], grew = true, true
			}
		}
		return grew
	})
	s.toFixedPoint(callers, func(g *graph, r *summary) bool {
		var mayRead varList
		for _, start := range g.starts {
			if v := cmp.Or(start.v.Inherits, start.v); start.used && v.Global {
				mayRead.add(v)
			}
		}
		grew := len(mayRead.all) > len(r.mayRead)
		r.mayRead = mayRead.all
		return grew
	})
}

// toFixedPoint graphs every function, and again whenever the summary of a callee has grown.
func (s *solver) toFixedPoint(callers map[*Func][]*Func, update func(*graph, *summary) (grew bool)) {
	queue, queued := slices.Clone(s.program.Funcs), map[*Func]bool{}
	for _, f := range queue {
		queued[f] = true
	}
	for ; len(queue) > 0; queue = queue[1:] {
		f := queue[0]
		if s.graphs[f], queued[f] = s.newGraph(f), false; !update(s.graphs[f], s.summaries[f]) {
			continue
		}
		for _, caller := range callers[f] {
			if !queued[caller] {
				queue, queued[caller] = append(queue, caller), true
			}
		}
	}
}

// findWrites starts each function's summary, and returns its callers.
func (s *solver) findWrites() map[*Func][]*Func {
	callers := map[*Func][]*Func{}
	for _, f := range s.program.Funcs {
		s.summaries[f] = &summary{mustWrite: map[*Var]bool{}}
		Walk(f.Body, func(e Expr) {
			if call, ok := e.(*Call); ok {
				if others := callers[call.Func]; len(others) == 0 || others[len(others)-1] != f {
					callers[call.Func] = append(others, f)
				}
			}
		})
	}
	var record func(*Func, *Var)
	record = func(f *Func, v *Var) {
		r := s.summaries[f]
		if _, known := r.mustWrite[v]; !known {
			r.mustWrite[v], r.mayWrite = false, append(r.mayWrite, v)
			for _, caller := range callers[f] {
				record(caller, v)
			}
		}
	}
	for _, f := range s.program.Funcs {
		Walk(f.Body, func(e Expr) {
			if set, ok := e.(*Set); ok && set.Var.Global {
				record(f, set.Var)
			}
		})
	}
	return callers
}

// written returns the variables that a statement may change, and that outlast it.
func (s *solver) written(stmt Stmt) []*Var {
	if vars, known := s.changedBy[stmt]; known || stmt == nil {
		return vars
	}
	var vars varList
	switch stmt := stmt.(type) {
	case *Block:
		for _, inner := range stmt.Stmts {
			vars.add(s.written(inner)...)
		}
		vars.all = slices.DeleteFunc(vars.all, func(v *Var) bool { return v.Scope == stmt })
	case *If:
		vars.add(slices.Concat(s.assigned(stmt.Cond), s.written(stmt.Then), s.written(stmt.Else))...)
	case *Loop:
		vars.add(slices.Concat(s.assigned(stmt.Init), s.assigned(stmt.Cond), s.written(stmt.Body), s.assigned(stmt.Post))...)
	case *Eval:
		return s.assigned(stmt.X)
	case *Return:
		return s.assigned(stmt.Value)
	}
	s.changedBy[stmt] = vars.all
	return vars.all
}

// assigned is written for an expression, which may be nil.
func (s *solver) assigned(e Expr) []*Var {
	var vars varList
	walkExpr(e, func(e Expr) {
		switch e := e.(type) {
		case *Set:
			if !e.Var.temporary {
				vars.add(e.Var)
			}
		case *Call:
			vars.add(s.summaries[e.Func].mayWrite...)
		}
	})
	return vars.all
}

// A varList has each variable once, in the order of their coming.
type varList struct {
	all  []*Var
	seen map[*Var]bool
}

func (l *varList) add(vars ...*Var) {
	for _, v := range vars {
		if l.seen == nil {
			l.seen = map[*Var]bool{}
		}
		if !l.seen[v] {
			l.seen[v], l.all = true, append(l.all, v)
		}
	}
}
