package codegen

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// block generates the inside of a pair of braces.
func (e *emitter) block(b *ir.Block) []jen.Code {
	e.locals.Push()
	defer e.locals.Pop()
	return e.stmts(b)
}

func (e *emitter) stmts(b *ir.Block) []jen.Code {
	var code []jen.Code
	for rest := b.Stmts; len(rest) > 0; {
		if e.outliner != nil {
			if n := e.partLength(rest); n > 0 {
				code, rest = append(code, e.part(rest[:n])...), rest[n:]
				continue
			}
		}
		origin, group := rest[0].Source(), rest[:together(rest)]
		comments := origin.Comments
		if len(rest) == len(b.Stmts) {
			comments = withoutLeadingGap(comments)
		}
		code = append(code, commented(comments, e.directive(origin.Span), e.group(group))...)
		for _, s := range group {
			if declare, ok := s.(*ir.Declare); ok && !e.read[declare.Var] {
				code = append(code, jen.Id("_").Op("=").Add(e.variable(declare.Var)))
			}
		}
		rest = rest[len(group):]
	}
	return append(code, remarks(b.Closing)...)
}

// together counts the statements at the start that make one in Go: those that
// the script declares in one statement and line, with one type and no value.
func together(stmts []ir.Stmt) int {
	first, ok := stmts[0].(*ir.Declare)
	if !ok || first.Value != nil {
		return 1
	}
	for i, s := range stmts[1:] {
		next, ok := s.(*ir.Declare)
		if !ok || next.Value != nil || next.Var.Type != first.Var.Type || !sideBySide(first.Var.Span, next.Var.Span) ||
			!next.Comments.Empty() {
			return 1 + i
		}
	}
	return len(stmts)
}

func (e *emitter) group(stmts []ir.Stmt) *jen.Statement {
	first, ok := stmts[0].(*ir.Declare)
	if !ok || first.Value != nil {
		return e.stmt(stmts[0])
	}
	typ := e.typ(first.Var.Type)
	var names []jen.Code
	for _, s := range stmts {
		names = append(names, e.locals.declare(s.(*ir.Declare).Var))
	}
	return jen.Var().List(names...).Add(typ)
}

func (e *emitter) stmt(s ir.Stmt) *jen.Statement {
	e.statement = s.Source().Span
	switch s := s.(type) {
	case *ir.Block:
		return jen.Block(e.block(s)...)
	case *ir.Declare:
		if zero, ok := s.Value.(*ir.Literal); ok && basicTypes[zero.Type()] == "" {
			return e.group([]ir.Stmt{&ir.Declare{Var: s.Var}})
		}
		return e.define(s.Var, s.Value)
	case *ir.Assign:
		return e.assign(s)
	case *ir.Eval:
		return e.eval(s.X)
	case *ir.If:
		return e.ifStmt(s)
	case *ir.Loop:
		return e.loop(s)
	case *ir.Break:
		return jen.Break()
	case *ir.Continue:
		return jen.Continue()
	case *ir.Return:
		if s.Value == nil {
			return jen.Return()
		}
		return jen.Return(e.expr(s.Value).code)
	}
	panic(fmt.Sprintf("no Go for a %T", s))
}

// define declares v with :=. The value is generated first, as it cannot see v.
func (e *emitter) define(v *ir.Var, value ir.Expr) *jen.Statement {
	code := e.typed(e.expr(value), v.Type).code
	return e.locals.declare(v).Op(":=").Add(code)
}

func (e *emitter) assign(s *ir.Assign) *jen.Statement {
	if ir.IsRead(s.Value, s.Var) {
		// go vet objects to x = x.
		return jen.Id("_").Op("=").Add(e.variable(s.Var))
	}
	b, ok := s.Value.(*ir.Binary)
	if !ok || !ir.IsRead(b.X, s.Var) || !e.canUpdate(b) {
		return e.variable(s.Var).Op("=").Add(e.expr(s.Value).code)
	}
	return e.update(e.variable(s.Var), b)
}

