package lsp

import (
	"strings"

	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

func (s *server) hover(c cursor, _ documentParams) (any, error) {
	f, i := s.client.TextDocument.Hover.ContentFormat, c.word()
	var content *markupContent
	if loop := c.loopOf(c.token(i)); loop != nil {
		text, err := c.explain(loop, f)
		if err != nil {
			return nil, err
		}
		content = f.content(text...)
	} else if symbol := c.symbol(i); symbol != nil {
		content = f.content(f.code(c.lang.Name, declaration(c.lang, symbol, c.typeOf(i))), f.doc(symbol), example(symbol.Entry, f))
	}
	if content == nil {
		return nil, nil
	}
	return object{"contents": content, "range": s.textRange(c.token(i).Span)}, nil
}

func example(e *library.Entry, f formats) string {
	if e == nil {
		return ""
	}
	language := "Imagen"
	if e.NeedsReals() || e.NeedsLists() {
		language = "Imagen 2.0"
	}
	return "Example, in " + language + ":\n" + f.code("imagen", e.ShownExample())
}

// loopOf returns the loop that a token is a keyword of, or nil.
func (v *view) loopOf(t scan.Token) (loop syntax.Node) {
	if t.Kind != scan.Symbol {
		return nil
	}
	v.Info.Tree.Walk(func(n syntax.Node) bool {
		if !n.Extent().Covers(t.Span) {
			_, isStmt := n.(syntax.Stmt)
			return isStmt // it may hold an include
		}
		switch n.(type) {
		case *syntax.Loop, *syntax.Each, *syntax.Foreach:
			loop = n
		default:
			// The choice that a foreach makes starts at the same keyword.
			if loop != nil && loop.Extent().Start != t.Span.Start {
				loop = nil
			}
		}
		return true
	})
	return loop
}

// explain returns the paragraphs of what --explain says about a loop.
func (a *analysis) explain(loop syntax.Node, f formats) ([]string, error) {
	if a.Program == nil {
		return []string{"What becomes of this loop is known once the script has no errors."}, nil
	}
	output, err := a.generate()
	if err != nil {
		return nil, bug(err)
	}
	for _, note := range output.Loops {
		if !startsAlike(note.Span, loop.Extent()) {
			continue
		}
		var details []string
		for _, detail := range note.Details {
			details = append(details, "- "+f.plain(detail))
		}
		return []string{f.plain("This loop " + note.Verdict), strings.Join(details, "\n")}, nil
	}
	return nil, nil
}

func startsAlike(a, b source.Span) bool { return a.File == b.File && a.Start == b.Start }
