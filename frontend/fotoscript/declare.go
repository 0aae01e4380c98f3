package fotoscript

import "github.com/imagen2go/imagen2go/frontend/ir"

// declareVariables declares each local as deep in the script as it can go.
// FotoScript has no scopes, so that is the innermost block that holds all its
// uses and never reads a value from an earlier round.
func declareVariables(script *ir.Block) { declareIn(script, mentioned(script)) }

// declareIn declares variables that are used nowhere but in b.
func declareIn(b *ir.Block, vars varSet) {
	users := map[*ir.Var][]ir.Stmt{}
	for _, s := range b.Stmts {
		for v := range mentioned(s) {
			users[v] = append(users[v], s)
		}
	}
	first := map[ir.Stmt][]*ir.Var{} // the variables that each statement is the first to use
	sole := map[ir.Stmt]varSet{}     // and those that only its blocks use
	for _, v := range vars.inTextOrder() {
		if v.Global || v.Type == batchType || len(users[v]) == 0 {
			continue
		}
		if s := users[v][0]; len(users[v]) == 1 && staysInside(v, s) {
			if sole[s] == nil {
				sole[s] = varSet{}
			}
			sole[s][v] = vars[v]
		} else {
			first[s] = append(first[s], v)
		}
	}
	stmts := b.Stmts
	b.Stmts = nil
	for _, s := range stmts {
		if sole[s] != nil {
			for _, inner := range ir.BlocksOf(s) {
				declareIn(inner, sole[s])
			}
		}
		b.Add(declared(first[s], s)...)
	}
}

// staysInside reports whether each block of s can have a v of its own.
func staysInside(v *ir.Var, s ir.Stmt) bool {
	if _, simple := s.(*ir.Assign); simple {
		return false
	}
	_, read := inputs(s)[v]
	return !read
}

// declared returns s with declarations of the variables that it is first to use.
func declared(vars []*ir.Var, s ir.Stmt) []ir.Stmt {
	var stmts []ir.Stmt
	for _, v := range vars {
		if a, ok := s.(*ir.Assign); ok && a.Var == v {
			if _, read := inputs(a)[v]; !read {
				s = &ir.Declare{Origin: a.Origin, Var: v, Value: a.Value}
				continue
			}
		}
		stmts = append(stmts, &ir.Declare{Origin: ir.Origin{Span: s.Source().Span}, Var: v})
	}
	if len(stmts) > 0 {
		from, to := &s.Source().Comments, &stmts[0].Source().Comments
		to.Above, to.Gap, from.Above, from.Gap = from.Above, from.Gap, nil, false
	}
	return append(stmts, s)
}

// mentioned returns the variables that a statement reads or assigns.
func mentioned(s ir.Stmt) varSet {
	set := written(s)
	ir.WalkExprs(s, func(e ir.Expr) {
		if read, ok := e.(*ir.Read); ok {
			set[read.Var] = read.Span()
		}
	})
	return set
}
