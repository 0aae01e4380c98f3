package iml

import (
	"maps"
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/parse"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// Function  = ( "function" name | "main" ) "(" [ Parameter { "," Parameter } ] ")" [ ":" ( Type [ "[" "]" ] | "null" ) ] Block .
// Parameter = name ":" Type [ "[" "]" ] .
func (p parser) function() syntax.Stmt {
	f := new(syntax.Func)
	if p.Accept("function"); p.At("main") {
		f.Name = p.Word()
	} else {
		f.Name = p.newName("a function's name")
	}
	f.Params = parse.List(p.Parser, p.parameter)
	if p.Accept(":") {
		f.Result, f.List = p.result()
	}
	if p.At(";") && !p.Peek(1).Is("{") {
		p.Fail(p.Log.Errorf(p.Tok.Span, "function %s needs a body", f.Name).
			Hintf("there are no prototypes: a function can be called before its definition"))
	}
	p.Accept(";")
	f.Body = p.Block()
	return f
}

func (p parser) result() (typ *syntax.Name, list bool) {
	if p.At("null") {
		return p.Word(), false
	}
	return p.typ(), p.emptyBrackets()
}

// Brackets = [ "[" [ Expr ] "]" ] .
func (p parser) brackets() (list bool, length syntax.Expr) {
	if !p.Accept("[") {
		return false, nil
	}
	if !p.At("]") {
		length = p.expr()
	}
	if p.At(",") || p.At("]") && p.Peek(1).Is("[") {
		p.Fail(p.Log.Errorf(p.Tok.Span, "a list has one length").Hintf("for a grid, make one list of w * h elements, and use the index y * w + x"))
	}
	p.Expect("]")
	return true, length
}

func (p parser) emptyBrackets() bool {
	list, length := p.brackets()
	if length != nil {
		p.Log.Errorf(length.Extent(), "a parameter or a result has the length of the list that it is given").Hintf("leave the brackets empty")
	}
	return list
}

func (p parser) parameter() *syntax.Var {
	if meant := habit.IML.Type(p.Tok.Text); meant != "" && p.Peek(1).Kind == scan.Name {
		p.Fail(p.Log.Errorf(p.Tok.Span, "a parameter's type follows its name").Hintf("write %s : %s", p.Peek(1).Text, meant))
	}
	name := p.newName("a parameter's name")
	p.Expect(":")
	return &syntax.Var{Name: name, Type: p.typ(), List: p.emptyBrackets()}
}

// Declaration = "var" name { "," name } ":" Type Brackets [ "=" ( Expr | Braces ) ] ";" .
func (p parser) declaration() syntax.Stmt {
	p.Next()
	d := new(syntax.Decl)
	for more := true; more; more = p.Accept(",") {
		d.Vars = append(d.Vars, &syntax.Var{Name: p.Declares(p.newName("a variable's name"))})
	}
	if p.At("[") {
		p.Fail(p.Log.Errorf(p.Tok.Span, "a list's length follows its type").Hintf("write var %s : integer[256];", p.Last().Text))
	}
	if !p.Accept(":") {
		p.Expected(`":" and a type`)
	}
	typ := p.typ()
	list, length := p.brackets()
	for _, v := range d.Vars {
		v.Type, v.List, v.Length = typ, list, length
	}
	if p.At("=") && len(d.Vars) > 1 {
		p.Fail(p.Log.Errorf(p.Tok.Span, "only a variable that is declared alone can be given a value"))
	}
	if list && p.At("=") && p.Peek(1).Is("{") {
		p.Next()
		d.Vars[0].Value = p.Braces(p.expr)
	} else if p.Accept("=") {
		d.Vars[0].Value = p.expr()
	}
	p.Semicolon()
	return d
}

func (p parser) newName(role string) *syntax.Name {
	name := p.Name(role)
	if strings.HasPrefix(name.Text, "_") {
		p.Log.Errorf(name.Span, "a name must start with a letter")
	}
	return name
}

// Type = "integer" | "real" | "string" | "pixel" | "image" .
func (p parser) typ() *syntax.Name {
	switch {
	case p.atType():
	case p.At("null"):
		p.Log.Errorf(p.Tok.Span, "only a function's result can be null")
	case p.Tok.Kind != scan.Name:
		p.Expected("a type")
	case habit.IML.Type(p.Tok.Text) != "":
		p.Log.Errorf(p.Tok.Span, "unknown type %s", p.Tok).Hintf("write %s", habit.IML.Type(p.Tok.Text)).Replace(p.Tok.Text, habit.IML.Type(p.Tok.Text))
	default:
		p.Log.Errorf(p.Tok.Span, "unknown type %s", p.Tok).
			Hintf("the types are integer, real, string, pixel and image").Suggest(p.Tok.Text, slices.Collect(maps.Keys(types)))
	}
	return p.Word()
}

func (p parser) atType() bool {
	_, ok := types[p.Tok.Text]
	return ok && p.Tok.Kind == scan.Symbol
}
