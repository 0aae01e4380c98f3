package iml

import (
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
)

func (l *lowerer) block(b *block) *ir.Block {
	l.scopes.Push()
	defer l.scopes.Pop()
	return l.stmts(b)
}

func (l *lowerer) stmts(b *block) *ir.Block {
	out := &ir.Block{Origin: b.Origin, Closing: b.closing, End: b.end}
	for _, s := range b.stmts {
		out.Add(l.commented(s)...)
	}
	return out
}

// commented lowers s to as many statements as it takes. The first gets its comments.
func (l *lowerer) commented(s stmt) []ir.Stmt {
	origin := s.Source()
	l.doc = origin.Comments.Doc()
	out := l.stmt(s)
	for _, lowered := range out {
		lowered.Source().Span = origin.Span
	}
	out[0].Source().Comments = origin.Comments
	return out
}

func (l *lowerer) stmt(s stmt) (out []ir.Stmt) {
	switch s := s.(type) {
	case *block:
		out = append(out, l.block(s))
	case *declaration:
		for _, name := range s.names {
			v := l.newVar(name.Text, s.typ, name.Span)
			out = append(out, &ir.Declare{Var: v, Value: l.introduce(v, s)})
		}
	case *exprStmt:
		out = l.actions(s.x)
	case *printStmt:
		out = append(out, &ir.Eval{X: dialect.Call(l.log, dialect.Find("print"), l.arguments(s.values), s.Span)})
	case *ifStmt:
		out = append(out, l.ifStmt(s))
	case *loop:
		out = l.loop(s)
	case *jump:
		out = append(out, l.jump(s))
	case *returnStmt:
		out = l.returnStmt(s)
	}
	return out
}

// actions lowers an expression whose value is not used.
func (l *lowerer) actions(e expr) []ir.Stmt {
	if a, ok := e.(*assignment); ok {
		return l.chain(a)
	}
	return []ir.Stmt{l.action(e)}
}

// action is actions where there is room for only one statement.
func (l *lowerer) action(e expr) ir.Stmt {
	if a, ok := e.(*assignment); ok {
		to := l.place(a.target)
		return to.assign(l.fit(l.source(a.value, to), to))
	}
	return &ir.Eval{Origin: ir.Origin{Span: e.span()}, X: l.notNull(l.anyExpr(e))}
}

func (l *lowerer) ifStmt(s *ifStmt) ir.Stmt {
	out := &ir.If{Cond: l.test(s.cond), Then: l.block(s.then)}
	if s.otherwise != nil {
		out.Else = l.commented(s.otherwise)[0]
	}
	return out
}

func (l *lowerer) loop(s *loop) (before []ir.Stmt) {
	out := &ir.Loop{TestLast: s.testLast}
	if s.init != nil {
		// A Loop has room for only the last assignment of a chain.
		init := l.actions(s.init)
		before, out.Init = init[:len(init)-1], init[len(init)-1]
	}
	if s.cond != nil && !s.testLast {
		out.Cond = l.test(s.cond)
	}
	l.loops++
	out.Body = l.block(s.body)
	l.loops--
	// These follow the body, whose variables they may use.
	if s.testLast {
		out.Cond = l.test(s.cond)
	}
	if s.post != nil {
		out.Post = l.action(s.post)
	}
	return append(before, out)
}

func (l *lowerer) jump(s *jump) ir.Stmt {
	if l.loops == 0 {
		l.log.Errorf(s.Span, "%q is not inside a loop", s.word)
	}
	if s.word == "continue" {
		return new(ir.Continue)
	}
	return new(ir.Break)
}

func (l *lowerer) returnStmt(s *returnStmt) []ir.Stmt {
	name, want, out := l.current.name, l.current.result, new(ir.Return)
	switch {
	case s.value == nil:
		if want != nullType && want != invalidType {
			l.log.Errorf(s.Span, "function %s must return %s", name, want)
		}
	case name.Is("main"):
		status := l.stored(s.value, integerType, "the exit status")
		return []ir.Stmt{&ir.Eval{X: ir.NewInvoke(library.SetStatus, s.Span, status)}, out}
	case want == nullType:
		l.log.Errorf(s.value.span(), "function %s has no result, so it cannot return a value", name).
			Note(name.Span, "a result's type follows the parameters, as in ) : integer")
	default:
		out.Value = l.stored(s.value, want, "the result of "+name.String())
	}
	return []ir.Stmt{out}
}
