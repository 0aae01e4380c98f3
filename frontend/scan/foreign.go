package scan

import (
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/habit"
)

// foreign returns the comment, string or directive of another language that is
// next, or nil.
func (s *scanner) foreign() *habit.Match {
	suspect := false
	switch c := s.peek(0); c {
	case '#':
		suspect = !s.atDirective()
	case '`':
		suspect = true
	case '/':
		// After anything but space it is more likely part of a path.
		suspect = s.syntax.Capitals && (s.peek(1) == '/' || s.peek(1) == '*') && (s.offset == 0 || isSpace(rune(s.text[s.offset-1])))
	case '"', '\'':
		suspect = s.peek(1) == c && s.peek(2) == c && s.startsLine()
	}
	if !suspect {
		return nil
	}
	return s.syntax.Language.Lexeme(s.since(s.offset))
}

func (s *scanner) startsLine() bool {
	before := strings.TrimRight(s.text[:s.offset], " \t")
	return before == "" || strings.HasSuffix(before, "\n")
}

// take reports and consumes a foreign lexeme.
func (s *scanner) take(m *habit.Match) string {
	m.Report(s.log)
	s.offset = int(m.Span.End)
	return m.Span.Text()
}

// atDirective reports whether the "#" that is next is for a preprocessor to
// judge: it starts a directive, a misspelt one, or nothing at all.
func (s *scanner) atDirective() bool {
	if s.syntax.Directives == nil {
		return false
	}
	rest := strings.TrimLeftFunc(s.rest()[1:], func(c rune) bool { return c != '\n' && isSpace(c) })
	after := strings.TrimLeftFunc(rest, isNamePart)
	word, operand := rest[:len(rest)-len(after)], strings.TrimLeft(after, " \t")
	switch {
	case word == "":
		return rest == "" || rest[0] == '\n' || rest[0] == '/'
	case slices.Contains(s.syntax.Directives, word):
		return !strings.HasPrefix(operand, "<")
	}
	return s.peek(1) == word[0] && strings.HasPrefix(operand, `"`)
}
