// Package scan turns text into tokens for any of the languages, and gives
// their parsers a common base.
package scan

import (
	"fmt"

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
	Trailing bool // it shares its line with the token before
}

// Is reports whether the token is the given keyword or punctuation.
func (t Token) Is(symbol string) bool { return t.Kind == Symbol && t.Text == symbol }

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
	Punctuation []string
	Directives  []string // the words that may follow a "#"
	Capitals    bool     // they are the comments: see capitals.go

	Quotes           string        // the characters that can delimit a string
	Escapes          map[byte]byte // after a backslash; nil if that is an ordinary character
	DoubledQuotes    bool          // two quotes in a string stand for one
	MultilineStrings bool
}
