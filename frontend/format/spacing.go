package format

import (
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// One space stands between two tokens of a line, unless a rule here says otherwise.

// punctuate applies the rules that need no tree.
func (l *layout) punctuate() {
	for i, t := range l.tokens[1:] {
		if before := l.tokens[i]; hugs(before) || ends(t) || t.Is("[") {
			l.gaps[i+1].space = tight
		}
	}
}

// hugs reports whether no space follows t, and ends whether none precedes it.
func hugs(t scan.Token) bool { return t.Is("(") || t.Is("[") }
func ends(t scan.Token) bool { return t.Is(")") || t.Is("]") || t.Is(",") || t.Is(";") }

func (l *layout) directive(d *syntax.Directive) {
	if second := l.first(d.Span) + 1; l.tokens[second].IsWord() || l.tokens[second].Opens() {
		l.gaps[second].space = tight
	}
}

// spaceOut applies the rules of a node, which may be nil and has no block in it.
func (l *layout) spaceOut(n syntax.Node) {
	syntax.Walk(n, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Literal:
			l.literal(n)
		case *syntax.Unary:
			l.prefix(l.first(n.Span))
		case *syntax.Binary:
			if n.Op.Is(".") {
				l.around(n.Op.Span, asWritten)
			}
		case *syntax.Member:
			l.member(l.first(n.Op.Span))
		case *syntax.Pair:
			l.around(l.tokens[l.last(n.X.Extent())+1].Span, tight)
		case *syntax.Assign:
			l.inside(n.Op, tight)
		case *syntax.Call:
			l.gaps[l.last(n.Func.Extent())+1].space = tight
		case *syntax.Update:
			if n.Value == nil {
				l.step(n)
			}
		case *syntax.List:
			l.items(n)
		case *syntax.Program:
			l.gaps[l.last(n.Span)].space = tight
		case *syntax.End:
			l.inside(n.Span, tight)
		}
		return true
	})
}

func (l *layout) around(operator source.Span, space spacing) {
	i := l.first(operator)
	l.gaps[i].space, l.gaps[i+1].space = space, space
}

func (l *layout) inside(at source.Span, space spacing) {
	for i, last := l.first(at), l.last(at); i < last; i++ {
		l.gaps[i+1].space = space
	}
}

// member joins an operator to both its sides, but not a point to an integer, which would make a real.
func (l *layout) member(op int) {
	if l.around(l.tokens[op].Span, tight); l.tokens[op-1].Kind == scan.Int {
		l.gaps[op].space = asWritten
	}
}

// A literal has several tokens if it has a sign, or a point in FotoScript.
func (l *layout) literal(n *syntax.Literal) {
	if l.capitals {
		l.inside(n.Span, asWritten)
	} else {
		l.inside(n.Span, tight)
	}
}

// prefix joins an operator to its operand, unless the two would then read otherwise.
func (l *layout) prefix(i int) {
	switch op, next := l.tokens[i], l.tokens[i+1]; {
	case op.Is("<") && next.Is("-"):
	case op.Is("."), next.Is(op.Text) && (op.Is("+") || op.Is("-")):
		l.gaps[i+1].space = asWritten
	default:
		l.gaps[i+1].space = tight
	}
}

// step joins ++ or -- to what it changes.
func (l *layout) step(n *syntax.Update) {
	l.gaps[max(l.first(n.Op.Span), l.first(n.Target.Extent()))].space = tight
}

// items writes a point or a map as {1, 2}, and a list of such lists with more room.
func (l *layout) items(list *syntax.List) {
	if len(list.Items) > 0 {
		if _, nested := list.Items[0].(*syntax.List); nested {
			return
		}
	}
	l.gaps[l.first(list.Span)+1].space, l.gaps[l.last(list.Span)].space = tight, tight
}