// update generates x = x op y, given the Go for x.
func (e *emitter) update(target *jen.Statement, b *ir.Binary) *jen.Statement {
	if one, ok := b.Y.(*ir.Literal); ok && (one.Int == 1 || one.Real == 1) && (b.Op == ir.Add || b.Op == ir.Sub) {
		return target.Op(string(b.Op + b.Op))
	}
	return target.Add(e.mark(b.At)).Op(string(b.Op) + "=").Add(e.besideType(b.Y, e.rightOperand(b)).code)
}

// canUpdate reports whether x = x op y can be written x op= y.
func (e *emitter) canUpdate(b *ir.Binary) bool {
	switch b.Type() {
	case ir.Int:
		return true
	case ir.Real:
		return b.Op != ir.Mul // see unfused
	case ir.String:
		return !e.Serve
	}
	return false
}

func (e *emitter) eval(x ir.Expr) *jen.Statement {
	code := e.expr(x).code
	switch x := x.(type) {
	case *ir.Call:
		return code
	case *ir.Invoke:
		// Go and go vet object to dropping the result of some that do nothing else.
		if x.Type() == ir.Void || !x.Routine.Effects.IsPure() && x.Routine.Go.Form != ir.OnList && !e.plainMake(x) {
			return code
		}
	}
	return jen.Id("_").Op("=").Add(code)
}

func (e *emitter) ifStmt(s *ir.If) *jen.Statement {
	code := jen.If(e.expr(s.Cond).code).Block(e.block(s.Then)...)
	for {
		switch next := s.Else.(type) {
		case nil:
			return code
		case *ir.Block:
			return code.Else().Block(e.block(next)...)
		case *ir.If:
			// Neither a directive nor a comment can stand between "else" and "if".
			s, e.place, e.statement = next, "", next.Span
			code.Else().If(e.expr(s.Cond).code).Block(append(remarks(withoutLeadingGap(s.Comments).Above), e.block(s.Then)...)...)
		}
	}
}

func (e *emitter) loop(l *ir.Loop) *jen.Statement {
	e.locals.Push()
	defer e.locals.Pop()
	var head *jen.Statement
	switch {
	case l.TestLast && !l.Endless():
		// In this form continue reaches the test, and the body's variables cannot.
		again := &ir.Var{Name: "again", Type: ir.Bool}
		head = jen.For(e.define(again, ir.NewBool(true, l.Span)), e.variable(again), e.variable(again).Op("=").Add(e.expr(l.Cond).code))
	case ir.IntrinsicOf(l.Cond) == ir.Range:
		head = jen.For(e.rangeClause(l.Init.(*ir.Declare), l.Body))
	case l.Init == nil && l.Post == nil:
		head = jen.For(e.condition(l))
	default:
		head = jen.For(e.clause(l.Init), e.condition(l), e.clause(l.Post))
	}
	var body []jen.Code
	if e.hosted() {
		body = append(body, e.directive(l.Span), e.check())
	}
	if declare, ok := l.Init.(*ir.Declare); ok && !e.read[declare.Var] && e.locals.has(declare.Var) {
		body = append(body, jen.Id("_").Op("=").Add(e.variable(declare.Var)))
	}
	return head.Block(append(body, e.block(l.Body)...)...)
}

func (e *emitter) condition(l *ir.Loop) *jen.Statement {
	if l.Endless() {
		return jen.Empty()
	}
	return e.expr(l.Cond).code
}

// clause generates a for's first or last part.
func (e *emitter) clause(s ir.Stmt) *jen.Statement {
	if declare, ok := s.(*ir.Declare); ok {
		return e.define(declare.Var, declare.AsAssign().Value)
	}
	if s == nil {
		return jen.Empty()
	}
	return e.stmt(s)
}
