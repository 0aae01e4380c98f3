package symbols_test

import (
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/frontend/fronttest"
	"github.com/imagen2go/imagen2go/frontend/imagen"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/symbols"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// A fixture is a script with a block that opens in one file and closes in another.
// The offsets in the two run against the order in which they are read.
type fixture struct {
	*symbols.Info
	block *symbols.Scope
}

func newFixture(t *testing.T) fixture {
	tree, _ := fronttest.Parse(t, imagen.Parse, `top global #include "part" late } bottom hoisted`,
		"part", strings.Repeat(" ", 100)+"outside { early local middle")
	f := fixture{Info: symbols.NewInfo(tree, symbols.NewUniverse(&symbols.Symbol{Name: "x", Kind: symbols.Routine, Type: "builtin"}))}
	scope := symbols.Cursor{Scope: f.Globals}
	scope.Insert(&symbols.Symbol{Name: "x", Type: "global", Span: f.at("global")})
	leave := scope.Enter(f.at("{"), f.at("}"))
	scope.Insert(&symbols.Symbol{Name: "x", Type: "local", Span: f.at("local")})
	f.block = scope.Scope
	leave()
	scope.Insert(&symbols.Symbol{Name: "f", Kind: symbols.Function, Type: "hoisted", Span: f.at("hoisted"), Hoisted: true})
	return f
}

func (f fixture) at(text string) source.Span {
	for _, token := range f.Tree.Tokens {
		if token.Text == text {
			return token.Span
		}
	}
	panic("no token " + text)
}

func TestScopesAndVisibilityAcrossIncludes(t *testing.T) {
	f := newFixture(t)
	for _, c := range []struct {
		at      string
		inBlock bool
		visible string
	}{
		{"top", false, "hoisted builtin"},
		{"outside", false, "hoisted global builtin"},
		{"early", true, "hoisted global builtin"},
		{"middle", true, "local hoisted builtin"},
		{"late", true, "local hoisted builtin"},
		{"}", true, "local hoisted builtin"},
		{"bottom", false, "hoisted global builtin"},
	} {
		var visible []string
		var value *symbols.Symbol
		for _, s := range f.Visible(f.at(c.at)) {
			if visible = append(visible, s.Type); s.IsValue() {
				value = s
			}
		}
		if inBlock := f.ScopeAt(f.at(c.at)) == f.block; inBlock != c.inBlock || strings.Join(visible, " ") != c.visible {
			t.Errorf("at %s: in the block is %t, and %q are visible", c.at, inBlock, visible)
		}
		if got := f.Lookup("x", f.at(c.at), (*symbols.Symbol).IsValue); got != value {
			t.Errorf("at %s: Lookup gives %v, want %v", c.at, got, value)
		}
	}
}

func TestMergeReachesUsesAndScopes(t *testing.T) {
	f := newFixture(t)
	global, local, use := f.Globals.Local("x", symbols.Any), f.block.Local("x", symbols.Any), new(syntax.Name)
	f.Uses[use] = local
	f.Merge(map[*symbols.Symbol]*symbols.Symbol{local: global})
	if inScope := f.block.Local("x", symbols.Any); f.Uses[use] != global || inScope != global {
		t.Errorf("the use is %s, and the scope has %s", f.Uses[use].Type, inScope.Type)
	}
}
