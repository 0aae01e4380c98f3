// Package imagen is the front end for Imagen, a small subset of C.
//
// Check makes two passes. The resolver binds each name, and as it goes works out
// which ints hold images. With every type then known, the checker types the operations.
package imagen

import (
	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/scan"
)

// Dialect is how Imagen sees the library.
var Dialect = library.Dialect{Spelling: library.UpperCamel}

// Lexemes are Imagen's tokens.
var Lexemes = &scan.Syntax{
	Language:   habit.Imagen,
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
