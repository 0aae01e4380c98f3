package ezascii

import (
	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/infer"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
)

type parser struct {
	*scan.Parser
	*rules
	*names
	tree   *infer.Program
	out    *ir.Program
	broken bool // the tree lacks something, for a reason that has been reported

	barsEnd bool      // "||" is two of a for's separators, and no operator
	inValue bool      // in what ends a statement, outside any brackets
	param   *ir.Param // declared by the statement being parsed
}

func newParser(tokens []scan.Token, d Dialect, log *source.Log) *parser {
	p := &parser{Parser: scan.NewParser(tokens, habit.EZASCII, log), names: survey(tokens), tree: new(infer.Program), out: new(ir.Program)}
	p.Lines = true
	var mapping *ir.Var
	if p.assigned["map"] {
		mapping = &ir.Var{Name: "mapping", Type: mapType, Global: true}
		p.out.Globals = append(p.out.Globals, &ir.Global{Var: mapping})
	}
	p.rules = newRules(d, mapping)
	return p
}

var statementStarts = []string{"for", "fun", "Fun", "if", "return"}

func (p *parser) try(parse func()) {
	if !p.Try(statementStarts, parse) {
		p.broken, p.barsEnd, p.inValue = true, false, false
	}
}

// reject reports an error that leaves the tree unfit for inference.
func (p *parser) reject(at source.Span, format string, args ...any) *source.Diagnostic {
	p.broken = true
	return p.Log.Errorf(at, format, args...)
}

// Script = { Function | Statement } .
func (p *parser) script() {
	top := new(infer.Block)
	for p.Tok.Kind != scan.End {
		switch {
		case p.At("fun", "Fun"):
			p.try(p.function)
			p.scope = p.globals
		case p.At("}"):
			p.reject(p.Next().Span, `this "}" closes nothing`)
		default:
			p.try(func() { p.statementInto(top) })
		}
	}
	p.tree.Top, p.out.Footer = top, p.Leading().Above
}

// takeHeader gives the program the comment that opens the script.
func (p *parser) takeHeader(first scan.Token, comments *source.Comments) {
	if first.Span == p.first {
		p.out.Header = comments.Detach()
	}
}

// Function = ( "fun" | "Fun" ) ( name | "main" ) "(" [ name { "," name } ] ")" Block .
func (p *parser) function() {
	comments := p.Leading()
	p.takeHeader(p.Next(), &comments)
	name := p.Tok
	if !p.Accept("main") {
		p.Name("a function's name")
	}
	f := p.declareFunc(name)
	f.Comments = comments
	f.Params = scan.List(p.Parser, func() *infer.Var { return p.declareParam(p.Name("a parameter's name")) })
	if f.Name == "main" && len(f.Params) > 0 {
		p.reject(f.Params[0].Span, "main takes no arguments").Hintf("for a value from the command line, write name <- param(default)")
	}
	f.Body = p.block()
	p.tree.Funcs = append(p.tree.Funcs, f)
}

// Block = "{" { Statement } "}" .
func (p *parser) block() *infer.Block {
	p.Nest()
	defer p.Unnest()
	open, b := p.Expect("{"), new(infer.Block)
	// A function in the first column means that this block was left open.
	for !p.At("}") && p.Tok.Kind != scan.End && !(p.At("fun", "Fun") && p.Tok.Span.Column() == 1) {
		p.try(func() { p.statementInto(b) })
	}
	b.Closing = p.Leading().Above
	b.End = p.Close(open).Span
	return b
}

// body parses what an if or a for controls, which may be nothing.
func (p *parser) body() *infer.Block {
	if p.At("{") {
		b := p.block()
		if p.At(";") && p.Peek(1).Is("else") {
			p.Next()
		}
		return b
	}
	p.Nest()
	defer p.Unnest()
	b := new(infer.Block)
	if !p.At("else") && !p.EmptyBody() {
		defer p.Unbraced()()
		p.statementInto(b)
	}
	return b
}

// statementInto adds a statement to b. Braces make no scope, so the statements
// of an inner block are added one by one.
func (p *parser) statementInto(b *infer.Block) {
	if p.Accept(";") {
		return
	}
	first := p.Tok
	s := scan.Commented(p.Parser, p.statement)
	comments := &s.Source().Comments
	p.takeHeader(first, comments)
	if p.param != nil && p.param.Doc == "" {
		p.param.Doc = comments.Doc()
	}
	p.param = nil

	inner, ok := s.(*infer.Block)
	if !ok {
		b.Stmts = append(b.Stmts, s)
		return
	}
	if len(inner.Stmts) > 0 && !first.Is("{") {
		inner.Stmts[0].Source().Comments = *comments
	}
	b.Stmts = append(b.Stmts, inner.Stmts...)
}

// lineHas reports whether the symbol comes before the end of the line or of
// the statement.
func (p *parser) lineHas(symbol string) bool {
	for i := 1; !p.Peek(i).NewLine && p.Peek(i).Kind != scan.End && !p.Peek(i).Is(";"); i++ {
		if p.Peek(i).Is(symbol) {
			return true
		}
	}
	return false
}

// isArrow reports whether two tokens touch to make "<-".
func isArrow(less, minus scan.Token) bool {
	return less.Is("<") && minus.Is("-") && less.Span.End == minus.Span.Start
}

// atArrow reports whether "<-" lies some way ahead. It is an assignment only
// after the target that starts a statement: elsewhere, i<-1 compares.
func (p *parser) atArrow(ahead int) bool { return isArrow(p.Peek(ahead), p.Peek(ahead+1)) }

func (p *parser) skipArrow() {
	p.Expect("<")
	p.Expect("-")
}
