package format

import (
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// A gap says what comes before a token.
type gap struct {
	line   lineRule
	space  spacing     // if the token does not start a line
	indent indentation // if it does
	closes bool        // the token is a closing bracket, so comments before it are inside
}

type lineRule uint8

const (
	keepLine lineRule = iota // a break stays, if the script has one
	newLine
	sameLine // unless a comment is in the way
)

type spacing uint8

const (
	loose spacing = iota // one space
	tight
	asWritten // one space or none, since that has a meaning
)

// An indentation is so many levels more than that of the line which holds some token.
type indentation struct{ anchor, levels int }

var margin = indentation{anchor: -1}

// A layout has a gap for each of a file's tokens. A node sets those of its own
// tokens, and then the nodes inside it set theirs again.
type layout struct {
	tree     *syntax.Tree
	tokens   []scan.Token
	gaps     []gap
	capitals bool
}

func layOut(tree *syntax.Tree, lexemes *scan.Syntax) []gap {
	l := &layout{tree: tree, tokens: tree.Tokens, gaps: make([]gap, len(tree.Tokens)), capitals: lexemes.Capitals}
	l.punctuate()
	for _, d := range tree.Directives {
		l.directive(d)
	}
	l.list(tree.Stmts, 0, len(l.tokens), margin)
	return l.gaps
}

// first returns the number of a span's first token.
func (l *layout) first(at source.Span) int { return l.tree.Index(at) }

// last returns the number of its last.
func (l *layout) last(at source.Span) int { return l.tree.Index(at.After()) - 1 }

// list puts each statement on a line of its own. They lie between two tokens,
// with directives and spare semicolons among them.
func (l *layout) list(stmts []syntax.Stmt, from, to int, indent indentation) {
	for _, s := range stmts {
		first := l.first(s.Extent())
		l.between(from, first, indent)
		l.gaps[first].line, l.gaps[first].indent = newLine, indent
		l.stmt(s)
		from = l.last(s.Extent()) + 1
	}
	l.between(from, to, indent)
}

func (l *layout) between(from, to int, indent indentation) {
	for i := from; i < to; i++ {
		if l.gaps[i].indent = indent; l.tokens[i].Is("#") || l.tokens[i].Is("include") {
			l.gaps[i].line = newLine
		}
	}
}

func (l *layout) stmt(s syntax.Stmt) {
	head := l.first(s.Extent())
	switch s := s.(type) {
	case *syntax.Block:
		l.braces(s, head)
	case *syntax.If:
		l.ifStmt(s, head)
	case *syntax.Foreach:
		l.ifStmt(s.Choice, head)
	case *syntax.Loop:
		l.loop(s, head)
	case *syntax.Each:
		l.headed(head, s.Body, s.List)
	case *syntax.Func:
		l.gaps[l.last(s.Name.Span)+1].space = tight
		l.headed(head, s.Body)
		l.keepOneLiner(s.Body)
	case *syntax.Transform:
		l.headed(head, s.Body, s.Call)
		l.keepOneLiner(s.Body)
	default:
		l.continued(head, l.last(s.Extent()))
		l.spaceOut(s)
	}
}

// headed lays out a statement's heading, which has some parts, and the body after it.
func (l *layout) headed(head int, body *syntax.Block, parts ...syntax.Node) {
	start := l.last(body.Span) + 1
	if body.Span.End > body.Span.Start {
		start = l.first(body.Span)
	}
	l.continued(head, start-1)
	for _, part := range parts {
		l.spaceOut(part)
	}
	l.body(body, head)
}

// body lays out what a statement controls. A plain statement without braces may share its line.
func (l *layout) body(b *syntax.Block, head int) {
	if b.Span.End == b.Span.Start {
		return // EZ-ASCII's if (test) else …
	}
	start := &l.gaps[l.first(b.Span)]
	if b.Braced() {
		*start = gap{line: sameLine, indent: indentation{head, 0}}
		l.braces(b, head)
		return
	}
	start.indent = indentation{head, 1}
	for _, s := range b.Stmts {
		switch s.(type) {
		case *syntax.If, *syntax.Loop:
			start.line = newLine
		}
		l.stmt(s)
	}
}

func (l *layout) braces(b *syntax.Block, head int) {
	open, end := l.first(b.Open), l.first(b.End)
	l.list(b.Stmts, open+1, end, indentation{head, 1})
	if end > open+1 {
		l.gaps[open+1].line = newLine // even for a spare ";"
	}
	closing := gap{line: newLine, indent: indentation{head, 0}, closes: true}
	if end == open+1 {
		closing.line, closing.space = sameLine, tight
	}
	l.gaps[end] = closing
}

// keepOneLiner leaves a function's or a transform's block on one line, if it is written so and is brief.
func (l *layout) keepOneLiner(b *syntax.Block) {
	if b.Open.Line() == b.End.Line() && isBrief(b) {
		l.gaps[l.first(b.Open)+1].line = keepLine
		l.gaps[l.first(b.Stmts[0].Extent())].line, l.gaps[l.first(b.End)].line = keepLine, keepLine
	}
}

// isBrief reports whether a block holds one plain statement, perhaps inside further transforms.
func isBrief(b *syntax.Block) bool {
	if len(b.Stmts) != 1 {
		return false
	}
	switch s := b.Stmts[0].(type) {
	case *syntax.Eval, *syntax.Return:
		return true
	case *syntax.Transform:
		return isBrief(s.Body)
	}
	return false
}

func (l *layout) ifStmt(s *syntax.If, head int) {
	l.headed(head, s.Then, s.Cond)
	if s.Else == nil {
		return
	}
	keyword := l.carryOn("else", s.Then, head)
	if next, chained := s.Else.(*syntax.If); chained {
		first := l.first(next.Span)
		l.gaps[first].indent = indentation{keyword, 1}
		l.ifStmt(next, first)
	} else {
		l.body(s.Else.(*syntax.Block), keyword)
	}
}

func (l *layout) loop(s *syntax.Loop, head int) {
	if !s.TestLast {
		l.headed(head, s.Body, s.Init, s.Cond, s.Post)
		return
	}
	l.body(s.Body, head)
	keyword := l.carryOn("while", s.Body, head)
	l.continued(keyword, l.last(s.Span))
	l.spaceOut(s.Cond)
}

// carryOn places the keyword that follows a body, and returns its number.
func (l *layout) carryOn(keyword string, body *syntax.Block, head int) int {
	i := l.last(body.Span)
	for i++; ; i++ {
		if l.gaps[i].indent = (indentation{head, 0}); l.tokens[i].Is(keyword) {
			break
		}
	}
	if body.Braced() {
		l.gaps[i].line = sameLine
	} else if keyword == "else" && len(body.Stmts) > 0 || l.startsLine(l.first(body.Span)) {
		l.gaps[i].line = newLine
	}
	return i
}

func (l *layout) startsLine(i int) bool { return l.tokens[i].NewLine || l.gaps[i].line == newLine }

// continued indents the lines that carry a statement on, up to its last token: by one
// level, and by one more for each line that leaves a bracket open.
func (l *layout) continued(head, last int) {
	open := []int{head}
	if l.tokens[head].Opens() {
		open = append(open, head)
	}
	for i := head + 1; i <= last; i++ {
		g, t := &l.gaps[i], l.tokens[i]
		switch g.indent = (indentation{open[len(open)-1], 1}); {
		case t.Opens():
			open = append(open, i)
		case t.Closes() && len(open) > 1:
			g.indent.levels, g.closes, open = 0, true, open[:len(open)-1]
		}
	}
}
