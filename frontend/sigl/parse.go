package sigl

import (
	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/infer"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
)

type parser struct {
	*scan.Parser
	names
	tree    *infer.Program
	out     *ir.Program
	library infer.Library
	first   source.Span // of the script's first token
	broken  bool        // the tree lacks something, for a reason that has been reported

	block    *block
	function *function // nil at the top level
	loops    int       // around the statement
	penReads []*infer.Read
	assigned map[infer.Expr]source.Span // the text of each assignment whose value is used
	param    *ir.Param                  // declared by the statement being parsed
}

// A block is a pair of braces, or the top level, while it is parsed.
type block struct {
	*infer.Block
	pen     *infer.Var
	ownsPen bool // or else it is still the outer block's
	guards  int  // the ifs and loops that have opened since the brace
}

func newParser(tokens []scan.Token, log *source.Log) *parser {
	return &parser{
		Parser: scan.NewParser(tokens, habit.SIGL, log), names: newNames(tokens), first: tokens[0].Span,
		tree: new(infer.Program), out: new(ir.Program), library: infer.Library{Dialect: routines, Text: text},
		assigned: map[infer.Expr]source.Span{},
	}
}

var statementStarts = []string{
	"break", "color", "continue", "do", "ellipse", "for", "fun", "if", "line", "polygon", "return", "rotate", "scale", "translate", "while",
}

func (p *parser) try(parse func()) {
	p.broken = !p.Try(statementStarts, parse) || p.broken
}

// reject reports an error that leaves the tree unfit for inference.
func (p *parser) reject(at source.Span, format string, args ...any) *source.Diagnostic {
	p.broken = true
	return p.Log.Errorf(at, format, args...)
}

// open starts a scope, which lasts until its result is called. With no pen of
// its own, it uses the outer block's.
func (p *parser) open(pen *infer.Var) (done func()) {
	outer := p.block
	if p.block = (&block{Block: new(infer.Block), pen: pen, ownsPen: pen != nil}); pen == nil {
		p.block.pen = outer.pen
	} else {
		pen.Scope = p.block.Block
	}
	p.vars.Push()
	return func() {
		p.vars.Pop()
		p.block = outer
	}
}

// Script = { Function | Statement } .
func (p *parser) script() {
	p.open(newPen(p.first))
	for p.Tok.Kind != scan.End {
		switch {
		case p.At("fun"):
			p.try(p.declaration)
		case p.At("}"):
			p.reject(p.Next().Span, `this "}" closes nothing`)
		default:
			p.try(p.blockItem)
		}
	}
	p.warnOfIdleMain()
	p.tree.Top, p.out.Footer = p.block.Block, p.Leading().Above
}

// takeHeader gives the program the comment that opens the script.
func (p *parser) takeHeader(first scan.Token, comments *source.Comments) {
	if first.Span == p.first {
		p.out.Header = comments.Detach()
	}
}

// Function = "fun" name "(" [ name { "," name } ] ")" Block .
func (p *parser) declaration() {
	comments := p.Leading()
	p.takeHeader(p.Next(), &comments)
	f := p.declareFunc(p.Name("a function's name"))
	pen := newPen(f.Span)
	defer p.open(pen)()
	p.function = f
	defer func() { p.function = nil }()

	f.Comments, f.Params = comments, scan.List(p.Parser, p.declareParam)
	f.arity = len(f.Params)
	f.Body = p.braces()
	f.takePen(pen)
	p.tree.Funcs = append(p.tree.Funcs, f.Func)
}

// braces fills the block that has just been opened.
//
//	Block = "{" { Statement } "}" .
func (p *parser) braces() *infer.Block {
	open, b := p.Expect("{"), p.block
	// A function in the first column means that this block was left open.
	for !p.At("}") && p.Tok.Kind != scan.End && !(p.At("fun") && p.Tok.Span.Column() == 1) {
		p.try(p.blockItem)
	}
	b.Closing = p.Leading().Above
	b.End = p.Close(open).Span
	return b.Block
}

// blockItem adds a statement to the current block.
func (p *parser) blockItem() {
	if p.Accept(";") {
		return
	}
	first, b := p.Tok, p.block
	pen, reads := b.pen, len(p.penReads)
	b.guards = 0
	s := p.commented()
	p.takeHeader(first, &s.Source().Comments)
	if p.param != nil && p.param.Doc == "" {
		p.param.Doc = s.Source().Comments.Doc()
	}
	p.param = nil
	if _, plain := s.(*infer.Eval); b.pen != pen && !plain {
		p.copyPen(pen, p.penReads[reads:], first.Span)
	}
	b.Stmts = append(b.Stmts, s)
}

func (p *parser) commented() infer.Stmt { return scan.Commented(p.Parser, p.statement) }

// hoist adds an assignment ahead of the statement that is being parsed.
func (b *block) hoist(v *infer.Var, value infer.Expr) {
	b.Stmts = append(b.Stmts, eval(&infer.Set{Var: v, Value: value, At: value.Span()}))
}

func eval(x infer.Expr) *infer.Eval { return &infer.Eval{Origin: ir.Origin{Span: x.Span()}, X: x} }

func typed(x ir.Expr) infer.Expr { return &infer.Typed{Expr: x} }
