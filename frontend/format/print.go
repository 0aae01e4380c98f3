package format

import (
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

const level = "    "

// A printer goes through a file, and replaces the space before each comment and token.
type printer struct {
	file     *source.File
	tokens   []scan.Token
	capitals bool
	edits    []source.Edit
	done     int32 // the offset up to which the file has been printed

	line, column int   // where the output has come to
	depth        int   // the levels of indentation of that line
	depths       []int // the same for the line of each token so far
	beside       []sideComment
}

func printGaps(tree *syntax.Tree, gaps []gap, lexemes *scan.Syntax) []source.Edit {
	p := &printer{file: tree.File, tokens: tree.Tokens, capitals: lexemes.Capitals, done: int32(tree.File.Start())}
	for i, g := range gaps {
		p.token(i, g)
	}
	p.align()
	return slices.DeleteFunc(p.edits, func(e source.Edit) bool { return e.Span.Text() == e.Text })
}

// A piece is a comment or a token, with the space that the script has before it.
type piece struct {
	space, text source.Span
	breaks      int // in the space that it is to have
}

// pieces returns a token's comments and then the token.
func (p *printer) pieces(t scan.Token) (list []piece) {
	add := func(text source.Span) {
		space := p.file.Span(int(p.done), int(text.Start))
		list, p.done = append(list, piece{space, text, min(strings.Count(space.Text(), "\n"), 2)}), text.End
	}
	for _, c := range t.Comments {
		if c.Span.Start >= p.done { // or else it is a further line of the one before
			add(c.Span)
		}
	}
	add(t.Span)
	return list
}

func (p *printer) token(i int, g gap) {
	pieces := p.pieces(p.tokens[i])
	p.chooseBreaks(pieces, i, g)
	depth := g.indent.levels
	if g.indent.anchor >= 0 {
		depth += p.depths[g.indent.anchor]
	}
	for n, piece := range pieces {
		isComment, text := n < len(pieces)-1, piece.text.Text()
		switch {
		case piece.breaks > 0 || i == 0 && n == 0:
			if p.depth = depth; isComment && g.closes {
				p.depth++
			}
			indent := strings.Repeat(level, p.depth)
			if p.replace(piece.space, strings.Repeat("\n", piece.breaks)+indent); isComment {
				text = p.shiftComment(piece, indent)
			}
		case isComment && n == 0 && pieces[1].breaks > 0:
			p.sideComment(piece)
		default:
			p.replace(piece.space, strings.Repeat(" ", p.spaces(pieces, n, i, g)))
		}
		p.advance(text)
	}
	p.depths = append(p.depths, p.depth)
}

// chooseBreaks leaves at most one blank line, and none at the edge of a block or the file.
func (p *printer) chooseBreaks(pieces []piece, i int, g gap) {
	first, last := &pieces[0], &pieces[len(pieces)-1]
	switch {
	case p.tokens[i].Kind == scan.End:
		last.breaks = 1
	case g.line == sameLine && first == last:
		last.breaks = 0
	case g.line == newLine && i > 0 && !slices.ContainsFunc(pieces, func(p piece) bool { return p.breaks > 0 }):
		last.breaks = 1
	case g.closes:
		last.breaks = min(last.breaks, 1)
	}
	switch {
	case i > 0 && p.tokens[i-1].Opens():
		first.breaks = min(first.breaks, 1)
	case i == 0 && (p.file.Start() == 0 || p.tokens[0].Kind == scan.End && first == last):
		first.breaks = 0
	case i == 0:
		first.breaks = min(first.breaks, 1) // the "#!" line has its own end
	}
}

// spaces returns how many come before piece number n, inside a line.
func (p *printer) spaces(pieces []piece, n, i int, g gap) int {
	written := min(len(pieces[n].space.Text()), 1)
	switch {
	case g.space == asWritten, g.space == tight && p.capitals && len(pieces) > 1:
		return written
	case len(pieces) == 1 && g.space == tight,
		n == 0 && len(pieces) > 1 && hugs(p.tokens[i-1]),
		n == len(pieces)-1 && g.space == tight && ends(p.tokens[i]):
		return 0
	}
	return 1
}

func (p *printer) replace(space source.Span, text string) {
	p.edits = append(p.edits, source.Edit{Span: space, Text: text})
	p.advance(text)
}

func (p *printer) advance(text string) {
	if end := strings.LastIndexByte(text, '\n'); end >= 0 {
		p.line, p.column, text = p.line+strings.Count(text, "\n"), 0, text[end+1:]
	}
	p.column += source.Cells(text)
}
