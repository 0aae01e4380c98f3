package lsp

import (
	"slices"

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
		case t.Closes():
			i = v.opener(i)
		case t.Opens():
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
