package parse

import (
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// Statements parses those of the top level, up to a closing brace or the end of the file.
func (p *Parser) Statements() (stmts []syntax.Stmt) {
	for !p.At("}") && !p.AtEnd() {
		if !p.acceptEmpty() {
			stmts = append(stmts, p.Try(p.Starters, p.Statement))
		}
	}
	return stmts
}

// inside parses the statements after the brace at token number open.
func (p *Parser) inside(open int) (stmts []syntax.Stmt) {
	for {
		switch {
		case p.atStrayBrace(open):
			p.skipStrayBrace()
		case p.At("}") || p.AtEnd() || p.outdented(open) || p.AtTopLevel != nil && p.AtTopLevel():
			return stmts
		case !p.acceptEmpty():
			stmts = append(stmts, p.Try(p.Starters, p.Statement))
		}
	}
}

// acceptEmpty consumes a ";" that stands alone, in a language that has them.
func (p *Parser) acceptEmpty() bool { return !p.NoSemicolons && p.Accept(";") }

// Block = "{" { Statement | ";" } "}" .
func (p *Parser) Block() *syntax.Block {
	p.Nest()
	defer p.Unnest()
	start := p.index
	b := &syntax.Block{Open: p.Expect("{").Span}
	b.Stmts = p.inside(start)
	b.Closing, b.End = p.Leading().Above, p.Tok.Span
	if p.outdented(start) || !p.Accept("}") {
		p.reportUnclosed(start)
	}
	b.Span = p.Since(b.Open)
	return b
}

// reportUnclosed also excuses the block's names, since some may belong outside it.
func (p *Parser) reportUnclosed(open int) {
	if !p.quiet && p.Last().Kind != scan.Bad {
		p.Log.Errorf(p.tokens[open].Span, `this "{" is never closed`)
	}
	p.unclosed, p.quiet = p.unclosed-1, true
	p.excuse(open)
}

// Body parses what an if or a loop controls.
func (p *Parser) Body() *syntax.Block {
	if p.At("{") {
		return p.Block()
	}
	p.Nest()
	defer p.Unnest()
	if p.emptyBody() {
		return &syntax.Block{Origin: source.Origin{Span: p.Last().Span}}
	}
	defer p.unbraced()()
	s := p.Commented(p.Statement)
	return &syntax.Block{Origin: source.Origin{Span: s.Extent()}, Stmts: []syntax.Stmt{s}}
}

// Condition parses a test with the parentheses that belong to its statement.
func (p *Parser) Condition(expr func() syntax.Expr) syntax.Expr { return p.Paren(expr).X }

// continues consumes a keyword that carries a statement on after a body.
func (p *Parser) continues(keyword string) bool {
	if p.SpareSemicolon && p.Last().Is("}") && p.At(";") && p.Peek(1).Is(keyword) {
		p.Next()
	}
	return p.Accept(keyword)
}

// Else parses what may follow the first body of an if, and returns it or nil.
//
//	Else = [ "else" ( If | Body ) ] .
func (p *Parser) Else(ifStmt func() syntax.Stmt, body func() *syntax.Block) syntax.Stmt {
	if !p.continues("else") {
		return nil
	}
	if !p.At("if") {
		return body()
	}
	p.Link()
	defer p.Unlink(1)
	return p.Commented(ifStmt)
}

// While = "while" "(" Expr ")" Body .
func (p *Parser) While(expr func() syntax.Expr) syntax.Stmt {
	p.Next()
	return &syntax.Loop{Cond: p.Condition(expr), Body: p.Body()}
}

// Do = "do" Body "while" "(" Expr ")" ";" .
func (p *Parser) Do(expr func() syntax.Expr) syntax.Stmt {
	p.Next()
	loop := &syntax.Loop{Body: p.Body(), TestLast: true}
	if !p.continues("while") {
		p.Expected(`"while"`)
	}
	loop.Cond = p.Condition(expr)
	p.Semicolon()
	return loop
}

// For = "for" "(" [ Init ] ";" [ Expr ] ";" [ Post ] ")" Body .
func (p *Parser) For(init func() syntax.Stmt, expr func() syntax.Expr, post func() syntax.Stmt) syntax.Stmt {
	p.Next()
	p.Expect("(")
	loop := &syntax.Loop{Init: p.clause(init, ";")}
	if !p.At(";") {
		loop.Cond = expr()
	}
	p.Expect(";")
	loop.Post, loop.Body = p.clause(post, ")"), p.Body()
	return loop
}

func (p *Parser) clause(parse func() syntax.Stmt, closer string) (s syntax.Stmt) {
	if !p.At(closer) {
		s = p.Spanned(parse)
	}
	p.Expect(closer)
	return s
}

// AtJump reports whether a break or a continue statement is next, in a language
// that does not reserve the words: only what follows tells them from names.
func (p *Parser) AtJump() bool {
	next := p.Peek(1)
	return p.Tok.Kind == scan.Name && (p.Tok.Text == "break" || p.Tok.Text == "continue") &&
		(next.Is(";") || next.Is("}") || next.NewLine && next.Kind == scan.Name)
}

// Jump = "break" | "continue" .
func (p *Parser) Jump() syntax.Stmt {
	p.Leaves()
	return &syntax.Jump{Word: p.Next().Text}
}

// Return = "return" [ Expr ] .
func (p *Parser) Return(expr func() syntax.Expr) syntax.Stmt {
	p.Leaves()
	if p.Next(); p.At(";", "}") {
		return new(syntax.Return)
	}
	return &syntax.Return{Value: expr()}
}

// Script parses the top level of a language that has statements there, as well as functions.
//
//	Script = { Function | Statement | ";" } .
func (p *Parser) Script(keywords []string, function func() syntax.Stmt) *syntax.Tree {
	var stmts []syntax.Stmt
	for !p.AtEnd() {
		switch {
		case p.acceptEmpty():
		case p.At(keywords...):
			stmts = append(stmts, p.Try(p.Starters, function))
		case p.At("}"):
			stmts = append(stmts, &syntax.Bad{Origin: source.Origin{Span: p.Tok.Span}})
			p.skipStrayBrace()
		default:
			stmts = append(stmts, p.Try(p.Starters, p.Statement))
		}
	}
	return p.Finish(stmts)
}

// Params parses a function's, in a language that declares no types.
//
//	Params = "(" [ name { "," name } ] ")" .
func (p *Parser) Params() []*syntax.Var {
	return List(p, func() *syntax.Var { return &syntax.Var{Name: p.Name("a parameter's name")} })
}
