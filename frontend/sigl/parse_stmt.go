package sigl

import (
	"github.com/imagen2go/imagen2go/frontend/infer"
	"github.com/imagen2go/imagen2go/frontend/scan"
)

// Statement = Block | If | While | For | Transform | Path | Simple ";" .
func (p *parser) statement() infer.Stmt {
	p.Nest()
	defer p.Unnest()
	switch {
	case p.At("{"):
		defer p.open(nil)()
		return p.braces()
	case p.At("if"):
		return p.ifStmt()
	case p.At("while"):
		return p.whileStmt()
	case p.At("for"):
		return p.forStmt()
	case p.At("translate", "rotate", "scale"):
		return p.transform()
	case p.At("polygon"), p.At("line") && !p.Peek(1).Is("("):
		return p.path()
	case p.At("else"):
		p.Fail(p.Log.Errorf(p.Tok.Span, `this "else" has no "if"`))
	case p.At("fun"):
		p.Fail(p.Log.Errorf(p.Tok.Span, "a function cannot be declared inside a block"))
	}
	s := p.simple()
	p.Semicolon()
	return s
}

// Simple = Do | Jump | Return | Command | Expr .
func (p *parser) simple() infer.Stmt {
	switch {
	case p.At("do"):
		return p.doStmt()
	case p.At("break", "continue"):
		return p.jump()
	case p.At("return"):
		return p.returnStmt()
	case p.atCommand():
		return eval(p.command())
	}
	return eval(p.assignment(false))
}

// body parses what an if or a loop controls. Only braces make it a scope.
func (p *parser) body() *infer.Block {
	if p.EmptyBody() {
		return new(infer.Block)
	}
	if p.At("{") {
		return p.statement().(*infer.Block)
	}
	defer p.Unbraced()()
	return &infer.Block{Stmts: []infer.Stmt{p.commented()}}
}

// skipSpare passes over a ";" between a closing brace and the given keyword.
func (p *parser) skipSpare(keyword string) {
	if p.Last().Is("}") && p.At(";") && p.Peek(1).Is(keyword) {
		p.Next()
	}
}

func (p *parser) condition() infer.Expr { return p.test(p.parenthesised()) }

// If = "if" "(" Expr ")" Statement [ "else" Statement ] .
func (p *parser) ifStmt() infer.Stmt {
	p.Next()
	p.block.guards++
	s := &infer.If{Cond: p.condition(), Then: p.body()}
	switch p.skipSpare("else"); {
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

func (p *parser) loopBody() *infer.Block {
	p.loops++
	defer func() { p.loops-- }()
	return p.body()
}

// While = "while" "(" Expr ")" Statement .
func (p *parser) whileStmt() infer.Stmt {
	p.Next()
	p.block.guards++
	return &infer.Loop{Cond: p.condition(), Body: p.loopBody()}
}

// Do = "do" Statement "while" "(" Expr ")" .
func (p *parser) doStmt() infer.Stmt {
	p.Next()
	p.block.guards++
	body := p.loopBody()
	p.skipSpare("while")
	p.Expect("while")
	return &infer.Loop{Body: body, Cond: p.condition(), TestLast: true}
}

// For = "for" "(" [ Expr ] ";" [ Expr ] ";" [ Expr ] ")" Statement .
func (p *parser) forStmt() infer.Stmt {
	p.Next()
	p.Expect("(")
	loop := &infer.Loop{Init: p.clause(";")}
	p.block.guards++
	if !p.At(";") {
		loop.Cond = p.test(p.expr())
	}
	p.Expect(";")
	loop.Post = p.clause(")")
	loop.Body = p.loopBody()
	return loop
}

func (p *parser) clause(closer string) (x infer.Expr) {
	if !p.At(closer) {
		x = p.assignment(false)
	}
	p.Expect(closer)
	return x
}

// Jump = "break" | "continue" .
func (p *parser) jump() infer.Stmt {
	p.Leaves()
	word := p.Next()
	if p.loops == 0 {
		p.reject(word.Span, "%s belongs inside a loop", word)
	}
	if word.Is("break") {
		return new(infer.Break)
	}
	return new(infer.Continue)
}

// Return = "return" [ Expr ] .
func (p *parser) returnStmt() infer.Stmt {
	p.Leaves()
	if word := p.Next(); p.function == nil {
		p.reject(word.Span, `"return" belongs inside a function`)
	}
	if p.At(";", "}") {
		return new(infer.Return)
	}
	return &infer.Return{Value: p.expr()}
}
