// Package scan turns text into tokens for any of the languages.
package scan

import (
	"fmt"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// A Kind is a class of token.
type Kind uint8

const (
	End    Kind = iota // of the file
	Name               // an identifier
	Symbol             // a keyword or punctuation
	Int
	Real
	String
	Bad // already reported
)

// A Token is one lexeme, with the comments that lead up to it.
type Token struct {
	Kind     Kind
	NewLine  bool   // it is the first on its line
	Gap      bool   // a blank line comes directly before it
	Text     string // for a String, its value
	Span     source.Span
	Comments []Comment
}

// A Comment is a line of a comment.
type Comment struct {
	source.Remark
	Span     source.Span // of the whole comment, with its delimiters and its other lines
	Trailing bool        // it shares its line with the token before
}

// Is reports whether the token is the given keyword or punctuation.
func (t Token) Is(symbol string) bool { return t.Kind == Symbol && t.Text == symbol }

// IsWord reports whether the token is a name or a keyword.
func (t Token) IsWord() bool {
	return t.Kind == Name || t.Kind == Symbol && isNamePart(rune(t.Text[0]))
}

// Opens reports whether the token is an opening bracket of any kind.
func (t Token) Opens() bool { return t.Is("(") || t.Is("[") || t.Is("{") }

// Closes reports whether it is a closing one.
func (t Token) Closes() bool { return t.Is(")") || t.Is("]") || t.Is("}") }

// Touches reports whether next starts just where t ends.
func (t Token) Touches(next Token) bool {
	return t.Span.File == next.Span.File && t.Span.End == next.Span.Start
}

// IsHex reports whether an Int token is written in hexadecimal.
func (t Token) IsHex() bool { return strings.ContainsAny(t.Text, "xX") }

// String describes the token in a message.
func (t Token) String() string {
	switch t.Kind {
	case End:
		return "the end of the file"
	case String:
		return "a string"
	}
	return fmt.Sprintf("%.40q", t.Text)
}

// A Syntax describes a language's lexemes.
type Syntax struct {
	Language    habit.Language
	Keywords    []string
	Unreserved  []string // words of the grammar that are legal as names too
	Definers    []string // the keywords that a new name follows
	Types       []string // the keywords that may follow a ":", in a language that declares types so
	Punctuation []string
	Directives  []string // the words that may follow a "#"
	Capitals    bool     // they are the comments: see capitals.go

	Quotes           string        // the characters that can delimit a string
	Escapes          map[byte]byte // after a backslash; nil if that is an ordinary character
	DoubledQuotes    bool          // two quotes in a string stand for one
	MultilineStrings bool
}
