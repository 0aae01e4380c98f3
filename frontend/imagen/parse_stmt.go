package imagen

import (
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// Statement = Block | If | While | Do | For | ( Return | Jump | Simple ) ";" .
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
	case p.At("for"):
		return p.For(p.simple, p.expr, p.step)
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

// Simple = Definition | name "=" Expr | Call .
func (p parser) simple() syntax.Stmt {
	next := p.Peek(1)
	switch {
	case p.At(declarationStarts...), p.Tok.Kind == scan.Name && next.Kind == scan.Name && !next.NewLine:
		return p.definition()
	case p.Tok.Kind != scan.Name:
		p.Expected("a statement")
	}
	target := p.Word()
	switch {
	case p.At("("):
		return &syntax.Eval{X: p.call(target)}
	case p.At("=="):
		p.Fail(p.Log.Errorf(p.Tok.Span, `"==" compares; to assign, write "="`))
	case !p.At("="):
		p.Expected(`"=" or "("`)
	}
	op, value := p.Next().Span, p.expr()
	return &syntax.Eval{X: &syntax.Assign{At: p.From(target.Span), Target: target, Op: op, Value: value}}
}

// step parses the last clause of a for, which defines nothing.
func (p parser) step() syntax.Stmt {
	if p.At(declarationStarts...) {
		p.Expected("an assignment")
	}
	return p.simple()
}
