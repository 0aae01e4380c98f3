// Package order makes Go evaluate expressions as a script does.
//
// A script evaluates strictly from left to right. Go promises that order only
// among calls and the logical operators. It may read a variable, or divide,
// before or after any call beside it. It also has no assignment or choice
// inside an expression. So wherever the order could show:
//
//   - operands.go moves an assignment, a choice, or one side of a clash over a
//     variable into a statement of its own, ahead of the expression;
//   - divisions.go makes a call of a division that may fault;
//   - elements.go does the same for an element of a list, or its length.
//
// This file finds room for those statements. All else stays as it was written.
package order

import (
	"github.com/imagen2go/imagen2go/codegen/effects"
	"github.com/imagen2go/imagen2go/frontend/ir"
)

// Fix rewrites a function's body in place, closures included. Afterwards it has
// no ir.Set and no ir.Sequence, and any ir.Choose may evaluate both its sides.
func Fix(params []*ir.Var, body *ir.Block, table *effects.Table) {
	f := &fixer{table: table, taken: map[string]bool{}}
	for _, v := range params {
		f.taken[v.Name] = true
	}
	ir.WalkMentions(body, func(v *ir.Var) { f.taken[v.Name] = f.taken[v.Name] || !v.Global })
	for _, b := range ir.Bodies(body) {
		f.block(b)
		ir.Prune(b)
		ir.WalkStmt(b, func(s ir.Stmt) { ir.SetOwnExpr(s, f.checks(ir.OwnExpr(s))) })
	}
}

type fixer struct {
	table *effects.Table
	taken map[string]bool // the names of the function's own variables
}

func (f *fixer) block(b *ir.Block) {
	stmts := b.Stmts
	b.Stmts = nil
	for _, s := range stmts {
		b.Add(f.stmt(s)...)
	}
}

// stmt returns what stands for s.
func (f *fixer) stmt(s ir.Stmt) []ir.Stmt {
	switch s := s.(type) {
	case nil:
		return nil
	case *ir.Block:
		f.block(s)
	case *ir.Loop:
		return f.loop(s)
	case *ir.If:
		f.block(s.Then)
		if otherwise := f.stmt(s.Else); len(otherwise) > 1 {
			s.Else = &ir.Block{Stmts: otherwise}
		}
	}
	before, x := f.split(ir.OwnExpr(s))
	if x != nil {
		ir.SetOwnExpr(s, x)
	}
	if before == nil {
		return []ir.Stmt{s}
	}
	if _, dropped := s.(*ir.Eval); !dropped || f.acts(x) {
		before = append(before, s)
	}
	return ir.Replacing(s, before)
}

func (f *fixer) acts(x ir.Expr) bool {
	return ir.Contains(x, func(x ir.Expr) bool {
		_, call := x.(*ir.Call)
		return call || !f.table.Own(x).IsPure()
	})
}

// loop moves a test or a step that needs statements into the body.
func (f *fixer) loop(l *ir.Loop) []ir.Stmt {
	var before []ir.Stmt
	if init := f.stmt(l.Init); len(init) > 0 {
		before, l.Init = init[:len(init)-1], init[len(init)-1]
		if _, declares := l.Init.(*ir.Declare); !declares && !isSimple(l.Init) {
			before, l.Init = init, nil
		}
	}
	f.block(l.Body)

	post, cond := l.Post, l.Cond
	step := func() []ir.Stmt { return f.stmt(ir.Clone(post, nil)) }
	if stmts := step(); len(stmts) == 1 && isSimple(stmts[0]) {
		l.Post = stmts[0]
	} else if l.Post = nil; post != nil {
		endRounds(l.Body, step)
	}

	test := func() []ir.Stmt { return f.stmt(breakUnless(cond)) }
	if stmts, rest := f.split(cond); stmts == nil {
		l.Cond = rest
	} else {
		if l.TestLast {
			endRounds(l.Body, test)
		} else {
			l.Body.Stmts = append(test(), l.Body.Stmts...)
		}
		l.Cond, l.TestLast = nil, false
	}
	return ir.Replacing(l, append(before, l))
}

func isSimple(s ir.Stmt) bool {
	_, assigns := s.(*ir.Assign)
	_, evaluates := s.(*ir.Eval)
	return assigns || evaluates
}

var opposites = map[ir.Op]ir.Op{ir.Lt: ir.Ge, ir.Le: ir.Gt, ir.Gt: ir.Le, ir.Ge: ir.Lt}

func breakUnless(cond ir.Expr) ir.Stmt {
	at, failed := originOf(cond), ir.Negate(cond, cond.Span())
	// With a real, NaN fails both a test and its opposite.
	if b, ok := cond.(*ir.Binary); ok && opposites[b.Op] != "" && b.X.Type() != ir.Real {
		failed = ir.NewBinary(b.X, opposites[b.Op], b.Y, b.At)
	}
	return &ir.If{Origin: at, Cond: failed, Then: &ir.Block{Stmts: []ir.Stmt{&ir.Break{Origin: at}}}}
}

// endRounds adds statements wherever a round of a loop ends.
func endRounds(body *ir.Block, stmts func() []ir.Stmt) {
	beforeContinues(body, stmts)
	body.Add(stmts()...)
}

func beforeContinues(b *ir.Block, stmts func() []ir.Stmt) {
	old := b.Stmts
	b.Stmts = nil
	for _, s := range old {
		switch s.(type) {
		case *ir.Continue:
			b.Add(stmts()...)
		case *ir.Block, *ir.If:
			for _, inner := range ir.BlocksOf(s) {
				beforeContinues(inner, stmts)
			}
		}
		b.Add(s)
	}
}

func originOf(x ir.Expr) ir.Origin { return ir.Origin{Span: x.Span()} }
