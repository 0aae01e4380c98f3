package fotoscript

import (
	"fmt"
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// closeLoops turns each foreach in b into a call that takes a closure.
func (l *lowerer) closeLoops(b *ir.Block) {
	for i, s := range b.Stmts {
		for _, inner := range ir.BlocksOf(s) {
			l.closeLoops(inner)
		}
		if loop, ok := s.(*ir.Loop); ok && l.foreaches[loop] != nil {
			b.Stmts[i] = &ir.Eval{Origin: loop.Origin, X: l.foreaches[loop].call(loop)}
		}
	}
}

func (f *foreach) call(loop *ir.Loop) ir.Expr {
	at := loop.Span
	f.replaceBreaks(loop.Body)
	f.nameFoto(loop)
	body := ir.NewClosure([]*ir.Var{{Name: "env", Type: ir.Env}, f.fotos}, loop.Body, at)

	var how ir.Expr = constant("InOrder", at)
	body.Verdict = "runs in order: " + f.obstacle
	if f.obstacle == "" {
		parallel := constant("Parallel", at)
		parallel.Routine.NoOpt = "InOrder"
		how, body.Verdict = parallel, "runs on all cores, a photo to each"
		for _, v := range f.shared {
			body.Details = append(body.Details, fmt.Sprintf("it runs in order if it could change %q, which every round reads", v.Name))
		}
	}
	if f.last {
		how = ir.NewBinary(how, ir.BitOr, constant("Last", at), at)
		body.Details = append(body.Details, "nothing after it uses the photos, so each is dropped when its round ends")
	}
	args := []ir.Expr{f.outer, how, body}
	for _, v := range f.shared {
		args = append(args, ir.NewRead(v, at))
	}
	return ir.NewInvoke(each, at, args...)
}

// replaceBreaks makes each break that leaves the loop a return from its closure.
func (f *foreach) replaceBreaks(b *ir.Block) {
	for i, s := range b.Stmts {
		switch s := s.(type) {
		case *ir.Break:
			stop := &ir.Eval{Origin: s.Origin, X: ir.NewInvoke(breakEach, s.Span, ir.NewRead(f.fotos, s.Span))}
			b.Stmts = append(b.Stmts[:i], stop, &ir.Return{Origin: ir.Origin{Span: s.Span}})
			return
		case *ir.If:
			for _, inner := range ir.BlocksOf(s) {
				f.replaceBreaks(inner)
			}
		}
	}
}

// nameFoto gives the current image a variable, if the body never moves to another.
func (f *foreach) nameFoto(loop *ir.Loop) {
	used, moves := false, false
	ir.WalkExprs(loop.Body, func(e ir.Expr) {
		used = used || calls(e, current)
		moves = moves || calls(e, setCurrent) || calls(e, openPath) || calls(e, createPhoto) || calls(e, each)
	})
	if !used || moves {
		return
	}
	foto := &ir.Declare{Origin: ir.Origin{Span: loop.Span}, Var: &ir.Var{Name: "foto", Type: photoType}}
	ir.WalkStmt(loop.Body, func(s ir.Stmt) {
		ir.SetOwnExpr(s, ir.Rewrite(ir.OwnExpr(s), func(e ir.Expr) ir.Expr {
			if !calls(e, current) {
				return e
			}
			foto.Value = ir.NewInvoke(current, loop.Span, ir.NewRead(f.fotos, loop.Span))
			return ir.NewRead(foto.Var, e.Span())
		}))
	})
	loop.Body.Stmts = slices.Insert(loop.Body.Stmts, 0, ir.Stmt(foto))
}
