package fotoscript

import (
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/scan"
)

// Script = { Statement } .
func (p *parser) script() *ir.Block {
	body := new(ir.Block)
	for p.statements(body); p.At("}"); p.statements(body) {
		p.Log.Errorf(p.Next().Span, `this "}" closes nothing`)
	}
	p.program.Footer = p.Leading().Above
	return body
}

// statements reads up to a closing brace or the end of the file.
func (p *parser) statements(into *ir.Block) {
	for p.Tok.Kind != scan.End && !p.At("}") {
		first := p.Peek(0).Span == p.Last().Span
		p.inArgument, p.inParens = false, 0
		p.Try(nil, func() {
			s := scan.Commented(p.Parser, p.statement)
			if first {
				p.program.Header = s.Source().Comments.Detach()
			}
			if param, ok := s.(*parameter); ok {
				p.document(param)
			} else {
				into.Add(s)
			}
		})
	}
}

// Statement = If | While | Foreach | ( "break" | Set | Param | Command ) end of line .
func (p *parser) statement() ir.Stmt {
	var s ir.Stmt
	switch {
	case p.At("if"):
		return p.ifStmt(p.Next())
	case p.At("while"):
		return p.while()
	case p.At("foreach"):
		return p.foreach()
	case p.At("else"):
		p.Fail(p.Log.Errorf(p.Tok.Span, `this "else" follows no "if" or "foreach"`))
	case p.At("break"):
		s = p.breakStmt()
	case p.At("set"):
		s = p.set()
	case p.Tok.Kind == scan.Name && p.Tok.Text == "param":
		s = p.param()
	default:
		s = &ir.Eval{X: p.command()}
	}
	if !p.atLineEnd() {
		p.expected("the end of the line")
	}
	return s
}

// atLineEnd reports whether a simple statement has to end here.
func (p *parser) atLineEnd() bool { return p.Tok.NewLine || p.Tok.Kind == scan.End || p.At("}") }

// Block = "{" { Statement } "}" .
func (p *parser) block() *ir.Block {
	if !p.At("{") {
		p.expected(`"{"`)
	}
	p.Nest()
	p.blocks++
	defer func() { p.blocks--; p.Unnest() }()
	open, b := p.Next(), new(ir.Block)
	p.statements(b)
	b.Closing = p.Leading().Above
	b.End = p.Close(open).Span
	b.Span = p.Since(open.Span)
	return b
}

// If = "if" [ Expr ] Block [ "else" ( Block | If ) ] .
func (p *parser) ifStmt(keyword scan.Token) *ir.If {
	s := &ir.If{Cond: p.test(), Then: p.block()}
	if p.Accept("else") {
		if p.At("if") {
			p.Link()
			s.Else = p.ifStmt(p.Next())
			p.Unlink(1)
		} else {
			s.Else = p.block()
		}
	}
	s.Span = p.Since(keyword.Span)
	return s
}

// While = "while" [ Expr ] Block .
func (p *parser) while() ir.Stmt {
	p.Next()
	loop := &ir.Loop{Cond: p.test()}
	defer p.enter(loop)()
	loop.Body = p.block()
	return loop
}

// Foreach = "foreach" [ Expr ] Block [ "else" ( Block | If ) ] .
func (p *parser) foreach() ir.Stmt {
	keyword := p.Next()
	f := &foreach{outer: p.batch(keyword.Span), fotos: &ir.Var{Name: "fotos", Type: batchType}, repeated: len(p.loops) > 0}
	// The condition only tells the analyses that the loop may end, or never begin.
	loop := &ir.Loop{Cond: ir.NewInvoke(method("more", ir.Bool), keyword.Span)}
	p.foreaches[loop] = f

	defer p.enter(loop)()
	defer func(outer *ir.Var) { p.fotos = outer }(p.fotos)
	p.fotos = f.fotos
	choice := p.ifStmt(keyword)
	if loop.Body = choice.Then; choice.Else != nil || !ir.IsConst(choice.Cond, true) {
		loop.Body = &ir.Block{Stmts: []ir.Stmt{choice}}
	}
	return loop
}

func (p *parser) enter(loop *ir.Loop) (leave func()) {
	p.loops = append(p.loops, loop)
	return func() { p.loops = p.loops[:len(p.loops)-1] }
}

func (p *parser) breakStmt() ir.Stmt {
	p.Leaves()
	if keyword := p.Next(); len(p.loops) == 0 {
		p.Log.Errorf(keyword.Span, `"break" is not inside a loop`)
	}
	return new(ir.Break)
}

// test reads the condition before a block. Zero is true, and so is no test.
func (p *parser) test() ir.Expr {
	if p.At("{") {
		return ir.NewBool(true, p.Last().Span)
	}
	if p.At("fotos") {
		p.Fail(p.Log.Errorf(p.Tok.Span, `"fotos" cannot be a test`).Hintf("to visit every image, write foreach { ... }"))
	}
	x := p.expr()
	if !p.At("{") {
		return x // cut short by a mistake, which block reports
	}
	switch x.Type() {
	case ir.Bool, ir.Invalid:
		return x
	case ir.Real:
		p.Log.Warnf(x.Span(), "this test is not a comparison, so it is true when it is zero").
			Hintf("say which you mean, with == 0 or != 0")
		return ir.NewBinary(x, ir.Eq, ir.NewReal(0, x.Span()), x.Span())
	}
	p.Log.Errorf(x.Span(), "a test must be a comparison or a number, not %s", describe(x.Type()))
	return ir.NewBad(x.Span())
}

// expected is Expected for a language whose statements end with their line.
func (p *parser) expected(what string) {
	if p.Tok.NewLine && p.Tok.Span != p.Last().Span && what != "a command" {
		p.Fail(p.Log.Errorf(p.Last().Span.After(), "expected %s, found the end of the line", what))
	}
	p.Expected(what)
}
