package iml

import (
	"maps"
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
)

type parser struct{ *scan.Parser }

var (
	declarationStarts = []string{"var", "function", "main", "end"}
	statementStarts   = []string{"var", "do", "for", "if", "print", "return", "while"}
)

// Script = Heading { Declaration | Function | ";" } "end" [ "." ] .
func (p parser) script() *script {
	tree := new(script)
	p.Try(declarationStarts, func() { tree.header = p.heading() })
	hasMain := false
	for p.Tok.Kind != scan.End && !p.At("end") {
		hasMain = hasMain || p.At("main") || p.Peek(1).Is("main")
		if !p.Accept(";") {
			p.Try(declarationStarts, func() { p.global(tree) })
		}
	}
	if !hasMain && !p.Derailed() {
		p.Log.Errorf(p.Tok.Span, `the script has no "main"`).Hintf("it starts at main() { ... }")
	}
	p.ending()
	tree.footer = p.Leading().Above
	return tree
}

// Heading = "program" name ( ";" | ":" ) .
func (p parser) heading() []source.Remark {
	if !p.At("program") {
		if p.Tok.Kind != scan.Bad {
			p.Log.Errorf(p.Tok.Span, `expected "program", found %s`, p.Tok).Hintf("a script opens with: program Name;")
		}
		if !p.At(declarationStarts...) {
			p.Fail(nil)
		}
		return nil
	}
	remarks := p.Leading().Above
	p.Next()
	p.Name("the program's name")
	if !p.Accept(":") {
		p.Semicolon()
	}
	if beside := p.Trailing(); beside != "" {
		remarks = append(remarks, source.Remark{Text: beside})
	}
	return remarks
}

func (p parser) ending() {
	switch {
	case p.Derailed() || p.Last().Kind == scan.Bad:
	case !p.Accept("end"):
		p.Log.Errorf(p.Last().Span.After(), `missing "end." at the end of the script`)
	default:
		for p.At(".", ";") {
			p.Next()
		}
		if p.Tok.Kind != scan.End && p.Tok.Kind != scan.Bad {
			p.Log.Errorf(p.Tok.Span, `only comments can follow "end."`)
			p.Derail()
		}
	}
}

func (p parser) global(tree *script) {
	var reason *source.Diagnostic
	switch {
	case p.At("var"):
		tree.globals = append(tree.globals, scan.Commented(p.Parser, p.declaration))
		return
	case p.At("function", "main"):
		tree.functions = append(tree.functions, scan.Commented(p.Parser, p.function))
		return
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
}

// Function  = ( "function" name | "main" ) "(" [ Parameter { "," Parameter } ] ")" [ ":" ( Type | "null" ) ] Block .
// Parameter = name ":" Type .
func (p parser) function() *function {
	f := &function{result: nullType}
	if p.Accept("function"); p.At("main") {
		f.name = p.Next()
	} else {
		f.name = p.newName("a function's name")
	}
	f.params = scan.List(p.Parser, p.parameter)
	if p.Accept(":") && !p.Accept("null") {
		f.result = p.typ()
	}
	if p.At(";") && !p.Peek(1).Is("{") {
		p.Fail(p.Log.Errorf(p.Tok.Span, "function %s needs a body", f.name).
			Hintf("there are no prototypes: a function can be called before its definition"))
	}
	p.Accept(";")
	f.body = p.block()
	return f
}

func (p parser) parameter() parameter {
	if meant := habit.IML.Type(p.Tok.Text); meant != "" && p.Peek(1).Kind == scan.Name {
		p.Fail(p.Log.Errorf(p.Tok.Span, "a parameter's type follows its name").Hintf("write %s : %s", p.Peek(1).Text, meant))
	}
	name := p.newName("a parameter's name")
	p.Expect(":")
	return parameter{name, p.typ()}
}

// Declaration = "var" name { "," name } ":" Type [ "=" Expr ] ";" .
func (p parser) declaration() *declaration {
	p.Next()
	d := new(declaration)
	for more := true; more; more = p.Accept(",") {
		d.names = append(d.names, p.newName("a variable's name"))
	}
	if !p.Accept(":") {
		p.Expected(`":" and a type`)
	}
	d.typ = p.typ()
	if p.At("=") && len(d.names) > 1 {
		p.Fail(p.Log.Errorf(p.Tok.Span, "only a variable that is declared alone can be given a value"))
	}
	if p.Accept("=") {
		d.value = p.expr()
	}
	p.Semicolon()
	return d
}

func (p parser) newName(role string) scan.Token {
	name := p.Name(role)
	if strings.HasPrefix(name.Text, "_") {
		p.Log.Errorf(name.Span, "a name must start with a letter")
	}
	return name
}

// Type = "integer" | "real" | "string" | "pixel" | "image" .
func (p parser) typ() typ {
	switch {
	case p.atType():
		return types[p.Next().Text]
	case p.At("null"):
		p.Log.Errorf(p.Tok.Span, "only a function's result can be null")
	case p.Tok.Kind != scan.Name:
		p.Expected("a type")
	case habit.IML.Type(p.Tok.Text) != "":
		p.Log.Errorf(p.Tok.Span, "unknown type %s", p.Tok).Hintf("write %s", habit.IML.Type(p.Tok.Text))
	default:
		p.Log.Errorf(p.Tok.Span, "unknown type %s", p.Tok).
			Hintf("the types are integer, real, string, pixel and image").Suggest(p.Tok.Text, slices.Collect(maps.Keys(types)))
	}
	p.Next()
	return invalidType
}

func (p parser) atType() bool {
	_, ok := types[p.Tok.Text]
	return ok && p.Tok.Kind == scan.Symbol
}
