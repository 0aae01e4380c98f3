package lsp

import (
	"slices"
	"sort"
	"strings"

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

// members returns the fields and methods that may follow token op, and whether nothing else may.
func (v *view) members(op int) (members []*symbols.Symbol, only bool) {
	for _, m := range v.Info.Members {
		if v.token(op).Is(m.Op) {
			members = append(members, m)
		}
	}
	if members == nil {
		return nil, false
	}
	// Where a field is set off by ".", so is the fraction of a number.
	fraction := v.lang.Library.Commands
	owners := v.owners(op - 1)
	if owners == nil {
		return members, !fraction
	}
	members = slices.DeleteFunc(members, func(m *symbols.Symbol) bool { return !slices.Contains(owners, m.Owner) })
	return members, len(members) > 0 || !fraction
}

// How far back a chain of members, or the start of a call, is sought.
const maxReach = 400

// owners returns the types that the operand which ends at token i may have, or nil if they are unknown.
func (v *view) owners(i int) []string {
	t := v.token(i)
	switch {
	case t.Is(")") && v.lang.Library.Commands:
		i = v.opener(i) + 1
	case t.Is(")"):
		i = v.opener(i) - 1
	case t.Kind == scan.Int:
		return []string{}
	}
	if v.chainLength(i) > maxChain {
		return nil
	}
	if typ := v.typeOf(i); typ != "" {
		return strings.Split(strings.ReplaceAll(typ, " or ", ", "), ", ")
	}
	// The name of a type may have members of its own.
	if t.IsWord() && slices.ContainsFunc(v.Info.Members, func(m *symbols.Symbol) bool { return m.Owner == t.Text }) {
		return []string{t.Text}
	}
	return nil
}

// Each member's type is found from the one before, so a longer chain is left unknown.
const maxChain = 16

// chainLength counts the members that lead up to token i, to just beyond maxChain.
func (v *view) chainLength(i int) (n int) {
	for ; n <= maxChain && slices.ContainsFunc(v.Info.Members, func(m *symbols.Symbol) bool { return v.token(i - 1).Is(m.Op) }); n++ {
		if i -= 2; v.token(i).Is(")") {
			i = v.opener(i) - 1
		}
	}
	return n
}

func opens(t scan.Token) bool  { return t.Is("(") || t.Is("[") || t.Is("{") }
func closes(t scan.Token) bool { return t.Is(")") || t.Is("]") || t.Is("}") }

// opener returns the number of the bracket that token i closes, or one that is out of range.
func (v *view) opener(i int) int {
	for j, depth := i, 0; j >= max(0, i-maxReach); j-- {
		if closes(v.tokens[j]) {
			depth++
		} else if opens(v.tokens[j]) {
			if depth--; depth == 0 {
				return j
			}
		}
	}
	return -2
}

// A cursor is a place in a view.
type cursor struct {
	*view
	at source.Span
}

// word returns the number of the word that the cursor is in or beside, or -1.
func (c cursor) word() int {
	next := c.index(c.at)
	for _, i := range []int{next, next - 1} {
		if t := c.token(i); t.IsWord() && t.Span.Touches(c.at) {
			return i
		}
	}
	return -1
}

// inComment counts the rest of a comment's line too, unless the comment has a closing mark.
func (c cursor) inComment() bool {
	if c.at.Start == 0 && strings.HasPrefix(c.file.Text, "\n") && c.file.Start() > 0 {
		return true // the "#!" line
	}
	next := c.index(c.at)
	if last := c.token(next - 1); last.Kind == scan.Bad && last.Text == "" && last.Span.Touches(c.at) {
		return true // one that is never closed
	}
	return slices.ContainsFunc(c.token(next).Comments, func(comment scan.Comment) bool {
		span := comment.Span
		if span.File != c.file || c.at.Start <= span.Start {
			return false
		}
		return c.at.Start < span.End ||
			!strings.HasPrefix(span.Text(), "/*") && !strings.Contains(c.file.Text[span.End:c.at.Start], "\n")
	})
}
