package lsp

import (
	"slices"
	"sort"

	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/symbols"
)

// A view is one file of an analysis. Features work on its tokens, and not on the
// tree, because the statement that is being typed seldom parses.
type view struct {
	*analysis
	file   *source.File
	tokens []scan.Token
}

// token returns an End for a number that is out of range.
func (v *view) token(i int) scan.Token {
	if i < 0 || i >= len(v.tokens) {
		return scan.Token{}
	}
	return v.tokens[i]
}

// index returns the number of the first token that does not start before a place.
func (v *view) index(at source.Span) int {
	return sort.Search(len(v.tokens), func(i int) bool { return v.tokens[i].Span.Start >= at.Start })
}

// symbol returns what token i stands for, or nil.
func (v *view) symbol(i int) *symbols.Symbol {
	t := v.token(i)
	if !t.IsWord() {
		return nil
	}
	if !slices.ContainsFunc(v.broken(), func(s source.Span) bool { return s.Covers(t.Span) }) {
		return v.Info.Uses[v.names()[t.Span]]
	}
	return v.guess(i)
}

// guess returns what token i would stand for if its statement parsed, or nil.
func (v *view) guess(i int) *symbols.Symbol {
	t := v.token(i)
	if !t.IsWord() {
		return nil
	}
	members, only := v.members(i - 1)
	if m := slices.IndexFunc(members, func(s *symbols.Symbol) bool { return s.Name == t.Text }); m >= 0 {
		return members[m]
	} else if only {
		return nil
	}
	likely := (*symbols.Symbol).IsValue
	if v.isCalled(i) {
		likely = (*symbols.Symbol).IsCallable
	}
	if s := v.Info.Lookup(t.Text, t.Span, likely); s != nil {
		return s
	}
	return v.Info.Lookup(t.Text, t.Span, symbols.Any)
}

func (v *view) isCalled(i int) bool {
	if v.lang.Library.Commands {
		return v.startsStatement(i) || v.token(i-1).Is("(")
	}
	return v.token(i + 1).Is("(")
}

// typeOf returns the type that the word at token i has there, or that it returns.
func (v *view) typeOf(i int) string {
	if len(v.Info.Types) > 0 {
		if typ := v.Info.TypeOf(v.names()[v.token(i).Span]); typ != "" {
			return typ
		}
	}
	if s := v.symbol(i); s != nil {
		return s.Type
	}
	return ""
}

// How many tokens back an opening bracket, or the start of a call, is sought.
const maxReach = 400

// opener returns the number of the bracket that token i closes, or one that is out of range.
func (v *view) opener(i int) int {
	for j, depth := i, 0; j >= max(0, i-maxReach); j-- {
		if v.tokens[j].Closes() {
			depth++
		} else if v.tokens[j].Opens() {
			if depth--; depth == 0 {
				return j
			}
		}
	}
	return -2
}
