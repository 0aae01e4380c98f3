// Package sigl is the front end for SIGL, a language for vector drawings.
//
// Check binds the names and builds package infer's tree, which finds the types. The
// state of the drawing is an ordinary value in that tree: see pen.go.
package sigl

import (
	"strings"

	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/scan"
)

// Dialect is how SIGL sees the library.
var Dialect = library.Dialect{Spelling: library.LowerCamel, Reals: true, Lists: true, Truncates: true, Inferred: true}

// Lexemes are SIGL's tokens.
var Lexemes = &scan.Syntax{
	Language: habit.SIGL,
	Definers: []string{"fun"},
	Keywords: []string{
		"break", "color", "continue", "do", "ellipse", "else", "for", "fun",
		"if", "line", "polygon", "return", "rotate", "scale", "translate", "while",
	},
	// "++" is scanned so that ++i is an error, and not two signs.
	Punctuation: []string{
		"+", "-", "*", "/", `\`, "%", "!", "&&", "||", "=", "==", "!=", "<", ">", "<=", ">=",
		"(", ")", "[", "]", "{", "}", ",", ";", "?", ":", ".", "++",
	},
	Quotes:  `"`,
	Escapes: map[byte]byte{'n': '\n', 't': '\t', '"': '"', '\\': '\\'},
}

// joinPoints makes one token of each number that starts with its point, such as .5.
func joinPoints(tokens []scan.Token) []scan.Token {
	var joined []scan.Token
	for _, t := range tokens {
		if n := len(joined); n > 0 && (t.Kind == scan.Int || t.Kind == scan.Real) && !strings.ContainsAny(t.Text, ".xX") {
			if point := &joined[n-1]; point.Is(".") && point.Span.End == t.Span.Start {
				point.Kind, point.Text, point.Span = scan.Real, "."+t.Text, point.Span.To(t.Span)
				continue
			}
		}
		joined = append(joined, t)
	}
	return joined
}
