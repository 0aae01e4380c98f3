package iml

import (
	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/parse"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

type parser struct{ *parse.Parser }

var (
	declarationStarts = []string{"var", "function", "main", "end"}
	statementStarts   = []string{"var", "do", "for", "if", "print", "return", "while"}
)

// Parse reads a script, and logs its syntax errors. IML has no includes.
func Parse(file *source.File, _ *source.Loader, log *source.Log) *syntax.Tree {
	p := parser{parse.New(scan.Scan(file, Lexemes, log), log)}
	p.Grammar = parse.Grammar{
		Language: habit.IML, Statement: p.statement, Starters: statementStarts, AtTopLevel: p.atTopLevel,
		SpareSemicolon: true, // the manual's grammar suggests one
	}
	return p.Finish(p.script())
}

// Script = Heading { Declaration | Function | ";" } End .
func (p parser) script() (stmts []syntax.Stmt) {
	if p.At(declarationStarts...) {
		p.reportNoHeading()
	} else {
		stmts = append(stmts, p.Try(declarationStarts, p.heading))
	}
	for !p.AtEnd() && !p.At("end") {
		if !p.Accept(";") {
			stmts = append(stmts, p.Try(declarationStarts, p.global))
		}
	}
	if p.At("end") {
		// It claims no comments, so those around it are the script's footer.
		return append(stmts, p.Spanned(p.end))
	}
	if !p.Derailed() && p.Last().Kind != scan.Bad {
		p.Log.Errorf(p.Last().Span.After(), `missing "end." at the end of the script`)
	}
	return stmts
}

// Heading = "program" name ( ";" | ":" ) .
func (p parser) heading() syntax.Stmt {
	if !p.Accept("program") {
		p.reportNoHeading()
		p.Fail(nil)
	}
	s := &syntax.Program{Name: p.Name("the program's name")}
	if !p.Accept(":") {
		p.Semicolon()
	}
	return s
}

func (p parser) reportNoHeading() {
	if p.Tok.Kind != scan.Bad {
		p.Log.Errorf(p.Tok.Span, `expected "program", found %s`, p.Tok).Hintf("a script opens with: program Name;")
	}
}

// End = "end" { "." | ";" } .
func (p parser) end() syntax.Stmt {
	quiet := p.Derailed() || p.Last().Kind == scan.Bad
	for p.Next(); p.At(".", ";"); {
		p.Next()
	}
	if !quiet && !p.AtEnd() && p.Tok.Kind != scan.Bad {
		p.Log.Errorf(p.Tok.Span, `only comments can follow "end."`)
	}
	return new(syntax.End)
}

func (p parser) global() syntax.Stmt {
	var reason *source.Diagnostic
	switch {
	case p.At("var"):
		return p.declaration()
	case p.At("function", "main"):
		return p.function()
	case p.Derailed() || p.Tok.Kind == scan.Bad:
	case p.At("}"):
		reason = p.Log.Errorf(p.Tok.Span, `this "}" closes nothing`)
	default:
		reason = p.Log.Errorf(p.Tok.Span, `expected "var", "function" or "main", found %s`, p.Tok).
			Hintf("statements belong inside a function").Suggest(p.Tok.Text, declarationStarts)
	}
	// One stray brace leaves a whole run of statements out here.
	p.Derail()
	p.Fail(reason)
	return nil
}
