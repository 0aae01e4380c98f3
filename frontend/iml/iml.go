// Package iml is the front end for IML, which has Pascal's declarations, C's
// statements, and pixels and images as types.
//
// Every type is declared, so Check binds the names and types the operations in one
// pass. Lower spells out the chains of assignments, and hoists the variables that
// outlive their blocks.
package iml

import (
	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/scan"
)

// Dialect is how IML sees the library.
var Dialect = library.Dialect{Spelling: library.LowerCamel, Reals: true, Lists: true, Truncates: true}

// Lexemes are IML's tokens.
var Lexemes = &scan.Syntax{
	Language: habit.IML,
	Keywords: []string{
		"do", "else", "end", "for", "function", "if", "image", "integer", "main", "null",
		"pixel", "print", "program", "real", "return", "string", "var", "while",
	},
	Definers:   []string{"function", "program", "var"},
	Types:      []string{"image", "integer", "null", "pixel", "real", "string"},
	Unreserved: []string{"break", "continue", "then"},
	Punctuation: []string{
		"!", "~", "*", "/", "%", "+", "-", "<<", ">>", "<", "<=", ">", ">=", "==", "!=", "&", "^", "|", "&&", "||", "=",
		"(", ")", "[", "]", "{", "}", ",", ";", ":", "::", ".",
	},
	Quotes:        `"`,
	DoubledQuotes: true,
}
