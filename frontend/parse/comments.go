package parse

import (
	"strings"

	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// Commented parses a statement, and records its span and its comments.
func (p *Parser) Commented(parse func() syntax.Stmt) syntax.Stmt {
	start := p.Tok.Span
	p.head = p.index
	comments := p.Leading()
	s := parse()
	if _, isFunc := s.(*syntax.Func); !(isFunc && p.BareFuncs) && !(p.Last().Is("}") && p.At("else")) {
		comments.Beside = p.Trailing()
	}
	*s.Source() = source.Origin{Span: p.Since(start), Comments: comments}
	return s
}

// Spanned parses a statement that is a part of another, and records only its span.
func (p *Parser) Spanned(parse func() syntax.Stmt) syntax.Stmt {
	start := p.Tok.Span
	s := parse()
	s.Source().Span = p.Since(start)
	return s
}

// Leading claims the comments before the statement that starts at Tok.
func (p *Parser) Leading() source.Comments {
	comments := source.Comments{Gap: p.Tok.Gap}
	for _, c := range p.comments {
		comments.Above = append(comments.Above, c.Remark)
	}
	p.comments = p.comments[:0]
	return comments
}

// Trailing claims the comments inside the statement just parsed, and after
// it on its last line.
func (p *Parser) Trailing() string {
	count := len(p.comments)
	for _, c := range p.Tok.Comments {
		if !c.Trailing && count > 0 {
			count--
		}
	}
	var text string
	for _, c := range p.comments[:count] {
		if text != "" && !strings.ContainsAny(text[len(text)-1:], ".,;:?!") {
			text += ";"
		}
		text = strings.TrimSpace(text + " " + c.Text)
	}
	p.comments = p.comments[count:]
	return text
}
