package infer

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// A mention is where a variable is first named in the innermost block that
// holds all its mentions.
type mention struct {
	path  []step
	alone bool // no other statement of that block names it
}

type step struct {
	block *ir.Block
	index int
}

// declare declares each variable as late and as deep as it can be.
func (vars *variables) declare(body *ir.Block) {
	mentions := findMentions(body)
	before := map[step][]ir.Stmt{}
	for _, v := range vars.locals {
		m := mentions[v]
		if m == nil {
			continue
		}
		// In an inner block it would lose its value between the rounds of a loop.
		scope, early := vars.early[v]
		if early {
			depth := slices.IndexFunc(m.path, func(at step) bool { return at.block == vars.blocks[scope] })
			m = &mention{path: m.path[:max(depth, 0)+1]}
		}
		at := m.path[len(m.path)-1]
		first := &at.block.Stmts[at.index]
		if loop, ok := (*first).(*ir.Loop); ok && m.alone {
			first = &loop.Init
		}
		if assign, ok := (*first).(*ir.Assign); ok && assign.Var == v && !early {
			*first = &ir.Declare{Origin: assign.Origin, Var: v, Value: assign.Value}
		} else {
			before[at] = append(before[at], &ir.Declare{Origin: ir.Origin{Span: v.Span}, Var: v})
		}
	}
	ir.WalkStmt(body, func(s ir.Stmt) {
		if b, ok := s.(*ir.Block); ok {
			var stmts []ir.Stmt
			for i, s := range b.Stmts {
				stmts = append(append(stmts, before[step{b, i}]...), s)
			}
			b.Stmts = stmts
		}
	})
}

func findMentions(body *ir.Block) map[*ir.Var]*mention {
	mentions := map[*ir.Var]*mention{}
	var path []step
	var visit func(ir.Stmt)
	note := func(v *ir.Var) {
		if mentions[v] == nil {
			mentions[v] = &mention{slices.Clone(path), true}
		}
		mentions[v].widen(path)
	}
	visit = func(s ir.Stmt) {
		ir.WalkExpr(ir.OwnExpr(s), func(e ir.Expr) {
			switch e := e.(type) {
			case *ir.Read:
				note(e.Var)
			case *ir.Set:
				note(e.Var)
			}
		})
		switch s := s.(type) {
		case *ir.Assign:
			note(s.Var)
		case *ir.Block:
			for i, inner := range s.Stmts {
				path = append(path, step{s, i})
				visit(inner)
				path = path[:len(path)-1]
			}
		case *ir.If:
			visit(s.Then)
			visit(s.Else)
		case *ir.Loop:
			visit(s.Init)
			visit(s.Body)
			visit(s.Post)
		}
	}
	visit(body)
	return mentions
}

// widen takes in another mention, which comes later in the text.
func (m *mention) widen(path []step) {
	for depth, at := range m.path {
		switch {
		case depth == len(path) || path[depth].block != at.block:
			m.path, m.alone = m.path[:depth], true
			return
		case path[depth].index != at.index:
			m.path, m.alone = m.path[:depth+1], false
			return
		}
	}
}
