package lsp

import (
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// A cursor is a place in a view.
type cursor struct {
	*view
	at source.Span
}

// word returns the number of the word that the cursor is in or beside, or -1.
func (c cursor) word() int {
	next := c.index(c.at)
	for _, i := range []int{next, next - 1} {
		if t := c.token(i); t.IsWord() && t.Span.Touches(c.at) {
			return i
		}
	}
	return -1
}

// inComment counts the rest of a comment's line too, unless the comment has a closing mark.
func (c cursor) inComment() bool {
	if c.at.Start == 0 && strings.HasPrefix(c.file.Text, "\n") && c.file.Start() > 0 {
		return true // the "#!" line
	}
	next := c.index(c.at)
	if last := c.token(next - 1); last.Kind == scan.Bad && last.Text == "" && last.Span.Touches(c.at) {
		return true // one that is never closed
	}
	if t := c.token(next); t.Kind != scan.End && t.Span.Start == c.at.Start {
		return false
	}
	return slices.ContainsFunc(c.token(next).Comments, func(comment scan.Comment) bool {
		span := comment.Span
		if span.File != c.file || c.at.Start <= span.Start {
			return false
		}
		return c.at.Start < span.End ||
			!strings.HasPrefix(span.Text(), "/*") && !strings.Contains(c.file.Text[span.End:c.at.Start], "\n")
	})
}

// inString returns what is between the quotes of a token, if it is a string that the cursor is in.
func (c cursor) inString(t scan.Token) (content source.Span, ok bool) {
	content = t.Span
	content.Start++
	switch {
	case t.Kind == scan.String:
		content.End--
	case t.Kind == scan.Bad && t.Text != "" && strings.Contains(c.lang.Lexemes.Quotes, t.Text[:1]):
		// It is not closed, so what follows the cursor may be no part of it.
		content.End = min(content.End, c.at.Start)
	default:
		return content, false
	}
	return content, content.Touches(c.at)
}
