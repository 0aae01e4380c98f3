package tidy

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// flatten removes the braces of each bare block, unless they keep two variables
// of one name apart.
func flatten(params []*ir.Var, body *ir.Block) {
	o := newOutline(params, body)
	for _, b := range o.blocks {
		o.flatten(b)
	}
}

func (o *outline) flatten(b *ir.Block) {
	stmts, declared := b.Stmts, o.open(b)
	var carried source.Comments // from a block that has gone, to whatever comes next
	add := func(s ir.Stmt) {
		if d, ok := s.(*ir.Declare); ok {
			declared[d.Var.Name] = d.Var
		}
		s.Source().Comments.Follow(carried)
		b.Stmts, carried = append(b.Stmts, s), source.Comments{}
	}
	b.Stmts = nil
	for _, s := range stmts {
		inner, bare := s.(*ir.Block)
		if !bare || o.needsBraces(inner, b, declared) {
			add(s)
			continue
		}
		if len(inner.Stmts) == 0 {
			inner.Comments.Follow(carried)
			carried = source.Comments{Above: inner.Comments.Above}
			if inner.Comments.Beside != "" {
				carried.Above = append(carried.Above, source.Remark{Text: inner.Comments.Beside})
			}
		} else {
			for _, s := range ir.Replacing(inner, inner.Stmts) {
				add(s)
			}
		}
		carried.Above = slices.Concat(carried.Above, inner.Closing)
	}
	b.Closing = slices.Concat(carried.Above, b.Closing)
}

func (o *outline) needsBraces(inner, outer *ir.Block, declared scope) bool {
	return slices.ContainsFunc(inner.Stmts, func(s ir.Stmt) bool {
		d, ok := s.(*ir.Declare)
		if !ok {
			return false
		}
		old := declared[d.Var.Name]
		return o.namedAfter(d.Var.Name, inner, outer) || old != nil && !o.canReuse(old, d)
	})
}

// reuse makes one variable of two that have one name, type and scope, if the
// first is finished with. Go would have the second renamed.
func reuse(params []*ir.Var, body *ir.Block) *ir.Block {
	o, merged := newOutline(params, body), ir.Substitution{}
	for _, b := range o.blocks {
		declared := o.open(b)
		for i, s := range b.Stmts {
			d, ok := s.(*ir.Declare)
			if !ok {
				continue
			}
			old := declared[d.Var.Name]
			if old == nil || !o.canReuse(old, d) {
				declared[d.Var.Name] = d.Var
				continue
			}
			merged[d.Var], o.lastUse[old] = ir.NewRead(old, d.Span), o.lastUse[d.Var]
			b.Stmts[i] = d.AsAssign()
		}
	}
	if len(merged) == 0 {
		return body
	}
	return body.Copy(merged)
}
