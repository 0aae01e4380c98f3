package parse

import (
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/scan"
)

// A skip is the passing over of a statement that failed.
type skip struct {
	*Parser
	first          scan.Token
	parens, braces int
	colon          bool // a line has ended in one, so the block is what is indented
}

// skipStatement moves past the statement that began at token number start, and
// reports whether it found the end of it.
func (p *Parser) skipStatement(start int, starters []string) bool {
	s := skip{Parser: p, first: p.tokens[start]}
	for _, t := range p.tokens[start:p.index] {
		s.count(t)
	}
	for s.braces = max(s.braces, 0); p.Tok.Kind != scan.End; {
		if p.index > start && s.braces == 0 && (p.At("}") || s.atAnother(starters)) {
			return true
		}
		if s.braces > 0 && p.Tok.NewLine && p.unclosed > 0 && s.leftOpen(start) {
			p.unclosed -= s.braces
			return true
		}
		t := p.Next()
		s.count(t)
		s.colon = s.colon || t.Is(":") && p.Tok.NewLine && s.braces == 0
		// The semicolons inside a for's parentheses do not end it.
		ended := t.Is("}") && (s.parens <= 0 || p.Tok.NewLine) || t.Is(";") && !s.inClauses() || t.Kind == scan.Bad && p.Tok.NewLine
		if ended && s.braces <= 0 && !s.goesOn() {
			return true
		}
	}
	return p.Lines && s.braces == 0
}

func (s *skip) count(t scan.Token) {
	s.parens += balance(t, "(", ")")
	s.braces += balance(t, "{", "}")
}

func balance(t scan.Token, open, close string) int {
	switch {
	case t.Is(open):
		return 1
	case t.Is(close):
		return -1
	}
	return 0
}

func (s *skip) inClauses() bool {
	return !s.Tok.NewLine && (s.parens > 0 || s.Lines || s.first.Text == "for")
}

// atAnother reports whether Tok seems to start the next statement.
func (s *skip) atAnother(starters []string) bool {
	switch last := s.Last(); {
	case !s.Tok.NewLine || s.At("{") || s.goesOn() || indented(s.Tok, s.first):
		return false
	case s.Lines || s.At(starters...):
		return true
	default:
		return s.Tok.Kind == scan.Name && s.parens <= 0 && !s.first.Is("if") && (last.Kind != scan.Symbol || last.Is(")") || last.Is("]"))
	}
}

// goesOn reports whether Tok carries on a statement that seemed to have ended.
func (s *skip) goesOn() bool {
	if s.colon && (!s.Tok.NewLine || indented(s.Tok, s.first)) {
		return true
	}
	return s.Tok.Kind != scan.String && (slices.Contains([]string{"else", "catch", "except", "finally"}, s.Tok.Text) ||
		s.first.Text == "do" && s.Tok.Text == "while" && s.Last().Is("}"))
}

// indented reports whether t's line is set in further than that of outer.
func indented(t, outer scan.Token) bool {
	deep, shallow := t.Span.Indent(), outer.Span.Indent()
	return t.Span.File == outer.Span.File && len(deep) > len(shallow) && strings.HasPrefix(deep, shallow)
}
