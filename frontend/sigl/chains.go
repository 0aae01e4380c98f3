package sigl

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// chainPens does without a block's pen where only one statement uses it, so that
// translate(1, 0) { circle(2); } is pen.Translate(1, 0).Circle(2).
func chainPens(b *ir.Block) {
	stmts := b.Stmts
	b.Stmts = nil
	for _, s := range stmts {
		for _, inner := range ir.BlocksOf(s) {
			chainPens(inner)
		}
		if inner, bare := s.(*ir.Block); bare && chain(inner) {
			b.Add(ir.Replacing(inner, inner.Stmts)...)
		} else {
			b.Add(s)
		}
	}
}

// chain makes one statement of a pen and its use, if the block has no others but
// the declarations of temporaries.
func chain(b *ir.Block) bool {
	var pen *ir.Declare
	var use *ir.Eval
	for _, s := range b.Stmts {
		switch s := s.(type) {
		case *ir.Declare:
			if s.Value != nil && (pen != nil || s.Var.Type != penType) {
				return false
			} else if s.Value != nil {
				pen = s
			}
		case *ir.Eval:
			if pen == nil || use != nil {
				return false
			}
			use = s
		default:
			return false
		}
	}
	if use == nil || b.Closing != nil || !startsWith(use.X, pen.Var) {
		return false
	}
	// An assignment will be moved ahead, and the pen would have to go with it.
	if ir.Contains(use.X, func(x ir.Expr) bool { _, assigns := x.(*ir.Set); return assigns }) {
		return false
	}
	use.X = ir.Substitution{pen.Var: pen.Value}.Expr(use.X)
	use.Comments.Follow(pen.Comments)
	b.Stmts = slices.DeleteFunc(b.Stmts, func(s ir.Stmt) bool { return s == pen })
	return true
}

// startsWith reports whether x reads v before it does anything else, and never again.
func startsWith(x ir.Expr, v *ir.Var) bool {
	reads := 0
	ir.WalkExpr(x, func(x ir.Expr) {
		if ir.IsRead(x, v) {
			reads++
		}
	})
	for len(ir.Operands(x)) > 0 {
		x = ir.Operands(x)[0]
	}
	return reads == 1 && ir.IsRead(x, v)
}
