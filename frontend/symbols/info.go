package symbols

import (
	"cmp"
	"slices"

	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// Info is the outcome of checking a tree.
type Info struct {
	Tree    *syntax.Tree
	Globals *Scope    // its Parent is the language's universe
	Members []*Symbol // the language's fields and methods, which are in no scope

	// Uses has every name that stands for something, where it is defined too.
	Uses map[*syntax.Name]*Symbol
	// Types has the uses of a variable whose type depends on the place.
	Types map[*syntax.Name]string
}

// NewInfo returns an Info that knows only the language's own names.
func NewInfo(tree *syntax.Tree, universe *Scope) *Info {
	return &Info{Tree: tree, Globals: &Scope{Parent: universe}, Uses: map[*syntax.Name]*Symbol{}, Types: map[*syntax.Name]string{}}
}

// Merge replaces each key, in every use and scope, with the symbol that it has turned out to be.
func (info *Info) Merge(into map[*Symbol]*Symbol) {
	if len(into) == 0 {
		return
	}
	for name, s := range info.Uses {
		info.Uses[name] = cmp.Or(into[s], s)
	}
	info.Globals.replace(into)
}

// TypeOf returns the type that a name has where it stands, or "".
func (info *Info) TypeOf(name *syntax.Name) string {
	if s := info.Uses[name]; s != nil {
		return cmp.Or(info.Types[name], s.Type)
	}
	return ""
}

// ScopeAt returns the innermost scope around a place.
func (info *Info) ScopeAt(at source.Span) *Scope {
	scope := info.Globals
	for {
		i := slices.IndexFunc(scope.Children, func(s *Scope) bool { return info.precedes(s.From, at) && !info.follows(at, s.To) })
		if i < 0 {
			return scope
		}
		scope = scope.Children[i]
	}
}

// precedes reports whether a starts before b does.
func (info *Info) precedes(a, b source.Span) bool {
	if a.File == b.File {
		return a.Start < b.Start
	}
	return info.Tree.Index(a) < info.Tree.Index(b)
}

// follows reports whether a starts after the last character of b.
func (info *Info) follows(a, b source.Span) bool {
	if a.File == b.File {
		return a.Start >= b.End && a.Start > b.Start
	}
	return info.precedes(b, a)
}

// Visible returns the symbols that can be named at a place, the innermost first.
// A variable and a function of one name are both there.
func (info *Info) Visible(at source.Span) []*Symbol {
	type key struct {
		name     string
		callable bool
	}
	var visible []*Symbol
	seen := map[key]bool{}
	for scope := info.ScopeAt(at); scope != nil; scope = scope.Parent {
		for _, s := range slices.Backward(scope.Symbols) {
			if k := (key{s.Name, s.IsCallable()}); !seen[k] && info.isDefinedAt(s, at) {
				seen[k], visible = true, append(visible, s)
			}
		}
	}
	return visible
}

// Lookup returns what a name would mean at a place, or nil. It serves for text
// that Uses does not cover, because it is not yet a statement.
func (info *Info) Lookup(name string, at source.Span, accept Filter) *Symbol {
	return info.ScopeAt(at).Find(name, func(s *Symbol) bool { return accept(s) && info.isDefinedAt(s, at) })
}

func (info *Info) isDefinedAt(s *Symbol, at source.Span) bool {
	return s.Predeclared() || s.Hoisted || !info.precedes(at, s.Span)
}
