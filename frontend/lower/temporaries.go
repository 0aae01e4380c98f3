package lower

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// Temporaries are the locals that a front end adds to one function, to hold what
// an expression needs twice. The back end moves each down to where it is used.
type Temporaries []*ir.Var

// Save returns the assignment of x to a new temporary, and the value of that.
func (t *Temporaries) Save(name string, x ir.Expr) (set, saved ir.Expr) {
	v := &ir.Var{Name: name, Type: x.Type(), Span: x.Span()}
	*t = append(*t, v)
	return ir.NewSet(v, x, x.Span()), ir.NewRead(v, x.Span())
}

// Declare puts them at the top of the function's body.
func (t Temporaries) Declare(body *ir.Block) {
	for i, v := range t {
		body.Stmts = slices.Insert(body.Stmts, i, ir.Stmt(&ir.Declare{Origin: ir.Origin{Span: v.Span}, Var: v}))
	}
}

// After returns an expression that evaluates some steps, and then has the value of x.
func After(steps []ir.Expr, x ir.Expr) ir.Expr {
	for _, step := range slices.Backward(steps) {
		x = ir.NewSequence(step, x)
	}
	return x
}
