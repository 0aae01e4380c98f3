package lsp

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/symbols"
)

func (s *server) prepareRename(c cursor, _ documentParams) (any, error) {
	symbol, err := c.renamable()
	if err != nil {
		return nil, err
	}
	return object{"range": s.textRange(c.token(c.word()).Span), "placeholder": symbol.Name}, nil
}

func (c cursor) renamable() (*symbols.Symbol, error) {
	switch symbol := c.symbol(c.word()); {
	case symbol == nil && c.Info.Tree.Skipped[c.token(c.word()).Text]:
		return nil, refusal("the definition of %s cannot be found until the syntax errors are mended", c.token(c.word()))
	case symbol == nil:
		return nil, refusal("there is no variable or function here to rename")
	case symbol.Predeclared() || c.token(c.word()).Kind != scan.Name:
		return nil, refusal("%q belongs to the language, and cannot be renamed", symbol.Name)
	case slices.ContainsFunc(c.broken(), func(s source.Span) bool { return c.mayHide(s, symbol.Name) }):
		return nil, refusal("the uses of %q cannot be told apart until the syntax errors are mended", symbol.Name)
	default:
		return symbol, nil
	}
}

// mayHide reports whether a broken statement has a name and a block, which may have its own variable of that name.
func (a *analysis) mayHide(broken source.Span, name string) bool {
	tree := a.Info.Tree
	tokens := tree.Tokens[tree.Index(broken):tree.Index(broken.After())]
	return slices.ContainsFunc(tokens, func(t scan.Token) bool { return t.Is("{") }) &&
		slices.ContainsFunc(tokens, func(t scan.Token) bool { return t.Kind == scan.Name && t.Text == name })
}

// rename needs no rules of scope. It makes the edits in an overlay, checks each script
// again, and refuses unless every name means what it did.
func (s *server) rename(c cursor, params documentParams) (any, error) {
	symbol, err := c.renamable()
	if err != nil {
		return nil, err
	}
	if err := checkName(params.NewName, c.lang.Lexemes); err != nil {
		return nil, err
	}
	f := s.family(c)
	var edits []source.Edit
	byPath := map[string][]source.Edit{}
	for _, u := range f.sorted() {
		edit, path := source.Edit{Span: u.span, Text: params.NewName}, siteOf(u.span).path
		edits, byPath[path] = append(edits, edit), append(byPath[path], edit)
	}
	overlay := maps.Clone(s.overlay)
	for path, edits := range byPath {
		overlay[path] = []byte(edits[0].Span.File.Edited(edits))
	}
	for _, before := range f.scripts {
		if harm := difference(before, newAnalysis(before.script, overlay)); harm != "" {
			return nil, refusal("cannot rename %q to %q: %s", symbol.Name, params.NewName, harm)
		}
	}
	return s.workspaceEdit(edits...), nil
}

func checkName(name string, lexemes *scan.Syntax) error {
	log := new(source.Log)
	first := scan.Scan(source.NewFile("", []byte(name)), lexemes, log)[0]
	switch {
	case lexemes.Capitals && strings.ContainsFunc(name, unicode.IsUpper):
		return refusal("%.40q cannot be a name: capitals are comments in this language", name)
	case slices.Contains(lexemes.Keywords, name):
		return refusal("%q cannot be a name: it is a keyword", name)
	case log.HasErrors() && first.Text == name:
		return refusal("%.40q cannot be a name: %s", name, log.Diagnostics()[0].Message)
	case first.Kind != scan.Name || first.Text != name:
		return refusal("%.40q cannot be a name: write one word that starts with a letter", name)
	}
	return nil
}

// difference says how a script would change in more than its spelling, or returns "".
func difference(before, after *analysis) string {
	if after.Info == nil || len(after.Info.Tree.Tokens) != len(before.Info.Tree.Tokens) {
		return "the script would no longer be read as it is now"
	}
	known := map[int]bool{}
	for _, d := range before.Diagnostics {
		if d.Span.File == nil {
			return filepath.Base(before.path) + " was not read to its end: " + d.Message
		} else if d.Severity == source.Error {
			known[before.Info.Tree.Index(d.Span)] = true
		}
	}
	for _, d := range after.Diagnostics {
		if d.Severity == source.Error && !known[after.Info.Tree.Index(d.Span)] {
			return "that would make an error, at " + placed(d.Span, d.Message)
		}
	}
	old, now := before.bindings(), after.bindings()
	for i, t := range after.Info.Tree.Tokens {
		if !slices.Equal(old[i], now[i]) {
			return "at " + placed(t.Span, t.String()+" would change its meaning")
		}
	}
	return ""
}

// bindings maps the number of each name's token to that of its definition, which is -1 for
// the language's own. There are several where a file is included more than once.
func (a *analysis) bindings() map[int][]int {
	bindings := map[int][]int{}
	for _, u := range a.uses() {
		i := a.Info.Tree.Index(u.span)
		bindings[i] = append(bindings[i], a.Info.Tree.Index(u.symbol.Span))
		slices.Sort(bindings[i])
	}
	return bindings
}
