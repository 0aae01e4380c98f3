package infer

import (
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

type (
	// A Choose is C's ?: operator. Its Cond is sure to be a Bool, as an If's is.
	Choose struct {
		Cond, Then, Else Expr
		At               source.Span
	}

	// A sequence evaluates two expressions, and has the value of the second.
	sequence struct{ first, second Expr }
)

func (e *Choose) Span() source.Span   { return e.At }
func (e *sequence) Span() source.Span { return e.first.Span() }

func (c *checker) choose(e *Choose) ir.Expr {
	cond, t := c.test(e.Cond), c.in.exprs[e].representation()
	then, otherwise := coerce(c.held(e.Then), t, subject(e.Then)), coerce(c.held(e.Else), t, subject(e.Else))
	if cond.Type() == ir.Invalid || then.Type() == ir.Invalid || otherwise.Type() == ir.Invalid {
		return ir.NewBad(e.At)
	}
	return ir.NewChoose(cond, then, otherwise, e.At)
}

func (c *checker) sequence(e *sequence) ir.Expr {
	args, types := c.arguments(operands(e), c.value)
	if x := c.diverging(types, args); x != nil {
		return x
	}
	return ir.NewSequence(args[0], args[1])
}

// branching turns an assignment or a return of a choice into an if.
func branching(s ir.Stmt) ir.Stmt {
	choice, ok := ir.OwnExpr(s).(*ir.Choose)
	if _, discarded := s.(*ir.Eval); !ok || discarded {
		return s
	}
	branch := func(x ir.Expr) *ir.Block {
		clone := ir.Clone(s, nil)
		ir.SetOwnExpr(clone, x)
		*clone.Source() = ir.Origin{Span: x.Span()}
		return &ir.Block{Stmts: []ir.Stmt{branching(clone)}}
	}
	test, otherwise := &ir.If{Origin: *s.Source(), Cond: choice.Cond, Then: branch(choice.Then)}, branch(choice.Else)
	if _, returns := s.(*ir.Return); returns {
		return &ir.Block{Stmts: append([]ir.Stmt{test}, otherwise.Stmts...)}
	}
	if chained, ok := otherwise.Stmts[0].(*ir.If); ok {
		test.Else = chained
	} else {
		test.Else = otherwise
	}
	return test
}
