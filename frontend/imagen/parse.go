package imagen

import (
	"strings"

	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/parse"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

type parser struct{ *parse.Parser }

var (
	declarationStarts = []string{"default", "int", "string", "void"}
	statementStarts   = []string{"default", "int", "string", "void", "do", "for", "if", "return", "while"}
)

// Parse reads a script, and logs its syntax errors. With a nil loader it follows no include.
func Parse(file *source.File, loader *source.Loader, log *source.Log) *syntax.Tree {
	return parseAs(likelyVersion(file), file, loader, log)
}

func parseAs(lexemes *scan.Syntax, file *source.File, loader *source.Loader, log *source.Log) *syntax.Tree {
	pre := newPreprocessor(lexemes, loader, log)
	p := parser{pre.Start(file)}
	p.Grammar = parse.Grammar{
		Language: lexemes.Language, Statement: p.statement, Starters: statementStarts,
		AtTopLevel: func() bool { return p.atFunction() && p.AtMargin() },
	}
	// Read by itself, a file without #version may be a few statements that a function includes.
	if loader == nil && !pre.Saw("version") {
		return p.Finish(p.script(p.statementOrFunction))
	}
	return p.Finish(p.script(p.declaration))
}

// newer reports whether Tok is in a file of Imagen 2.0.
func (p parser) newer() bool { return p.LanguageOf(p.Tok) == habit.Imagen2 }

// atNewer is At for symbols that only Imagen 2.0 has a use for.
func (p parser) atNewer(symbols ...string) bool { return p.At(symbols...) && p.newer() }

// Script = { Definition ";" | Function | ";" } .
func (p parser) script(item func() syntax.Stmt) (decls []syntax.Stmt) {
	for !p.AtEnd() {
		if !p.Accept(";") {
			decls = append(decls, p.Try(declarationStarts, item))
		}
	}
	return decls
}

func (p parser) statementOrFunction() syntax.Stmt {
	if p.atFunction() || p.At("}") {
		return p.declaration()
	}
	return p.statement()
}

func (p parser) declaration() syntax.Stmt {
	switch {
	case p.atFunction():
		return p.function()
	case p.atDefinition():
		d := p.definition()
		p.Semicolon()
		return d
	}
	// One stray brace leaves a whole run of statements out here.
	var reason *source.Diagnostic
	if !p.Derailed() && p.Tok.Kind != scan.Bad {
		reason = p.reportStray()
	}
	p.Derail()
	p.Fail(reason)
	return nil
}

func (p parser) reportStray() *source.Diagnostic {
	switch {
	case p.Tok.Kind == scan.Name && p.Peek(1).Kind == scan.Name:
		return p.unknownType()
	case p.At("}"):
		return p.Log.Errorf(p.Tok.Span, `this "}" closes nothing`)
	}
	return p.Log.Errorf(p.Tok.Span, "expected a variable or a function, found %s", p.Tok).
		Hintf("a definition starts with %s or void; statements belong inside a function", strings.Join(p.types(), ", "))
}
