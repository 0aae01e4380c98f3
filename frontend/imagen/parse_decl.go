package imagen

import (
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/parse"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// types returns those of the version that Tok is read under.
func (p parser) types() []string {
	if p.newer() {
		return []string{"int", "real", "string", "image"}
	}
	return []string{"int", "string"}
}

// atBrackets reports whether the "[]" of a list's type lies some way ahead.
func (p parser) atBrackets(ahead int) bool {
	return p.newer() && p.Peek(ahead).Is("[") && p.Peek(ahead+1).Is("]")
}

// atType reports whether one is next. Only what follows tells real and image from names.
func (p parser) atType() bool {
	return p.At("int", "string") ||
		p.Tok.Kind == scan.Name && slices.Contains(p.types(), p.Tok.Text) && (p.Peek(1).IsWord() || p.atBrackets(1))
}

func (p parser) atDefinition() bool { return p.At(declarationStarts...) || p.atType() }

func (p parser) atFunction() bool {
	name := 1
	if p.atBrackets(1) {
		name += 2
	}
	return (p.At("void") || p.atType()) && p.Peek(name).Kind == scan.Name && p.Peek(name+1).Is("(")
}

func (p parser) unknownType() *source.Diagnostic {
	d := p.Log.Errorf(p.Tok.Span, "unknown type %s", p.Tok)
	nearest, newer := p.LanguageOf(p.Tok).Type(p.Tok.Text), habit.Imagen2.Type(p.Tok.Text)
	switch {
	case nearest != newer:
		return d.Hintf(`write %s; or start the file with #version "2.0", which has %s`, nearest, newer).Replace(p.Tok.Text, nearest)
	case nearest != "":
		return d.Hintf("write %s", nearest).Replace(p.Tok.Text, nearest)
	case p.newer():
		return d.Hintf("the types are int, real, string and image").Suggest(p.Tok.Text, append(p.types(), statementStarts...))
	}
	return d.Hintf("the types are int and string; an image is held in an int").Suggest(p.Tok.Text, statementStarts)
}

// Function = ( Type | "void" ) name "(" [ Parameter { "," Parameter } ] ")" Block .
func (p parser) function() syntax.Stmt {
	f := new(syntax.Func)
	if p.At("void") && !p.atBrackets(1) {
		f.Result = p.Word()
	} else {
		f.Result, f.List = p.dataType()
	}
	f.Name = p.Word()
	f.Params = parse.List(p.Parser, p.parameter)
	if p.At(";") {
		p.Fail(p.Log.Errorf(p.Tok.Span, "function %s needs a body", f.Name).
			Hintf("there are no prototypes: define a function before the ones that call it"))
	}
	f.Body = p.Block()
	return f
}

// Parameter = Type name [ "[" "]" ] .
func (p parser) parameter() *syntax.Var {
	typ, list := p.dataType()
	v := p.variable(typ, list, p.Name("a parameter's name"))
	if v.Length != nil {
		p.Fail(p.Log.Errorf(v.Length.Extent(), "a parameter has the length of the list that it is given").Hintf("write %s %s[]", typ.Text, v.Name.Text))
	}
	return v
}

// Type = ( "int" | "string" | "real" | "image" ) [ "[" "]" ] .
func (p parser) dataType() (typ *syntax.Name, list bool) {
	switch types := p.types(); {
	case p.At("void"):
		p.Fail(p.Log.Errorf(p.Tok.Span, "a variable cannot be void"))
	case p.Tok.IsWord() && slices.Contains(types, p.Tok.Text):
	case p.Tok.Kind == scan.Name && p.Peek(1).Kind == scan.Name:
		p.Fail(p.unknownType())
	default:
		p.Expected(strings.Join(types[:len(types)-1], ", ") + " or " + types[len(types)-1])
	}
	if typ = p.Word(); !p.atNewer("[") {
		return typ, false
	}
	if p.Next(); !p.Accept("]") {
		p.Fail(p.Log.Errorf(p.Tok.Span, "a list's length follows its name").Hintf("as in %s a[256];", typ.Text))
	}
	return typ, true
}

// Variable = name [ "[" [ Expr ] "]" ] .
func (p parser) variable(typ *syntax.Name, list bool, name *syntax.Name) *syntax.Var {
	v := &syntax.Var{Type: typ, List: list, Name: name}
	for p.atNewer("[") {
		if v.List {
			p.Fail(p.Log.Errorf(p.Tok.Span, "a list cannot hold lists").Hintf("for a grid, make one list of w * h elements, and use the index y * w + x"))
		}
		if p.Next(); !p.At("]") {
			v.Length = p.expr()
		}
		p.Expect("]")
		v.List = true
	}
	return v
}

// Definition = [ "default" ] Type Variable [ "=" Expr ] { "," Variable [ "=" Expr ] } .
func (p parser) definition() syntax.Stmt {
	d := &syntax.Decl{Default: p.Accept("default")}
	typ, list := p.dataType()
	for more := true; more; more = p.Accept(",") {
		v := p.variable(typ, list, p.Declares(p.Name("a variable's name")))
		if p.Accept("=") {
			v.Value = p.expr()
		}
		d.Vars = append(d.Vars, v)
	}
	return d
}
