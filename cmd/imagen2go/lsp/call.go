package lsp

import (
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/symbols"
)

// A call is the innermost one around a place. It may be unfinished.
type call struct {
	callee   *symbols.Symbol
	params   []symbols.Param // without one that is implied
	argument int             // the number of the one at the place
}

// active returns the number of the parameter that takes the argument, or len(c.params).
func (c *call) active() int {
	if last := len(c.params) - 1; last >= 0 && c.params[last].Repeats {
		return min(c.argument, last)
	}
	return min(c.argument, len(c.params))
}

// wants returns the library's label for what the argument should be, or "".
func (c *call) wants() string {
	if c == nil || c.active() == len(c.params) {
		return ""
	}
	param := c.params[c.active()]
	if row := libraryParam(c.callee, param); row != nil {
		return row.Label
	}
	return param.Type
}

func libraryParam(callee *symbols.Symbol, param symbols.Param) *library.Param {
	if callee.Entry != nil {
		if i := slices.IndexFunc(callee.Entry.Params, func(p library.Param) bool { return p.Name == param.Name }); i >= 0 {
			return &callee.Entry.Params[i]
		}
	}
	return nil
}

// callAt returns the call that has an argument at a place, or nil.
func (v *view) callAt(at source.Span) *call {
	if v.lang.Library.Commands {
		return v.commandAt(at)
	}
	next, commas := v.index(at), 0
	for i := next - 1; i >= max(0, next-maxReach) && !v.tokens[i].Is(";"); i-- {
		switch t := v.tokens[i]; {
		case t.Is(","):
			commas++
		case closes(t):
			i = v.opener(i)
		case opens(t):
			if callee := v.callee(i - 1); callee != nil && t.Is("(") {
				return &call{callee, callee.Params, commas}
			}
			commas = 0
		case t.Kind == scan.Symbol && t.Span.End < at.Start && !v.token(i+1).Is("("):
			// A keyword may take arguments without parentheses.
			if callee := v.callee(i); callee != nil && t.Span.Line() == at.Line() {
				return &call{callee, callee.Params, commas}
			}
		}
	}
	return nil
}

// callee returns the symbol of token i, if that can be called and is not being defined.
func (v *view) callee(i int) *symbols.Symbol {
	if s := v.symbol(i); s != nil && s.IsCallable() && s.Span != v.token(i).Span {
		return s
	}
	return nil
}

// startsStatement is for a language of commands, where a statement ends with its line.
func (v *view) startsStatement(i int) bool {
	return v.token(i).NewLine || v.token(i-1).Is("{") || v.token(i-1).Is("}")
}

// commandAt is callAt where spaces separate the arguments, and parentheses surround a call.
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
	starts := v.arguments(i)
	next := v.index(at)
	c.argument = max(0, len(slices.DeleteFunc(slices.Clone(starts), func(start int) bool { return start >= next }))-1)
	if last := v.token(next - 1); next-1 > i && last.Span.End < at.Start && endsOperand(last) && !v.continues(next, at) {
		c.argument++
	}
	if c.params = c.callee.Params; v.namesImage(c.callee, starts) {
		first := c.callee.Entry.Params[0]
		c.params = slices.Concat([]symbols.Param{{Name: first.Name, Type: first.Label}}, c.params)
	}
	return c
}

// continues reports whether token i is on the line of a place, and joins the operand before it.
func (v *view) continues(i int, at source.Span) bool {
	return v.token(i).Span == at.To(v.token(i).Span) && v.token(i).Kind == scan.Symbol && !v.startsArgument(i) && !closes(v.token(i))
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
