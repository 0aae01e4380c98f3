package iml

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/scan"
)

// Block = "{" { Statement | ";" } "}" .
func (p parser) block() *block {
	p.Nest()
	defer p.Unnest()
	open, b := p.Expect("{"), new(block)
	for !p.At("}") && !p.atTopLevel() {
		if !p.Accept(";") {
			p.Try(statementStarts, func() { b.stmts = append(b.stmts, scan.Commented(p.Parser, p.statement)) })
		}
	}
	b.closing = p.Leading().Above
	b.end = p.Close(open).Span
	return b
}

// atTopLevel reports whether what comes next shows that a block was left open.
func (p parser) atTopLevel() bool {
	next := p.Peek(1)
	return p.Tok.Kind == scan.End || p.At("end") && (next.Is(".") || next.Kind == scan.End) ||
		p.At("function", "main") && p.Tok.NewLine && p.Tok.Span.Column() == 1
}

// body parses what an if or a loop controls, which is a scope even without braces.
func (p parser) body() *block {
	switch {
	case p.EmptyBody():
		return new(block)
	case p.At("{"):
		return p.block()
	}
	p.Nest()
	defer p.Unnest()
	defer p.Unbraced()()
	return &block{stmts: []stmt{scan.Commented(p.Parser, p.statement)}}
}

// continues consumes a keyword that carries a statement on after a body. The
// manual's grammar suggests a ";" after a closing brace, so one may come first.
func (p parser) continues(keyword string) bool {
	if p.Last().Is("}") && p.At(";") && p.Peek(1).Is(keyword) {
		p.Next()
	}
	return p.Accept(keyword)
}

// Statement = Block | Declaration | If | While | Do | For | Simple ";" .
// While     = "while" Condition Statement .
func (p parser) statement() stmt {
	switch {
	case p.At("{"):
		return p.block()
	case p.At("var"):
		return p.declaration()
	case p.At("if"):
		return p.ifStmt()
	case p.Accept("while"):
		return &loop{cond: p.parenthesised(), body: p.body()}
	case p.Accept("do"):
		return p.doLoop()
	case p.Accept("for"):
		return p.forLoop()
	case p.At("else"):
		p.Fail(p.Log.Errorf(p.Tok.Span, `this "else" has no "if"`))
	case p.At("function"):
		p.Fail(p.Log.Errorf(p.Tok.Span, "a function cannot be defined inside another"))
	}
	s := p.simple()
	p.Semicolon()
	return s
}

// Simple = "return" [ Expr ] | "print" Values | "break" | "continue" | Expr .
func (p parser) simple() stmt {
	switch {
	case p.Accept("print"):
		return &printStmt{values: p.printed()}
	case p.Accept("return"):
		p.Leaves()
		if p.At(";", "}") {
			return new(returnStmt)
		}
		return &returnStmt{value: p.expr()}
	case p.AtJump():
		p.Leaves()
		return &jump{word: p.Next().Text}
	}
	return &exprStmt{x: p.action()}
}

// action parses an expression that stands for its effects alone.
func (p parser) action() expr {
	if p.atStep() && p.Peek(2).Kind == scan.Name {
		p.rejectStep()
	}
	return p.expr()
}

// Values = [ Expr { "," Expr } ] | "(" [ Expr { "," Expr } ] ")" .
func (p parser) printed() []expr {
	if p.atWholeList() {
		return scan.List(p.Parser, p.expr)
	}
	var values []expr
	for more := !p.At(";"); more; more = p.Accept(",") {
		values = append(values, p.expr())
	}
	return values
}

// atWholeList tells print (a, b); from print (a + b) * c;.
func (p parser) atWholeList() bool {
	if !p.At("(") {
		return false
	}
	for ahead, depth := 1, 1; ; ahead++ {
		switch t := p.Peek(ahead); {
		case depth == 0:
			return t.Is(";") || t.Is("}") || t.NewLine && (t.Kind == scan.Name || slices.ContainsFunc(statementStarts, t.Is))
		case t.Is(";") || t.Kind == scan.End:
			return false
		case t.Is("("):
			depth++
		case t.Is(")"):
			depth--
		}
	}
}

// If = "if" Condition [ "then" ] Statement [ "else" Statement ] .
func (p parser) ifStmt() stmt {
	p.Next()
	s := &ifStmt{cond: p.parenthesised()}
	// The word is not reserved, so only what follows tells it from a variable.
	if next := p.Peek(1); p.Tok.Kind == scan.Name && p.Tok.Text == "then" && !next.Is("=") && !next.Is(".") && !next.Is("[") {
		p.Next()
	}
	s.then = p.body()
	if !p.continues("else") {
		return s
	}
	if p.At("if") {
		p.Link()
		defer p.Unlink(1)
		s.otherwise = scan.Commented(p.Parser, p.ifStmt)
	} else {
		s.otherwise = p.body()
	}
	return s
}

// Do = "do" Statement "while" Condition ";" .
func (p parser) doLoop() stmt {
	body := p.body()
	if !p.continues("while") {
		p.Expected(`"while"`)
	}
	cond := p.parenthesised()
	p.Semicolon()
	return &loop{body: body, cond: cond, testLast: true}
}

// For = "for" "(" [ Expr ] ";" [ Expr ] ";" [ Expr ] ")" Statement .
func (p parser) forLoop() stmt {
	p.Expect("(")
	return &loop{init: p.clause(p.action, ";"), cond: p.clause(p.expr, ";"), post: p.clause(p.action, ")"), body: p.body()}
}

func (p parser) clause(parse func() expr, closer string) (x expr) {
	if !p.At(closer) {
		x = parse()
	}
	p.Expect(closer)
	return x
}
