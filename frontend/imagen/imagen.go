// Package imagen is the front end for Imagen, a small subset of C.
//
// Check makes two passes. The resolver binds each name, and as it goes works out
// which ints hold images. With every type then known, the checker types the operations.
//
// Each file is read under its own version, 1.0 or 2.0. The parser keeps the newer
// forms out of the older files, and what it lets through means the same in both.
package imagen

import (
	"cmp"
	"slices"

	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// How each version sees the library. A file of 1.0 can get a real from a function of 2.0.
var (
	Dialect  = library.Dialect{Spelling: library.UpperCamel, Truncates: true}
	Dialect2 = library.Dialect{Spelling: library.UpperCamel, Truncates: true, Reals: true, Lists: true}
)

// Lexemes are the tokens of Imagen 1.0.
var Lexemes = &scan.Syntax{
	Language:   habit.Imagen1,
	Directives: directives,
	Keywords:   []string{"default", "do", "else", "for", "if", "int", "return", "string", "void", "while"},
	Definers:   []string{"int", "string", "void"},
	Unreserved: []string{"break", "continue"},
	Punctuation: []string{
		"#", "!", "&&", "||", "=", "==", "!=", "<", ">", "<=", ">=", "+", "-", "*", "/", "%", "(", ")", "{", "}", ",", ";",
	},
	Quotes: `"`,
	Escapes: map[byte]byte{
		'a': '\a', 'b': '\b', 'f': '\f', 'n': '\n', 'r': '\r', 't': '\t', 'v': '\v', '?': '?', '\'': '\'', '"': '"', '\\': '\\',
	},
	MultilineStrings: true,
}

// updates are the operators that change a variable or an element.
var updates = []string{"++", "--", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>="}

// Lexemes2 are the tokens of Imagen 2.0. Its new types stay legal as names, so that
// it can use whatever an older file defines.
var Lexemes2 = func() *scan.Syntax {
	s := *Lexemes
	s.Language, s.Unreserved = habit.Imagen2, slices.Concat(s.Unreserved, []string{"image", "real"})
	s.Definers = slices.Concat(s.Definers, []string{"image", "real"})
	s.Punctuation = slices.Concat(s.Punctuation, updates, []string{"?", ":", "&", "|", "^", "~", "<<", ">>", "[", "]"})
	return &s
}()

// languageAt returns the version of a place's file.
func languageAt(tree *syntax.Tree, at source.Span) habit.Language {
	return cmp.Or(tree.Lexemes[at.File], Lexemes).Language
}

// dialectAt returns how the file of a place sees the library.
func dialectAt(tree *syntax.Tree, at source.Span) library.Dialect {
	if languageAt(tree, at) == habit.Imagen2 {
		return Dialect2
	}
	return Dialect
}
