package imagen

import (
	"fmt"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

func (l *lowerer) block(b *block) *ir.Block {
	out := &ir.Block{Origin: b.Origin, Closing: b.closing, End: b.end}
	for _, s := range b.stmts {
		out.Add(l.stmts(s)...)
	}
	return out
}

// stmts lowers s, which may be nil, to as many statements as it takes.
func (l *lowerer) stmts(s stmt) []ir.Stmt {
	var out []ir.Stmt
	if d, ok := s.(*definition); ok {
		for _, declare := range l.definition(d) {
			out = append(out, declare)
		}
	} else if lowered := l.stmt(s); lowered != nil {
		out = append(out, lowered)
	}
	return out
}

func (l *lowerer) stmt(s stmt) ir.Stmt {
	switch s := s.(type) {
	case *block:
		return l.block(s)
	case *assignment:
		v := l.vars[s.target.symbol]
		if v == nil {
			return &ir.Eval{Origin: s.Origin, X: l.value(s.value)}
		}
		return &ir.Assign{Origin: s.Origin, Var: v, Value: l.stored(s.value, v.Type, fmt.Sprintf("%q", v.Name))}
	case *callStmt:
		return &ir.Eval{Origin: s.Origin, X: l.call(s.call)}
	case *ifStmt:
		return &ir.If{Origin: s.Origin, Cond: l.test(s.cond), Then: l.block(s.then), Else: l.stmt(s.otherwise)}
	case *loop:
		return l.loop(s)
	case *jump:
		if l.loops == 0 {
			l.log.Errorf(s.Span, "%q is not inside a loop", s.word)
		}
		if s.word == "break" {
			return &ir.Break{Origin: s.Origin}
		}
		return &ir.Continue{Origin: s.Origin}
	case *returnStmt:
		return &ir.Return{Origin: s.Origin, Value: l.result(s)}
	}
	return nil
}

func (l *lowerer) loop(s *loop) ir.Stmt {
	init := l.stmts(s.init)
	out := &ir.Loop{Origin: s.Origin, TestLast: s.testLast, Post: l.stmt(s.post)}
	if s.cond != nil {
		out.Cond = l.test(s.cond)
	}
	l.loops++
	out.Body = l.block(s.body)
	l.loops--
	switch len(init) {
	case 0:
	case 1:
		out.Init = init[0]
	default:
		// A Loop has room for one Declare.
		out.Origin = ir.Origin{Span: s.Span}
		return &ir.Block{Origin: s.Origin, Stmts: append(init, out)}
	}
	return out
}

func (l *lowerer) result(s *returnStmt) ir.Expr {
	name, want := l.current.name, l.current.symbol.typ()
	switch {
	case s.value == nil && want != ir.Void:
		l.log.Errorf(s.Span, "function %s must return a value", name)
	case s.value != nil && want == ir.Void:
		l.log.Errorf(s.value.span(), "function %s is void, so it cannot return a value", name)
	case s.value != nil:
		return l.stored(s.value, want, "the result of "+name.String())
	}
	return nil
}
