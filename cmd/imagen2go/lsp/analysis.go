package lsp

import (
	"slices"
	"sync"

	"github.com/imagen2go/imagen2go/codegen"
	"github.com/imagen2go/imagen2go/frontend"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/symbols"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// An analysis is one version of a script with its includes, parsed and checked.
// What not every edit needs is worked out when it is first asked for.
type analysis struct {
	script
	frontend.Script
	stamps map[string]stamp // of every file that it has tried to read
	views  map[*source.File]*view

	names    func() map[source.Span]*syntax.Name // those of Info.Uses
	broken   func() []source.Span                // see findBroken
	generate func() (codegen.Output, error)      // for a script without errors
}

func newAnalysis(s script, overlay source.Overlay) *analysis {
	a := &analysis{script: s, Script: s.lang.Load(s.path, overlay), stamps: map[string]stamp{}, views: map[*source.File]*view{}}
	a.names, a.broken = sync.OnceValue(a.indexNames), sync.OnceValue(a.findBroken)
	a.generate = sync.OnceValues(func() (codegen.Output, error) { return codegen.Generate(a.Program, codegen.Options{}) })
	return a
}

func (a *analysis) indexNames() map[source.Span]*syntax.Name {
	names := make(map[source.Span]*syntax.Name, len(a.Info.Uses))
	for name := range a.Info.Uses {
		names[name.Span] = name
	}
	return names
}

// findBroken returns the text that Check could not bind: each statement that does not
// parse, and each name that is out of place, such as a function's before its "(" is typed.
func (a *analysis) findBroken() (spans []source.Span) {
	if a.Program != nil {
		return nil
	}
	a.Info.Tree.Walk(func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Bad:
			spans = append(spans, n.Span)
			return false
		case *syntax.Program:
			return false // its name stands for nothing
		case *syntax.Name:
			if !n.Keyword && a.Info.Uses[n] == nil {
				spans = append(spans, n.Span)
			}
		}
		return true
	})
	return spans
}

// file returns the one that was read from a path, or nil.
func (a *analysis) file(path string) *source.File {
	if a.Info == nil {
		return nil
	}
	if path == a.path {
		return a.Info.Tree.File
	}
	for _, d := range a.Info.Tree.Directives {
		if d.Included != nil && absolute(d.Included.Path) == path {
			return d.Included
		}
	}
	return nil
}

// within returns a file and all that it includes, however indirectly.
func (a *analysis) within(file *source.File) []*source.File {
	files := []*source.File{file}
	for i := 0; i < len(files); i++ {
		for _, d := range a.Info.Tree.Directives {
			if d.Span.File == files[i] && d.Included != nil && !slices.Contains(files, d.Included) {
				files = append(files, d.Included)
			}
		}
	}
	return files
}

// view returns nil for a file that is not a part of the script.
func (a *analysis) view(path string) *view {
	if file := a.file(path); file != nil {
		return a.viewOf(file)
	}
	return nil
}

func (a *analysis) viewOf(file *source.File) *view {
	if a.views[file] == nil {
		a.views[file] = &view{a, file, ownTokens(a.Info.Tree.Tokens, file)}
	}
	return a.views[file]
}

// ownTokens takes only the first reading of a file that is included twice.
func ownTokens(all []scan.Token, file *source.File) (own []scan.Token) {
	if !slices.ContainsFunc(all, func(t scan.Token) bool { return t.Span.File != file }) {
		return all
	}
	for _, t := range all {
		if t.Span.File == file {
			if own = append(own, t); t.Kind == scan.End {
				break
			}
		}
	}
	return own
}

// A use is a name that stands for something.
type use struct {
	span   source.Span
	symbol *symbols.Symbol
}

// uses returns them in no order, with those that are guessed in broken text.
func (a *analysis) uses() []use {
	uses := make([]use, 0, len(a.Info.Uses))
	for name, symbol := range a.Info.Uses {
		uses = append(uses, use{name.Span, symbol})
	}
	for _, span := range a.broken() {
		v := a.viewOf(span.File)
		for i := v.index(span); v.token(i).Kind != scan.End && span.Covers(v.token(i).Span); i++ {
			if at := v.token(i).Span; a.names()[at] == nil {
				if symbol := v.guess(i); symbol != nil {
					uses = append(uses, use{at, symbol})
				}
			}
		}
	}
	return uses
}
