package symbols

import (
	"cmp"
	"slices"

	"github.com/imagen2go/imagen2go/frontend/source"
)

// A Scope is a stretch of a script, and the symbols that belong to it.
type Scope struct {
	Parent   *Scope
	Children []*Scope
	Symbols  []*Symbol

	// From and To are where it starts and ends. An include can put them in different
	// files. They are nowhere for the script as a whole, and for the universe around it.
	From, To source.Span

	byName map[string][]*Symbol
}

// NewUniverse returns the scope of a language's own names. Every script shares it.
func NewUniverse(predeclared ...*Symbol) *Scope {
	universe := new(Scope)
	for _, s := range predeclared {
		universe.Insert(s)
	}
	return universe
}

// Open returns a new scope inside s.
func (s *Scope) Open(from, to source.Span) *Scope {
	child := &Scope{Parent: s, From: from, To: to}
	s.Children = append(s.Children, child)
	return child
}

// A Cursor is the innermost scope, as a checker moves through a script.
type Cursor struct{ *Scope }

// Enter opens a scope, which is the innermost until the result is called.
func (c *Cursor) Enter(from, to source.Span) (leave func()) {
	c.Scope = c.Open(from, to)
	return func() { c.Scope = c.Parent }
}

// Insert adds a symbol, which hides an earlier one of its name.
func (s *Scope) Insert(symbol *Symbol) {
	if s.byName == nil {
		s.byName = map[string][]*Symbol{}
	}
	s.Symbols, s.byName[symbol.Name] = append(s.Symbols, symbol), append(s.byName[symbol.Name], symbol)
}

// replace swaps symbols for others of the same name, here and in the scopes inside.
func (s *Scope) replace(with map[*Symbol]*Symbol) {
	old := s.Symbols
	s.Symbols, s.byName = nil, nil
	for _, symbol := range old {
		s.Insert(cmp.Or(with[symbol], symbol))
	}
	for _, child := range s.Children {
		child.replace(with)
	}
}

// A Filter picks the symbols of one namespace, as (*Symbol).IsValue does.
type Filter func(*Symbol) bool

// Any is the Filter of a language that has one namespace.
func Any(*Symbol) bool { return true }

// Local returns the symbol of this very scope that has a name, or nil.
func (s *Scope) Local(name string, accept Filter) *Symbol {
	for _, symbol := range slices.Backward(s.byName[name]) {
		if accept(symbol) {
			return symbol
		}
	}
	return nil
}

// Find is Local, in this scope and then in those around it.
func (s *Scope) Find(name string, accept Filter) *Symbol {
	for ; s != nil; s = s.Parent {
		if symbol := s.Local(name, accept); symbol != nil {
			return symbol
		}
	}
	return nil
}

// Names returns all those that Find would find.
func (s *Scope) Names(accept Filter) []string {
	var names []string
	for ; s != nil; s = s.Parent {
		for _, symbol := range s.Symbols {
			if accept(symbol) {
				names = append(names, symbol.Name)
			}
		}
	}
	return names
}
