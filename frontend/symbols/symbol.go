// Package symbols is what every language's Check finds out about names: their
// definitions, uses, types and scopes. It is filled in even where there are errors.
package symbols

import (
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// A Kind is a class of symbol.
type Kind uint8

const (
	Variable Kind = iota
	Constant      // of the language, such as SHIFT_UP
	Field         // of an image, a pixel or a canvas
	Function      // of the script
	Routine       // of the library, or built into the language
)

// A Symbol is what a name stands for.
type Symbol struct {
	Name string
	Kind Kind
	// Type is in the language's own words, as in "pixel" or "integer or real", and is
	// empty if it is unknown. For what is called, it is that of the result.
	Type   string
	Params []Param
	Doc    string

	// These are set for what the script defines.
	Span    source.Span // of the name, in its definition or its first assignment
	Decl    syntax.Stmt // the statement which that is in
	Hoisted bool        // it can be used above that place too

	// These are set for what the language defines.
	Entry *library.Entry // nil for what is not in the library
	Owner string         // for a member, the Type of what may stand before the operator
	Op    string         // and that operator: ".", "::" or "$"
}

// A Param is a parameter of something that is called.
type Param struct {
	Name, Type string
	Optional   bool
	Repeats    bool // it takes all further arguments
}

// IsCallable reports whether s is a function or a routine.
func (s *Symbol) IsCallable() bool { return s.Kind == Function || s.Kind == Routine }

// IsValue reports whether s is anything else.
func (s *Symbol) IsValue() bool { return !s.IsCallable() }

// Predeclared reports whether the language defines s, and not the script.
func (s *Symbol) Predeclared() bool { return s.Span.File == nil }

// Define returns the symbol that a name defines, in a statement whose comment describes it.
func Define(name *syntax.Name, kind Kind, decl syntax.Stmt) *Symbol {
	s := &Symbol{Name: name.Text, Kind: kind, Span: name.Span, Decl: decl}
	if _, inHeading := decl.(*syntax.Func); kind == Function || !inHeading {
		s.Doc = decl.Source().Comments.Doc()
	}
	return s
}

// Library returns a symbol for each routine that a dialect offers.
func Library(dialect library.Dialect) []*Symbol {
	var all []*Symbol
	for _, name := range dialect.Names() {
		e := dialect.Find(name)
		s := &Symbol{Name: name, Kind: Routine, Doc: e.Doc, Entry: e}
		if e.Result != nil {
			s.Type = e.Result.Label
		}
		for _, p := range e.Params {
			s.Params = append(s.Params, Param{p.Name, p.Label, p.Default != nil, p.Conversion == library.Formatted})
		}
		all = append(all, s)
	}
	return all
}
