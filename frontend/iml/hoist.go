package iml

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// revivals are the variables of one function that are used after their blocks.
type revivals struct {
	hoisted []*ir.Var
	merged  map[*ir.Var]*ir.Var // to the hoisted variable that each has become
}

// revive hoists the first of some variables. The others become the same variable.
func (r *revivals) revive(vars []*ir.Var) {
	if r.merged[vars[0]] == nil {
		r.hoisted = append(r.hoisted, vars[0])
	}
	for _, v := range vars {
		r.merged[v] = vars[0]
	}
}

// hoist declares the revived variables at the top of a function's body. Their
// own declarations still reset them.
func (r *revivals) hoist(body *ir.Block) {
	if len(r.hoisted) == 0 {
		return
	}
	redirect := func(v **ir.Var) {
		if to := r.merged[*v]; to != nil {
			*v = to
		}
	}
	ir.WalkStmt(body, func(s ir.Stmt) {
		switch s := s.(type) {
		case *ir.Block:
			for i, inner := range s.Stmts {
				if d, ok := inner.(*ir.Declare); ok && r.merged[d.Var] != nil {
					s.Stmts[i] = d.AsAssign()
				}
			}
		case *ir.Assign:
			redirect(&s.Var)
		}
	})
	ir.WalkExprs(body, func(x ir.Expr) {
		switch x := x.(type) {
		case *ir.Read:
			redirect(&x.Var)
		case *ir.Set:
			redirect(&x.Var)
		}
	})
	for i, v := range r.hoisted {
		body.Stmts = slices.Insert(body.Stmts, i, ir.Stmt(&ir.Declare{Origin: ir.Origin{Span: v.Span}, Var: v}))
	}
}
