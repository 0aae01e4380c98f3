package scan

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// Ctrl-Z ends a text file, as it did under DOS.
const ctrlZ = 0x1a

// These are tokens even in a language that has no use for them, so that its
// parser can tell what was meant.
const commonMarks = ".,;:?[]&|^!%="

type scanner struct {
	syntax *Syntax
	file   *source.File
	log    *source.Log
	text   string
	offset int
	tokens []Token
}

// Scan returns the tokens of a file. The last is End.
func Scan(file *source.File, syntax *Syntax, log *source.Log) []Token {
	s := &scanner{syntax: syntax, file: file, log: log, text: file.Text}
	s.tokens = make([]Token, 0, len(s.text)/4+1)
	for s.next().Kind != End {
	}
	return s.tokens
}

// Opening returns the first tokens of a file, and reports nothing. Any past its end are End.
func Opening(file *source.File, syntax *Syntax, count int) []Token {
	s := &scanner{syntax: syntax, file: file, log: new(source.Log), text: file.Text}
	for range count {
		s.next()
	}
	return s.tokens
}

func (s *scanner) next() Token {
	token := s.space()
	start := s.offset
	token.Kind, token.Text = s.lexeme()
	token.Span = s.since(start)
	s.tokens = append(s.tokens, token)
	return token
}

func (s *scanner) rest() string { return s.text[s.offset:] }

// peek returns the byte that lies ahead by some distance, or 0.
func (s *scanner) peek(ahead int) byte {
	if s.offset+ahead >= len(s.text) {
		return 0
	}
	return s.text[s.offset+ahead]
}

func (s *scanner) skip(accept func(rune) bool) {
	s.offset = len(s.text) - len(strings.TrimLeftFunc(s.rest(), accept))
}

// since returns the span from start to the current offset.
func (s *scanner) since(start int) source.Span { return s.file.Span(start, s.offset) }

func (s *scanner) lexeme() (Kind, string) {
	c, size := utf8.DecodeRuneInString(s.rest())
	if size == 0 || c == ctrlZ || s.log.Full() {
		return End, ""
	}
	switch m := s.foreign(); {
	case m != nil && m.Role == habit.String:
		return String, s.take(m)
	case m != nil:
		return Bad, s.take(m)
	case s.syntax.Capitals && isNamePart(c):
		return s.word()
	case isDigit(c):
		return s.number()
	case isNamePart(c):
		return s.name()
	case c == '\'' && s.syntax.Capitals && s.followsCapital():
		return s.apostrophe()
	case strings.ContainsRune(s.syntax.Quotes, c):
		return s.string()
	case strings.ContainsRune(curlyQuotes+"'", c):
		return s.wronglyQuoted(c)
	}
	symbol := ""
	for _, p := range s.syntax.Punctuation {
		if len(p) > len(symbol) && strings.HasPrefix(s.rest(), p) {
			symbol = p
		}
	}
	if symbol == "" && strings.ContainsRune(commonMarks, c) {
		symbol = string(c)
	} else if symbol == "" {
		return s.stray(c, size)
	}
	s.offset += len(symbol)
	if s.syntax.Capitals {
		symbol = s.acrossCapitals(symbol)
	}
	return Symbol, symbol
}

func (s *scanner) stray(c rune, size int) (Kind, string) {
	start := s.offset
	s.offset += size
	// One complaint does for a run of rubbish.
	if n := len(s.tokens); !slices.ContainsFunc(s.tokens[max(n-8, 0):], s.badOnThisLine) {
		d := s.log.Errorf(s.since(start), "unexpected character %q", c)
		if unicode.Is(unicode.Pd, c) || c == '−' {
			d.Hintf("a word processor may have changed it: write a plain -")
		} else if c == '\\' {
			s.hintAtOtherQuotes(d)
		}
	}
	return Bad, string(c)
}

func (s *scanner) badOnThisLine(t Token) bool {
	return t.Kind == Bad && !strings.Contains(s.text[t.Span.End:s.offset], "\n")
}

func (s *scanner) name() (Kind, string) {
	start := s.offset
	s.skip(isNamePart)
	name := s.text[start:s.offset]
	if slices.Contains(s.syntax.Keywords, name) {
		return Symbol, name
	}
	if len(name) != utf8.RuneCountInString(name) {
		s.log.Errorf(s.since(start), "a name can hold only the letters a to z, digits and underscores")
	}
	return Name, name
}

// number scans every form that any language has. A parser that lacks one can
// then say so, instead of stumbling over its pieces.
func (s *scanner) number() (Kind, string) {
	start, kind := s.offset, Int
	if s.peek(0) == '0' && s.peek(1)|0x20 == 'x' && isHexDigit(rune(s.peek(2))) {
		s.offset += 2
		s.skip(isHexDigit)
	} else if s.skip(isDigit); s.fraction() {
		kind = Real
	}
	if c, _ := utf8.DecodeRuneInString(s.rest()); isNamePart(c) {
		s.skip(isNamePart)
		s.log.Errorf(s.since(start), "%.40q is neither a number nor a name", s.text[start:s.offset])
		kind = Bad
	}
	return kind, s.text[start:s.offset]
}

// fraction scans what makes digits a real: a point, an exponent, or both.
func (s *scanner) fraction() bool {
	start := s.offset
	if s.peek(0) == '.' {
		s.offset++
		s.skip(isDigit)
	}
	if s.peek(0)|0x20 == 'e' {
		digits := 1
		if s.peek(1) == '+' || s.peek(1) == '-' {
			digits++
		}
		if isDigit(rune(s.peek(digits))) {
			s.offset += digits
			s.skip(isDigit)
		}
	}
	return s.offset > start
}

func isDigit(c rune) bool    { return '0' <= c && c <= '9' }
func isHexDigit(c rune) bool { return isDigit(c) || 'a' <= c|0x20 && c|0x20 <= 'f' }
func isNamePart(c rune) bool { return c == '_' || isDigit(c) || unicode.IsLetter(c) }
