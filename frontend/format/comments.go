package format

import (
	"strings"

	"github.com/imagen2go/imagen2go/frontend/source"
)

// The least space between code and a comment that ends its line.
const gutter = 2

// A sideComment is such a comment.
type sideComment struct {
	edit                int // the number of the one for the space before it
	line, depth, column int // where the code ends
}

func (p *printer) sideComment(comment piece) {
	p.beside = append(p.beside, sideComment{len(p.edits), p.line, p.depth, p.column})
	p.replace(comment.space, "")
}

// align puts the comments of neighbouring lines in one column, if those are indented alike.
func (p *printer) align() {
	for rest := p.beside; len(rest) > 0; {
		n, widest := 1, rest[0].column
		for ; n < len(rest) && rest[n].line == rest[n-1].line+1 && rest[n].depth == rest[0].depth; n++ {
			widest = max(widest, rest[n].column)
		}
		for _, c := range rest[:n] {
			p.edits[c.edit].Text = strings.Repeat(" ", widest+gutter-c.column)
		}
		rest = rest[n:]
	}
}

// shiftComment moves the further lines of a comment with its first, which starts a line,
// and returns its new text. If one stands further left they all stay, to keep their shape.
func (p *printer) shiftComment(comment piece, indent string) string {
	space, text := comment.space.Text(), comment.text.Text()
	old := space[strings.LastIndexByte(space, '\n')+1:]
	var edits []source.Edit
	start := int(comment.text.Start)
	for line := range strings.Lines(text) {
		switch {
		case start == int(comment.text.Start) || strings.TrimSpace(line) == "":
		case !strings.HasPrefix(line, old):
			return text
		default:
			edits = append(edits, source.Edit{Span: p.file.Span(start, start+len(old)), Text: indent})
		}
		start += len(line)
	}
	p.edits = append(p.edits, edits...)
	return strings.ReplaceAll(text, "\n"+old, "\n"+indent)
}
