package scan

import (
	"strings"
	"unicode"

	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// space skips white space and comments, and returns the start of the token
// that follows them.
func (s *scanner) space() Token {
	token := Token{NewLine: len(s.tokens) == 0}
	for {
		start := s.offset
		s.skip(isSpace)
		breaks := strings.Count(s.text[start:s.offset], "\n")
		token.NewLine = token.NewLine || breaks > 0
		token.Gap = breaks > 1

		start = s.offset
		lines := s.comment()
		if lines == nil {
			return token
		}
		token.NewLine = token.NewLine || len(lines) > 1
		span := s.file.Span(start, len(strings.TrimRightFunc(s.text[:s.offset], isSpace)))
		for i, line := range lines {
			remark := source.Remark{Text: line, Gap: token.Gap && i == 0}
			token.Comments = append(token.Comments, Comment{remark, span, !token.NewLine})
		}
	}
}

// Invisible characters that come with text pasted from the web count as space.
func isSpace(c rune) bool {
	return unicode.IsSpace(c) || c == '\u200b' || c == '\ufeff' || c == 0
}

// comment scans a comment, if one is next, and returns its lines.
func (s *scanner) comment() []string {
	if s.syntax.Capitals {
		if lines := s.capitals(); lines != nil {
			return lines
		}
	}
	if m := s.foreign(); m != nil && m.Role == habit.Comment {
		return strings.Split(s.take(m), "\n")
	}
	if s.syntax.Capitals {
		return nil
	}
	start := s.offset
	if rest, ok := strings.CutPrefix(s.rest(), "//"); ok {
		line, _, _ := strings.Cut(rest, "\n")
		s.offset += len("//") + len(line)
		return []string{strings.TrimPrefix(strings.TrimRightFunc(strings.ReplaceAll(line, "\u00a0", " "), isSpace), " ")}
	}
	rest, ok := strings.CutPrefix(s.rest(), "/*")
	if !ok {
		return nil
	}
	body, _, closed := strings.Cut(rest, "*/")
	if !closed {
		s.log.Errorf(s.file.Span(start, start+2), "this comment is never closed").Hintf("end it with */")
		s.tokens = append(s.tokens, Token{Kind: Bad, Span: s.file.Span(start, len(s.text))})
		s.offset = len(s.text)
		return nil
	}
	s.offset += len("/*") + len(body) + len("*/")
	return blockLines(body)
}

// blockLines takes the margin and the column of stars off a block comment.
func blockLines(body string) []string {
	lines := strings.Split(strings.Trim(body, "* \t\n"), "\n")
	for i, line := range lines {
		line = strings.TrimFunc(line, isSpace)
		if line == "*" || strings.HasPrefix(line, "* ") {
			line = strings.TrimPrefix(line[1:], " ")
		}
		lines[i] = line
	}
	return lines
}
