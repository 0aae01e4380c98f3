package ezascii

import (
	"github.com/imagen2go/imagen2go/frontend/infer"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/scan"
)

// Statement = Block | If | For | ( Return | Simples ) [ ";" ] .
func (p *parser) statement() infer.Stmt {
	var s infer.Stmt
	switch {
	case p.At("{"):
		return p.block()
	case p.At("if"):
		return p.ifStmt()
	case p.At("for"):
		return p.forStmt()
	case p.At("else"):
		p.Fail(p.Log.Errorf(p.Tok.Span, `this "else" has no "if"`))
	case p.At("fun", "Fun"):
		p.Fail(p.Log.Errorf(p.Tok.Span, "a function cannot be declared inside a block"))
	case p.At("return"):
		s = p.returnStmt()
	default:
		s = &infer.Block{Stmts: p.simples()}
	}
	if !p.atStatementEnd() {
		p.Expected(`";" or the end of the line`)
	}
	p.Accept(";")
	return s
}

func (p *parser) atStatementEnd() bool {
	return p.At(";", "}", "else") || p.Tok.NewLine || p.Tok.Kind == scan.End
}

// Return = "return" [ Expr ] .
func (p *parser) returnStmt() infer.Stmt {
	p.Leaves()
	if word := p.Next(); p.scope == p.globals {
		p.reject(word.Span, `"return" belongs inside a function`)
	}
	s := new(infer.Return)
	if !p.atStatementEnd() {
		s.Value = p.lastExpr()
	}
	p.scope.returns = append(p.scope.returns, s)
	return s
}

// If = "if" "(" Expr ")" [ Statement ] [ "else" Statement ] .
func (p *parser) ifStmt() infer.Stmt {
	p.Next()
	s := &infer.If{Cond: infer.Test(p.parenthesised()), Then: p.body()}
	switch {
	case !p.Accept("else"):
	case p.At("if"):
		p.Link()
		s.Else = scan.Commented(p.Parser, p.ifStmt)
		p.Unlink(1)
	default:
		s.Else = p.body()
	}
	return s
}

// For     = "for" ( Clauses | "(" Clauses ")" ) Statement .
// Clauses = [ Simples ] "|" [ Expr ] "|" [ Simples ] .
func (p *parser) forStmt() infer.Stmt {
	start := p.Next().Span
	loop, enclosed := new(infer.Loop), p.Accept("(")
	var before, after []infer.Stmt
	if !p.At("|", "||") {
		p.barsEnd = !p.barAhead()
		before = p.simples()
		p.barsEnd = false
	}
	if p.Accept(";"); !p.Accept("||") {
		p.separator()
		if !p.At("|") {
			loop.Cond = infer.Test(p.expr())
		}
		p.Accept(";")
		p.separator()
	}
	if !p.At("{", ")", "if", "for", "return", ";") {
		after = p.simples()
	}
	if p.At(";") && (p.Peek(1).Is("{") || p.Peek(1).Is(")") || p.Implied()) {
		p.Next()
	}
	if enclosed {
		p.Expect(")")
	}
	loop.Body, loop.Span = p.body(), start
	return withClauses(loop, before, after)
}

func (p *parser) separator() {
	if !p.Accept("|") {
		p.Expected(`"|", as in for i <- 0 | i < 9 | i <- i + 1`)
	}
}

// barAhead reports whether a for's clauses have a lone "|".
func (p *parser) barAhead() bool {
	for i := 0; ; i++ {
		if t := p.Peek(i); t.Is("|") || t.Is("{") || t.Is("for") || t.Kind == scan.End {
			return t.Is("|")
		}
	}
}

// withClauses gives a loop one statement for each clause, and puts the others
// before it and at the end of its body. No "continue" can skip those.
func withClauses(loop *infer.Loop, before, after []infer.Stmt) infer.Stmt {
	if last := len(after) - 1; last >= 0 {
		loop.Post = after[last].(*infer.Eval).X
		loop.Body.Stmts = append(loop.Body.Stmts, after[:last]...)
	}
	if last := len(before) - 1; last >= 0 {
		loop.Init, before = before[last].(*infer.Eval).X, before[:last]
	}
	return &infer.Block{Stmts: append(before, loop)}
}

// Simples = Simple { "," Simple } .
func (p *parser) simples() []infer.Stmt {
	var stmts []infer.Stmt
	for more := true; more; more = p.Accept(",") {
		start := p.Tok.Span
		x := p.simple()
		if call, ok := x.(*infer.Call); ok {
			p.discarded[call] = true
		}
		stmts = append(stmts, &infer.Eval{Origin: ir.Origin{Span: p.Since(start)}, X: x})
	}
	return stmts
}
