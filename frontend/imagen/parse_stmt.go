package imagen

import "github.com/imagen2go/imagen2go/frontend/scan"

// Block = "{" { Statement } "}" .
func (p parser) block() *block {
	p.Nest()
	defer p.Unnest()
	open, b := p.Expect("{"), new(block)
	// A function in the first column means that this block was left open.
	for !p.At("}") && p.Tok.Kind != scan.End && !(p.atFunction() && p.Tok.NewLine && p.Tok.Span.Column() == 1) {
		if !p.Accept(";") {
			p.Try(statementStarts, func() { b.stmts = append(b.stmts, scan.Commented(p.Parser, p.statement)) })
		}
	}
	b.closing = p.Leading().Above
	b.end = p.Close(open).Span
	return b
}

// body parses what an if or a loop controls, which is a scope even without braces.
func (p parser) body() *block {
	if p.At("{") {
		return p.block()
	}
	p.Nest()
	defer p.Unnest()
	if p.EmptyBody() {
		return new(block)
	}
	defer p.Unbraced()()
	return &block{stmts: []stmt{scan.Commented(p.Parser, p.statement)}}
}

// Statement = Block | If | While | Do | For | ( Return | Jump | Simple ) ";" .
func (p parser) statement() stmt {
	switch {
	case p.At("{"):
		return p.block()
	case p.At("if"):
		return p.ifStmt()
	case p.Accept("while"):
		return &loop{cond: p.condition(), body: p.body()}
	case p.At("do"):
		return p.doLoop()
	case p.At("for"):
		return p.forLoop()
	case p.At("else"):
		p.Fail(p.Log.Errorf(p.Tok.Span, `this "else" has no "if"`))
	case p.atFunction():
		p.Fail(p.Log.Errorf(p.Peek(1).Span, "a function cannot be defined inside another"))
	}
	s := p.unterminated()
	p.Semicolon()
	return s
}

// Return = "return" [ Expr ] .
// Jump   = "break" | "continue" .
func (p parser) unterminated() stmt {
	if p.Accept("return") {
		p.Leaves()
		if p.At(";", "}") {
			return new(returnStmt)
		}
		return &returnStmt{value: p.expr()}
	}
	if p.AtJump() {
		p.Leaves()
		return &jump{word: p.Next().Text}
	}
	return p.simple()
}

// Simple = Definition | name "=" Expr | Call .
func (p parser) simple() stmt {
	next := p.Peek(1)
	switch {
	case p.At(declarationStarts...), p.Tok.Kind == scan.Name && next.Kind == scan.Name && !next.NewLine:
		return p.definition()
	case p.Tok.Kind != scan.Name:
		p.Expected("a statement")
	}
	target := p.name()
	if p.At("(") {
		return &callStmt{call: p.call(target)}
	}
	switch {
	case p.At("=="):
		p.Fail(p.Log.Errorf(p.Tok.Span, `"==" compares; to assign, write "="`))
	case !p.At("="):
		p.Expected(`"=" or "("`)
	}
	p.Next()
	return &assignment{target: target, value: p.expr()}
}

func (p parser) condition() expr {
	p.Expect("(")
	cond := p.expr()
	p.Expect(")")
	return cond
}

// If = "if" "(" Expr ")" Statement [ "else" Statement ] .
func (p parser) ifStmt() stmt {
	p.Next()
	s := &ifStmt{cond: p.condition(), then: p.body()}
	switch {
	case !p.Accept("else"):
	case p.At("if"):
		p.Link()
		s.otherwise = scan.Commented(p.Parser, p.ifStmt)
		p.Unlink(1)
	default:
		s.otherwise = p.body()
	}
	return s
}

// Do = "do" Block "while" "(" Expr ")" ";" .
func (p parser) doLoop() stmt {
	p.Next()
	l := &loop{body: p.body(), testLast: true}
	p.Expect("while")
	l.cond = p.condition()
	p.Semicolon()
	return l
}

// For = "for" "(" [ Simple ] ";" [ Expr ] ";" [ Simple ] ")" Statement .
func (p parser) forLoop() stmt {
	p.Next()
	p.Expect("(")
	l := &loop{init: p.clause(";")}
	if !p.At(";") {
		l.cond = p.expr()
	}
	p.Expect(";")
	if p.At(declarationStarts...) {
		p.Expected("an assignment")
	}
	l.post = p.clause(")")
	l.body = p.body()
	return l
}

func (p parser) clause(closer string) stmt {
	if p.Accept(closer) {
		return nil
	}
	start := p.Tok.Span
	s := p.simple()
	s.Source().Span = p.Since(start)
	p.Expect(closer)
	return s
}
