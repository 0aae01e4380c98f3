package scan

import (
	"strings"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// Commented parses a statement, and records its span and its comments.
func Commented[S ir.Stmt](p *Parser, parse func() S) S {
	start := p.Tok.Span
	p.head = p.index
	comments := p.Leading()
	s := parse()
	if !p.Last().Is("}") || !p.At("else") {
		comments.Beside = p.Trailing()
	}
	*s.Source() = ir.Origin{Span: p.Since(start), Comments: comments}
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
