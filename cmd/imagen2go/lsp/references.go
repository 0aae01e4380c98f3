package lsp

import (
	"cmp"
	"maps"
	"slices"

	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/symbols"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

func (s *server) definition(c cursor, _ documentParams) (any, error) {
	for _, d := range c.Info.Tree.Directives {
		if d.Included != nil && d.Span.Touches(c.at) {
			return []location{{URI: s.uri(absolute(d.Included.Path))}}, nil
		}
	}
	if symbol := c.symbol(c.word()); symbol != nil && !symbol.Predeclared() {
		return []location{s.location(symbol.Span)}, nil
	}
	return nil, nil
}

// A site is where a name starts. Unlike a span, it is the same in every analysis.
type site struct {
	path   string
	offset int32
}

func siteOf(span source.Span) site { return site{absolute(span.File.Path), span.Start} }

func (a site) compare(b site) int {
	return cmp.Or(cmp.Compare(a.path, b.path), cmp.Compare(a.offset, b.offset))
}

// A family is the uses that must keep one name, and the scripts that have them. It may
// span several symbols: a name in a shared file can mean another in each includer.
type family struct {
	uses    map[site]use
	scripts []*analysis
}

func (f *family) sorted() (uses []use) {
	for _, at := range slices.SortedFunc(maps.Keys(f.uses), site.compare) {
		uses = append(uses, f.uses[at])
	}
	return uses
}

// family returns that of the symbol at the cursor, or nil if there is none.
func (w *workspace) family(c cursor) *family {
	i := c.word()
	first := use{c.token(i).Span, c.symbol(i)}
	if first.symbol == nil {
		return nil
	}
	w.surveyed = false
	f := &family{map[site]use{siteOf(first.span): first}, []*analysis{c.analysis}}
	searched := map[string]bool{}
	for size := 0; size < len(f.uses); {
		size = len(f.uses)
		for at := range f.uses {
			if !searched[at.path] {
				searched[at.path] = true
				f.addScripts(slices.Collect(w.readers(at.path, c.lang)))
			}
		}
		for _, a := range f.scripts {
			f.addUses(a, first.symbol.Name)
		}
	}
	return f
}

func (f *family) addScripts(scripts []*analysis) {
	for _, a := range scripts {
		if a.Info != nil && !slices.Contains(f.scripts, a) {
			f.scripts = append(f.scripts, a)
		}
	}
}

// addUses adds all that a script has of the symbols which it has in the family.
func (f *family) addUses(a *analysis, name string) {
	uses := slices.DeleteFunc(a.uses(), func(u use) bool { return u.symbol.Name != name })
	related := map[*symbols.Symbol]bool{}
	for _, u := range uses {
		if _, ok := f.uses[siteOf(u.span)]; ok {
			related[u.symbol] = true
		}
	}
	for _, u := range uses {
		if related[u.symbol] {
			f.uses[siteOf(u.span)] = u
		}
	}
}

func (s *server) references(c cursor, params documentParams) (any, error) {
	f := s.family(c)
	if f == nil {
		return nil, nil
	}
	locations := []location{}
	for _, u := range f.sorted() {
		if params.Context.IncludeDeclaration || u.span != u.symbol.Span {
			locations = append(locations, s.location(u.span))
		}
	}
	return locations, nil
}

type highlight struct {
	Range textRange `json:"range"`
	Kind  int       `json:"kind"`
}

func (s *server) highlights(c cursor, _ documentParams) (any, error) {
	const read, write = 2, 3
	symbol := c.symbol(c.word())
	if symbol == nil {
		return nil, nil
	}
	written := map[source.Span]bool{symbol.Span: true}
	c.Info.Tree.Walk(func(n syntax.Node) bool {
		if assign, ok := n.(*syntax.Assign); ok {
			written[assign.Target.Extent()] = true
		}
		return true
	})
	uses := slices.DeleteFunc(c.uses(), func(u use) bool { return u.symbol != symbol || u.span.File != c.file })
	slices.SortFunc(uses, func(a, b use) int { return cmp.Compare(a.span.Start, b.span.Start) })
	highlights := []highlight{}
	for _, u := range slices.Compact(uses) {
		h := highlight{s.textRange(u.span), read}
		if written[u.span] {
			h.Kind = write
		}
		highlights = append(highlights, h)
	}
	return highlights, nil
}
