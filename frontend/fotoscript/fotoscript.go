// Package fotoscript is the front end for FotoScript, which edits batches of
// photos.
//
// A variable has the type of its first value and there are no functions, so
// Check makes one pass, in the order of the text. Lower first makes each foreach
// an ordinary loop. Then it tests that for independent rounds, and turns it into
// a closure for package batch to run.
package fotoscript

import (
	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/scan"
)

// Dialect is how FotoScript sees the library.
var Dialect = library.Dialect{Spelling: library.LowerCase, Reals: true, OneNumber: true, Commands: true}

// Lexemes are FotoScript's tokens.
var Lexemes = &scan.Syntax{
	Language: habit.FotoScript,
	Keywords: []string{
		"break", "data", "depth", "format", "else", "foreach", "foto", "fotos", "height", "if", "modified",
		"new", "open", "set", "while", "name", "width",
	},
	Unreserved: []string{"param", "save", "stem"},
	Punctuation: []string{
		".", "+", "-", "*", "/", "==", "!=", "<", "<=", ">", ">=", "(", ")", "{", "}",
	},
	Capitals: true,
	Quotes:   `"'`,
}
