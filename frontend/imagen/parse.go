package imagen

import (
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
	pre := newPreprocessor(loader, log)
	p := parser{pre.Start(file)}
	p.Grammar = parse.Grammar{
		Language: habit.Imagen, Statement: p.statement, Starters: statementStarts,
		AtTopLevel: func() bool { return p.atFunction() && p.AtMargin() },
	}
	// Read by itself, a file without #version may be a few statements that a function includes.
	if loader == nil && !pre.Saw("version") {
		return p.Finish(p.script(p.statementOrFunction))
	}
	return p.Finish(p.script(p.declaration))
}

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
	case p.At(declarationStarts...):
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
		Hintf("a definition starts with int, string or void; statements belong inside a function")
}

func (p parser) unknownType() *source.Diagnostic {
	d := p.Log.Errorf(p.Tok.Span, "unknown type %s", p.Tok)
	if nearest := habit.Imagen.Type(p.Tok.Text); nearest != "" {
		return d.Hintf("write %s", nearest).Replace(p.Tok.Text, nearest)
	}
	return d.Hintf("the types are int and string; an image is held in an int").Suggest(p.Tok.Text, statementStarts)
}

func (p parser) atFunction() bool {
	return p.At("int", "string", "void") && p.Peek(1).Kind == scan.Name && p.Peek(2).Is("(")
}

// Function = ( Type | "void" ) name "(" [ Type name { "," Type name } ] ")" Block .
func (p parser) function() syntax.Stmt {
	f := &syntax.Func{Result: p.Word(), Name: p.Word()}
	f.Params = parse.List(p.Parser, func() *syntax.Var {
		return &syntax.Var{Type: p.dataType(), Name: p.Name("a parameter's name")}
	})
	if p.At(";") {
		p.Fail(p.Log.Errorf(p.Tok.Span, "function %s needs a body", f.Name).
			Hintf("there are no prototypes: define a function before the ones that call it"))
	}
	f.Body = p.Block()
	return f
}

// Type = "int" | "string" .
func (p parser) dataType() *syntax.Name {
	switch {
	case p.At("void"):
		p.Fail(p.Log.Errorf(p.Tok.Span, "a variable cannot be void"))
	case p.Tok.Kind == scan.Name && p.Peek(1).Kind == scan.Name:
		p.Fail(p.unknownType())
	case !p.At("int", "string"):
		p.Expected("int or string")
	}
	return p.Word()
}

// Definition = [ "default" ] Type name [ "=" Expr ] { "," name [ "=" Expr ] } .
func (p parser) definition() syntax.Stmt {
	d := &syntax.Decl{Default: p.Accept("default")}
	typ := p.dataType()
	for more := true; more; more = p.Accept(",") {
		v := &syntax.Var{Type: typ, Name: p.Declares(p.Name("a variable's name"))}
		if p.Accept("=") {
			v.Value = p.expr()
		}
		d.Vars = append(d.Vars, v)
	}
	return d
}
