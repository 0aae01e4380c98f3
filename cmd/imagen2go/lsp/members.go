package lsp

import (
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/symbols"
)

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
	members = slices.DeleteFunc(members, func(m *symbols.Symbol) bool {
		return !slices.ContainsFunc(alternatives(m.Owner), func(typ string) bool { return slices.Contains(owners, typ) })
	})
	return members, len(members) > 0 || !fraction
}

// owners returns the types that the operand which ends at token i may have, or nil if they are unknown.
func (v *view) owners(i int) []string {
	t := v.token(i)
	switch {
	case t.Is(")") && v.lang.Library.Commands:
		i = v.opener(i) + 1
	case t.Is(")"):
		i = v.opener(i) - 1
	case t.Is("]") && v.typeOf(v.opener(i)-1) == "image":
		return []string{"pixel"}
	case t.Is("]") && strings.HasSuffix(v.typeOf(v.opener(i)-1), "[]"):
		return []string{strings.TrimSuffix(v.typeOf(v.opener(i)-1), "[]")}
	case t.Kind == scan.Int:
		return []string{}
	}
	if v.chainLength(i) > maxChain {
		return nil
	}
	if typ := v.typeOf(i); typ != "" {
		return alternatives(typ)
	}
	// The name of a type may have members of its own.
	if t.IsWord() && slices.ContainsFunc(v.Info.Members, func(m *symbols.Symbol) bool { return m.Owner == t.Text }) {
		return []string{t.Text}
	}
	return nil
}

// alternatives splits a type such as "integer or real".
func alternatives(typ string) []string { return strings.Split(typ, " or ") }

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
