package scan

import (
	"strings"
	"unicode/utf8"

	"github.com/imagen2go/imagen2go/frontend/source"
)

const (
	curlyQuotes = "“”„‘’«»"
	curlyHint   = `a word processor may have changed it: write a straight " instead`
)

// string scans a string literal and returns its value.
func (s *scanner) string() (Kind, string) {
	end, ok := s.closingQuote()
	if !ok {
		return s.unclosed()
	}
	quote := s.peek(0)
	var value strings.Builder
	for s.offset++; s.offset < end; s.offset++ {
		c := s.peek(0)
		switch {
		case c == quote:
			s.offset++ // doubled
		case c == '\\' && s.syntax.Escapes != nil:
			c = s.escape()
		}
		value.WriteByte(c)
	}
	s.offset = end + 1
	return String, value.String()
}

// escape returns what the backslash and the character after it stand for.
func (s *scanner) escape() byte {
	if c, ok := s.syntax.Escapes[s.peek(1)]; ok {
		s.offset++
		return c
	}
	c, size := utf8.DecodeRuneInString(s.rest()[1:])
	s.log.Errorf(s.file.Span(s.offset, s.offset+1+size), `unknown escape sequence \%c`, c).
		Hintf(`write \\ for a backslash; in a path, / works on every system`)
	return '\\'
}

// closingQuote finds the end of the string that starts here.
func (s *scanner) closingQuote() (end int, ok bool) {
	quote, multiline := s.peek(0), false
	for i := 1; s.offset+i < len(s.text); i++ {
		switch c := s.peek(i); {
		case c == '\\' && s.syntax.Escapes != nil:
			i++
		case c == quote && s.syntax.DoubledQuotes && s.peek(i+1) == quote:
			i++
		case c == quote:
			return s.offset + i, !multiline || canFollowString(s.rest()[i+1:])
		case c == '\n' && !s.syntax.MultilineStrings:
			return 0, false
		case c == '\n':
			multiline = true
		}
	}
	return 0, false
}

// canFollowString tells a string that spans lines from one whose quote is
// missing, where the next quote found is really the start of another string.
func canFollowString(rest string) bool {
	rest = strings.TrimLeftFunc(rest, isSpace)
	return rest != "" && strings.ContainsRune(";,)+=!&|/", rune(rest[0]))
}

func (s *scanner) unclosed() (Kind, string) {
	start := s.offset
	line, _, _ := strings.Cut(s.rest(), "\n")
	if i := strings.LastIndexAny(line, curlyQuotes); i >= 0 {
		c, size := utf8.DecodeRuneInString(line[i:])
		s.offset += i + size
		s.log.Errorf(s.since(start+i), "a curly quote (%c) cannot end a string", c).Hintf(curlyHint)
		return String, line[1:i]
	}
	s.offset += len(line)
	s.hintAtOtherQuotes(s.log.Errorf(s.since(start), "this string is never closed").Hintf("end it with %c", line[0]))
	return Bad, line
}

// hintAtOtherQuotes explains an error that comes of trying to escape a quote, in a
// language that has two kinds of quote instead.
func (s *scanner) hintAtOtherQuotes(d *source.Diagnostic) {
	if s.syntax.Escapes != nil || len(s.syntax.Quotes) < 2 {
		return
	}
	switch line := s.text[strings.LastIndexByte(s.text[:s.offset], '\n')+1 : s.offset]; {
	case strings.Contains(line, `\"`):
		d.Hintf(`a backslash escapes nothing: put text that has " in single quotes, as in 'a "b" c'`)
	case strings.Contains(line, `\'`):
		d.Hintf(`a backslash escapes nothing: put text that has ' in double quotes, as in "it's"`)
	}
}

// wronglyQuoted reports text between quotes that the language does not have,
// and carries on as if it were a string.
func (s *scanner) wronglyQuoted(quote rune) (Kind, string) {
	start := s.offset
	s.offset += utf8.RuneLen(quote)
	closers := "'"
	switch {
	case s.syntax.Quotes == "":
		s.log.Errorf(s.since(start), "this language has no strings")
	case quote == '\'':
		s.log.Errorf(s.since(start), "a string needs double quotes").Hintf(`write "..."`)
	default:
		s.log.Errorf(s.since(start), "a curly quote (%c) cannot start a string", quote).Hintf(curlyHint)
		closers = `“”«»"`
		if quote == '‘' || quote == '’' {
			closers = "‘’'"
		}
	}
	line, _, _ := strings.Cut(s.rest(), "\n")
	end := strings.IndexAny(line, closers)
	if end < 0 {
		s.offset += len(line)
		return Bad, line
	}
	_, size := utf8.DecodeRuneInString(line[end:])
	s.offset += end + size
	return String, line[:end]
}
