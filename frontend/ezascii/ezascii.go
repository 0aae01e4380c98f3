// Package ezascii is the front end for EZ-ASCII, a language for ASCII art.
//
// Its two dialects have one grammar. Check binds the names and builds package
// infer's tree, in which each operation is a Rule, and infer finds the types.
package ezascii

import (
	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/scan"
)

// A Dialect is one reading of the language. Its value is its name in package ascii.
type Dialect string

const (
	Manual Dialect = "Manual" // as the reference manual has it
	Ezac   Dialect = "Ezac"   // as its authors' compiler behaves
)

// Library is how EZ-ASCII sees the library.
var Library = library.Dialect{Spelling: library.LowerCamel, Inferred: true}

// Lexemes are EZ-ASCII's tokens.
var Lexemes = &scan.Syntax{
	Language:   habit.EZASCII,
	Definers:   []string{"fun", "Fun"},
	Keywords:   []string{"blank", "else", "false", "for", "fun", "Fun", "if", "include", "load", "main", "map", "out", "return", "true"},
	Unreserved: []string{"render"},
	// "<-" is not here, since in c[<-1] it is two tokens: see atArrow.
	// The last row is C's. It is scanned so that it can be explained.
	Punctuation: []string{
		"->", "+", "-", "*", "/", "%", "&", "&&", "||", "~", "=", "~=", "<", ">", "<=", ">=",
		"(", ")", "[", "]", "{", "}", ",", ";", ":", "|", "$",
		"==", "!=", "!",
	},
	Quotes:  `"'`,
	Escapes: map[byte]byte{'n': '\n', 't': '\t', '\'': '\'', '"': '"', '\\': '\\'},
}
