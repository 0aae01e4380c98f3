// Package format lays out a script of any language in the one style.
//
// It changes only the space between tokens and comments, so nothing that was written
// can be lost. layout.go walks the tree and decides what comes before each token.
// print.go turns those decisions into edits.
//
// A line break inside a statement stays, and none is added there: the generated Go
// keeps the script's breaks, and formatting must not change it.
package format

import (
	"errors"
	"slices"

	"github.com/imagen2go/imagen2go/frontend"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// A SyntaxError says why a script cannot be formatted.
type SyntaxError struct{ Diagnostics source.Diagnostics }

func (SyntaxError) Error() string { return "the script has a syntax error" }

// ErrChanged is a bug in the formatter, caught before it could do harm.
var ErrChanged = errors.New("formatting would change what the script says")

// Edits returns the changes that format a file, in order. Its includes are not read.
func Edits(lang *frontend.Language, file *source.File) ([]source.Edit, error) {
	log := new(source.Log)
	tree := lang.Parse(file, nil, log)
	if log.HasErrors() {
		return nil, SyntaxError{slices.DeleteFunc(log.Diagnostics(), func(d *source.Diagnostic) bool { return d.Severity != source.Error })}
	}
	edits := printGaps(tree, layOut(tree, lang.Lexemes), lang.Lexemes)
	if len(edits) > 0 {
		// The mark keeps the text from being taken for another encoding.
		after := lang.Parse(source.NewFile(file.Path, []byte("\ufeff"+file.Edited(edits))), nil, log)
		if log.HasErrors() || !alike(tree, after) {
			return nil, ErrChanged
		}
	}
	return edits, nil
}

// alike reports whether two trees have the same structure, tokens and comments.
func alike(a, b *syntax.Tree) bool {
	sameComment := func(a, b scan.Comment) bool { return a.Text == b.Text }
	sameToken := func(a, b scan.Token) bool {
		return a.Span.Text() == b.Span.Text() && slices.EqualFunc(a.Comments, b.Comments, sameComment)
	}
	return slices.EqualFunc(a.Tokens, b.Tokens, sameToken) && a.String() == b.String()
}
