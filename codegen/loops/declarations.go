package loops

import (
	"cmp"
	"maps"
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// dropUnused removes the declarations of variables that have moved into bands.
func (o *optimiser) dropUnused(body *ir.Block, moved map[*ir.Var]bool) {
	reads, writes := countReads(body), o.changesIn(body).direct
	// The one write is the declaration itself.
	maps.DeleteFunc(moved, func(v *ir.Var, _ bool) bool { return reads[v] > 0 || writes[v] > 1 })
	ir.WalkStmt(body, func(s ir.Stmt) {
		if b, ok := s.(*ir.Block); ok {
			b.Stmts = without(b.Stmts, func(s ir.Stmt) bool {
				d, ok := s.(*ir.Declare)
				return ok && moved[d.Var] && (d.Value == nil || d.Value.Const() != nil)
			})
		}
	})
}

// without drops some statements, and leaves their comments to the next.
func without(stmts []ir.Stmt, drop func(ir.Stmt) bool) []ir.Stmt {
	var kept []ir.Stmt
	for i, s := range stmts {
		if !drop(s) || i == len(stmts)-1 {
			kept = append(kept, s)
			continue
		}
		comments, next := s.Source().Comments, &stmts[i+1].Source().Comments
		if comments.Beside != "" {
			comments.Above = append(slices.Clip(comments.Above), source.Remark{Text: comments.Beside})
		}
		next.Above = slices.Concat(comments.Above, next.Above)
	}
	return kept
}

// topComments returns those of the first statement that will stay first, or nil.
// A declaration without a value moves to its variable's first use.
func topComments(stmts []ir.Stmt) *source.Comments {
	for _, s := range stmts {
		if d, ok := s.(*ir.Declare); ok && d.Value == nil {
			continue
		}
		if b, ok := s.(*ir.Block); ok {
			return cmp.Or(topComments(b.Stmts), &b.Comments)
		}
		return &s.Source().Comments
	}
	return nil
}
