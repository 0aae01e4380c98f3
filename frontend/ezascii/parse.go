package ezascii

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/parse"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

type parser struct {
	*parse.Parser
	survey
	heading *syntax.Func // of the function being parsed; empty at the top level

	barsEnd bool // "||" is two of a for's separators, and no operator
	inValue bool // in what ends a statement, outside any brackets
}

var (
	functionStarts  = []string{"fun", "Fun"}
	statementStarts = []string{"for", "fun", "Fun", "if", "return"}
)

// Parse reads a script of either dialect, and logs its syntax errors. With a nil
// loader it follows no include.
func Parse(file *source.File, loader *source.Loader, log *source.Log) *syntax.Tree {
	p := &parser{Parser: newPreprocessor(loader, log).Start(file), heading: new(syntax.Func)}
	p.survey, p.Grammar = newSurvey(p.Rest()), parse.Grammar{
		Language: habit.EZASCII, Statement: p.statement, Starters: statementStarts, Lines: true, BareFuncs: true,
		AtTopLevel: func() bool { return p.At(functionStarts...) && p.AtMargin() },
	}
	return p.Script(functionStarts, p.function)
}

// Function = ( "fun" | "Fun" ) ( name | "main" ) Params Block .
func (p *parser) function() syntax.Stmt {
	f, outer := new(syntax.Func), p.heading
	defer func() { p.heading = outer }()
	if p.Next(); p.At("main") {
		f.Name = p.Word()
	} else {
		f.Name = p.Name("a function's name")
	}
	f.Params, p.heading = p.Params(), f
	f.Body = p.Block()
	return f
}

// Statement = Block | If | For | ( Return | Simples ) [ ";" ] .
func (p *parser) statement() syntax.Stmt {
	var s syntax.Stmt
	p.barsEnd, p.inValue = false, false // a statement that failed may have left them set
	switch {
	case p.At("{"):
		return p.Block()
	case p.At("if"):
		return p.ifStmt()
	case p.At("for"):
		return p.forStmt()
	case p.At("else"):
		p.Fail(p.Log.Errorf(p.Tok.Span, `this "else" has no "if"`))
	case p.At(functionStarts...):
		p.Fail(p.Log.Errorf(p.Tok.Span, "a function cannot be declared inside a block"))
	case p.At("return"):
		s = p.returnStmt()
	default:
		s = p.simples()
	}
	if !p.atStatementEnd() || p.headsChoice(s) {
		p.Expected(`";" or the end of the line`)
	}
	p.Accept(";")
	return s
}

func (p *parser) atStatementEnd() bool { return p.At(";", "}", "else") || p.Tok.NewLine || p.AtEnd() }

// headsChoice reports whether s is a call that a block and an else follow. That is
// wrong in any case, and failing here lets a word such as elif be explained.
func (p *parser) headsChoice(s syntax.Stmt) bool {
	if eval, ok := s.(*syntax.Eval); !ok || !p.At("{") {
		return false
	} else if _, ok := eval.X.(*syntax.Call); !ok {
		return false
	}
	depth, rest := 0, p.Rest()
	end := slices.IndexFunc(rest, func(t scan.Token) bool {
		if t.Is("{") {
			depth++
		} else if t.Is("}") {
			depth--
		}
		return depth == 0
	})
	return end >= 0 && rest[end+1].Is("else")
}

// Return = "return" [ Expr ] .
func (p *parser) returnStmt() syntax.Stmt {
	p.Leaves()
	if p.Next(); p.atStatementEnd() {
		return new(syntax.Return)
	}
	return &syntax.Return{Value: p.lastExpr()}
}

// body parses what an if or a for controls, which is nothing if an else is next.
func (p *parser) body() *syntax.Block {
	if p.At("else") {
		return &syntax.Block{Origin: source.Origin{Span: p.Last().Span.After()}}
	}
	b := p.Body()
	if b.Braced() && p.At(";") && p.Peek(1).Is("else") {
		p.Next()
	}
	return b
}

// If = "if" "(" Commas ")" [ Body ] Else .
func (p *parser) ifStmt() syntax.Stmt {
	p.Next()
	return &syntax.If{Cond: p.Condition(p.commas), Then: p.body(), Else: p.Else(p.ifStmt, p.body)}
}

// For     = "for" ( Clauses | "(" Clauses ")" ) Body .
// Clauses = [ Simples ] "|" [ Expr ] "|" [ Simples ] .
func (p *parser) forStmt() syntax.Stmt {
	p.Next()
	loop, enclosed := new(syntax.Loop), p.Accept("(")
	if !p.At("|", "||") {
		p.barsEnd = !p.barAhead()
		loop.Init, p.barsEnd = p.Spanned(p.simples), false
	}
	if p.Accept(";"); !p.Accept("||") {
		p.separator()
		if !p.At("|") {
			loop.Cond = p.expr()
		}
		p.Accept(";")
		p.separator()
	}
	if !p.At("{", ")", "if", "for", "return", ";") {
		loop.Post = p.Spanned(p.simples)
	}
	if p.At(";") && (p.Peek(1).Is("{") || p.Peek(1).Is(")") || p.Implied()) {
		p.Next()
	}
	if enclosed {
		p.Expect(")")
	}
	loop.Body = p.body()
	return loop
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
