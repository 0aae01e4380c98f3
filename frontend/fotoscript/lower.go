package fotoscript

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/lower"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

type lowerer struct {
	*Checked
	lower.Lowerer
	foreaches map[*ir.Loop]*foreach
}

// Lower builds the program, or returns nil if there have been errors.
func (c *Checked) Lower() *ir.Program {
	if c.failed {
		return nil
	}
	l := &lowerer{Checked: c, foreaches: map[*ir.Loop]*foreach{}}
	l.Lowerer = lower.Lowerer{Values: c.values, Other: l.other}
	body := &ir.Block{Stmts: l.Stmts(c.info.Tree.Stmts...)}
	c.program.Header, c.program.Footer = l.header(body), c.info.Tree.Footer

	ir.Prune(body)
	l.plan(body, nil)
	declareVariables(body)
	l.closeLoops(body)

	var nowhere source.Span
	step := func(r *ir.Routine) []ir.Stmt {
		return []ir.Stmt{&ir.Eval{X: ir.NewInvoke(r, nowhere, ir.NewRead(c.fotos, nowhere))}}
	}
	body.Stmts = slices.Concat(step(startBatch), body.Stmts, step(finishBatch))
	c.program.Setup = []ir.Stmt{&ir.Assign{Var: c.fotos, Value: ir.NewInvoke(newBatch, nowhere)}}
	c.program.Run = &ir.Func{Name: "run", Result: ir.Void, Body: body}
	return c.program
}

// header takes the comment about the whole script from what its first statement became.
func (l *lowerer) header(body *ir.Block) []source.Remark {
	stmts := l.info.Tree.Stmts
	if len(stmts) == 0 {
		return nil
	}
	if global := l.params[stmts[0]]; global != nil {
		return global.Comments.Detach()
	}
	return body.Stmts[0].Source().Comments.Detach()
}

func (l *lowerer) other(s syntax.Stmt) []ir.Stmt {
	if global := l.params[s]; global != nil {
		global.Comments = s.Source().Comments
		return nil
	}
	if eval, ok := s.(*syntax.Eval); ok {
		return []ir.Stmt{lower.Action(eval.Origin, l.values[eval.X])}
	}
	return []ir.Stmt{l.foreach(s.(*syntax.Foreach))}
}

func (l *lowerer) foreach(s *syntax.Foreach) *ir.Loop {
	choice := l.If(s.Choice)
	// The condition only tells the analyses that the loop may end, or never begin.
	loop := &ir.Loop{Origin: s.Origin, Cond: ir.NewInvoke(method("more", ir.Bool), s.Span), Body: choice.Then}
	if choice.Else != nil || !ir.IsConst(choice.Cond, true) {
		loop.Body = &ir.Block{Stmts: []ir.Stmt{choice}}
	}
	l.foreaches[loop] = l.visits[s]
	return loop
}
