package imagen

import (
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// Statement = Block | If | While | Do | Each | For | ( Return | Jump | Simple ) ";" .
func (p parser) statement() syntax.Stmt {
	var s syntax.Stmt
	switch {
	case p.At("{"):
		return p.Block()
	case p.At("if"):
		return p.ifStmt()
	case p.At("while"):
		return p.While(p.expr)
	case p.At("do"):
		return p.Do(p.expr)
	case p.atEach():
		return p.each()
	case p.At("for"):
		return p.For(p.start, p.expr, p.step)
	case p.At("else"):
		p.Fail(p.Log.Errorf(p.Tok.Span, `this "else" has no "if"`))
	case p.atFunction():
		p.Fail(p.Log.Errorf(p.Peek(1).Span, "a function cannot be defined inside another"))
	case p.At("return"):
		s = p.Return(p.expr)
	case p.AtJump():
		s = p.Jump()
	default:
		s = p.simple()
	}
	p.Semicolon()
	return s
}

// If = "if" "(" Expr ")" Body Else .
func (p parser) ifStmt() syntax.Stmt {
	p.Next()
	return &syntax.If{Cond: p.Condition(p.expr), Then: p.Body(), Else: p.Else(p.ifStmt, p.Body)}
}

// atEach reports whether a for has a ":" after its type and its name.
func (p parser) atEach() bool {
	return p.atNewer("for") && p.Peek(1).Is("(") && p.Peek(2).IsWord() && p.Peek(3).IsWord() && p.Peek(4).Is(":")
}

// Each = "for" "(" Type name ":" Expr ")" Body .
func (p parser) each() syntax.Stmt {
	p.Next()
	p.Expect("(")
	s := &syntax.Each{Var: p.parameter()}
	p.Expect(":")
	s.List = p.expr()
	p.Expect(")")
	s.Body = p.Body()
	return s
}

// Simple = Definition | Call | Place ( ( "=" | update ) Expr | "++" | "--" ) | ( "++" | "--" ) Place .
// Place  = ( name | Call | "(" Expr ")" ) Indexes .
func (p parser) simple() syntax.Stmt {
	next := p.Peek(1)
	switch {
	case p.atDefinition(), p.Tok.Kind == scan.Name && next.Kind == scan.Name && !next.NewLine:
		return p.definition()
	case p.At("++", "--"):
		op := p.Next()
		target := p.assignable(p.indexes(p.primary()))
		return &syntax.Eval{X: &syntax.Update{At: p.From(op.Span), Target: target, Op: op}}
	case p.Tok.Kind != scan.Name && !p.atNewer("("):
		p.Expected("a statement")
	}
	target := p.indexes(p.primary())
	if _, isCall := target.(*syntax.Call); isCall {
		return &syntax.Eval{X: target}
	}
	return &syntax.Eval{X: p.assignment(p.assignable(target))}
}

func (p parser) assignable(target syntax.Expr) syntax.Expr {
	switch target.(type) {
	case *syntax.Name, *syntax.Index:
	default:
		p.Fail(p.Log.Errorf(target.Extent(), "only a variable or an element can be changed"))
	}
	return target
}

// assignment parses what follows a variable or an element that starts a statement.
func (p parser) assignment(target syntax.Expr) syntax.Expr {
	switch _, isName := target.(*syntax.Name); {
	case p.At("++", "--"):
		op := p.Next()
		return &syntax.Update{At: p.From(target.Extent()), Target: target, Op: op}
	case p.At(updates...):
		op, value := p.Next(), p.expr()
		return &syntax.Update{At: p.From(target.Extent()), Target: target, Op: op, Value: value}
	case p.At("=="):
		p.Fail(p.Log.Errorf(p.Tok.Span, `"==" compares; to assign, write "="`))
	case isName && !p.At("="):
		p.Expected(`"=" or "("`)
	}
	op, value := p.Expect("=").Span, p.expr()
	return &syntax.Assign{At: p.From(target.Extent()), Target: target, Op: op, Value: value}
}

// start parses the first clause of a for.
func (p parser) start() syntax.Stmt {
	return p.clause("put the others before the loop, or define them together, as in int i = 0, j = 9")
}

func (p parser) clause(hint string) syntax.Stmt {
	s := p.simple()
	if p.At(",") {
		p.Fail(p.Log.Errorf(p.Tok.Span, `each part of a "for" holds only one statement`).Hintf("%s", hint))
	}
	return s
}

// step parses the last clause of a for, which defines nothing.
func (p parser) step() syntax.Stmt {
	if p.atDefinition() {
		p.Expected("an assignment")
	}
	return p.clause("put the others at the end of the loop's body, and before any continue")
}
