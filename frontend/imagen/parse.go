package imagen

import (
	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
)

type parser struct{ *scan.Parser }

var (
	declarationStarts = []string{"default", "int", "string", "void"}
	statementStarts   = []string{"default", "int", "string", "void", "do", "for", "if", "return", "while"}
)

// Script = { Definition ";" | Function | ";" } .
func (p parser) script() *script {
	tree := new(script)
	for p.Tok.Kind != scan.End {
		if p.Accept(";") {
			continue
		}
		p.Try(declarationStarts, func() { tree.decls = append(tree.decls, scan.Commented(p.Parser, p.declaration)) })
	}
	tree.footer = p.Leading().Above
	return tree
}

func (p parser) declaration() stmt {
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
		return d.Hintf("write %s", nearest)
	}
	return d.Hintf("the types are int and string; an image is held in an int").Suggest(p.Tok.Text, statementStarts)
}

func (p parser) atFunction() bool {
	return p.At("int", "string", "void") && p.Peek(1).Kind == scan.Name && p.Peek(2).Is("(")
}

// Function = ( Type | "void" ) name "(" [ Type name { "," Type name } ] ")" Block .
func (p parser) function() stmt {
	f := &function{result: p.Next(), name: p.Next()}
	f.params = scan.List(p.Parser, func() *variable {
		return &variable{typ: p.dataType(), name: p.Name("a parameter's name")}
	})
	if p.At(";") {
		p.Fail(p.Log.Errorf(p.Tok.Span, "function %s needs a body", f.name).
			Hintf("there are no prototypes: define a function before the ones that call it"))
	}
	f.body = p.block()
	return f
}

// Type = "int" | "string" .
func (p parser) dataType() scan.Token {
	switch {
	case p.At("void"):
		p.Fail(p.Log.Errorf(p.Tok.Span, "a variable cannot be void"))
	case p.Tok.Kind == scan.Name && p.Peek(1).Kind == scan.Name:
		p.Fail(p.unknownType())
	case !p.At("int", "string"):
		p.Expected("int or string")
	}
	return p.Next()
}

// Definition = [ "default" ] Type name [ "=" Expr ] { "," name [ "=" Expr ] } .
func (p parser) definition() stmt {
	d := &definition{isDefault: p.Accept("default")}
	typ := p.dataType()
	for more := true; more; more = p.Accept(",") {
		v := &variable{typ: typ, name: p.Name("a variable's name")}
		if p.Accept("=") {
			v.value = p.expr()
		}
		d.vars = append(d.vars, v)
	}
	return d
}
