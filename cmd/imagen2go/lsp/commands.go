package lsp

import (
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/symbols"
)

// Where a library.Dialect has Commands, a statement ends with its line, spaces
// separate the arguments, and parentheses go around a whole call.

func (v *view) startsStatement(i int) bool {
	return v.token(i).NewLine || v.token(i-1).Is("{") || v.token(i-1).Is("}")
}

// commandAt is callAt for such a language.
func (v *view) commandAt(at source.Span) *call {
	next := v.index(at)
	if next == 0 || v.tokens[next-1].Span.Line() != at.Line() {
		return nil
	}
	for i := next - 1; i >= max(0, next-maxReach) && !v.tokens[i].Is("{") && !v.tokens[i].Is("}"); i-- {
		t := v.tokens[i]
		if t.Is(")") {
			i = v.opener(i)
		} else if v.isCalled(i) && t.Span.End < at.Start && v.callee(i) != nil {
			return v.command(i, at)
		}
		if v.token(i).NewLine {
			break
		}
	}
	return nil
}

// command returns the call that starts at token i.
func (v *view) command(i int, at source.Span) *call {
	c := &call{callee: v.callee(i)}
	starts, next := v.arguments(i), v.index(at)
	begun, _ := slices.BinarySearch(starts, next)
	c.argument = max(begun-1, 0)
	if last := v.token(next - 1); begun > 0 && last.Span.End < at.Start && endsOperand(last) && !v.continues(next) {
		c.argument++
	}
	if c.params = c.callee.Params; v.namesImage(c.callee, starts) {
		first := c.callee.Entry.Params[0]
		c.params = slices.Concat([]symbols.Param{{Name: first.Name, Type: first.Label}}, c.params)
	}
	return c
}

// continues reports whether token i is an operator that joins the operand before it.
func (v *view) continues(i int) bool {
	t := v.token(i)
	return t.Kind == scan.Symbol && !t.NewLine && !t.Closes() && !v.startsArgument(i)
}

// arguments returns the number of the first token of each argument of the command at token i.
func (v *view) arguments(i int) (starts []int) {
	for j, depth := i+1, 0; j < min(len(v.tokens), i+maxReach); j++ {
		t := v.tokens[j]
		if t.NewLine || t.Kind == scan.End || t.Is("{") || t.Is("}") || t.Is(")") && depth == 0 {
			break
		}
		if depth == 0 && (j == i+1 || v.startsArgument(j)) {
			starts = append(starts, j)
		}
		if t.Is("(") {
			depth++
		} else if t.Is(")") {
			depth--
		}
	}
	return starts
}

// startsArgument takes a sign for the start of one if it has a space before it and none after.
func (v *view) startsArgument(i int) bool {
	before, t := v.token(i-1), v.token(i)
	if t.Is("-") || t.Is("+") || t.Is(".") {
		return endsOperand(before) && !before.Touches(t) && t.Touches(v.token(i+1))
	}
	return endsOperand(before) && (t.Kind != scan.Symbol || t.IsWord() || t.Is("("))
}

func endsOperand(t scan.Token) bool { return t.Kind != scan.Symbol || t.IsWord() || t.Is(")") }

// namesImage reports whether a command is given the image that is otherwise implied.
// It is if its arguments start with as many images as the routine takes.
func (v *view) namesImage(callee *symbols.Symbol, starts []int) bool {
	if callee.Entry == nil || len(callee.Params) == len(callee.Entry.Params) {
		return false
	}
	for n, p := range callee.Entry.Params {
		if p.Kind == library.Image && (n >= len(starts) || !v.isImage(starts[n])) {
			return false
		}
	}
	return true
}

// isImage reports whether the argument that starts at token i is one.
func (v *view) isImage(i int) bool {
	if v.token(i).Is("(") {
		i++
	} else if v.token(i+1).Is(".") && !v.startsArgument(i+1) {
		i += 2
	}
	return strings.HasPrefix(v.typeOf(i), library.Image.Label)
}
