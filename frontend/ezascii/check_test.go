package ezascii

import (
	"testing"

	"github.com/imagen2go/imagen2go/frontend/fronttest"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

func TestSymbolsHaveInferredTypes(t *testing.T) {
	const script = `fun bump() { total <- total + 1; own <- "x"; return total }
		fun wide(total) { total$w -> n; /*inner*/ return n }
		fun idle(x) { sure <- x = total; return sure }
		total <- 0
		c <- blank(bump(), 1, 2)
		v <- wide(c)
		v <- c(map)
		/*outer*/ v[0,] <- 1`
	for _, dialect := range []Dialect{Manual, Ezac} {
		info := dialect.Check(fronttest.Parse(t, Parse, script)).Info()
		fronttest.Want(t, fronttest.Symbols(info), `
			bump() integer: 1 5
			total integer: 1 1 1 3 4
			own string: 1
			wide(total canvas) integer: 2 6
			total canvas: 2 2
			n integer: 2 2
			idle(x) boolean: 3
			x -: 3 3
			sure boolean: 3 3
			c canvas: 5 6 7
			v canvas or integer: 6=integer 7=canvas 8=canvas`)
		fronttest.Want(t, fronttest.Visible(info, "/*outer*/"), "bump c idle total v wide")
		fronttest.Want(t, fronttest.Visible(info, "/*inner*/"), map[Dialect]string{Manual: "bump c n total v wide", Ezac: "bump c idle n total v wide"}[dialect])
	}
}

func TestNamesThatActTogetherAreOneSymbol(t *testing.T) {
	info := Manual.Check(fronttest.Parse(t, Parse, `fun f() { path <- "a"; size <- param(1); apart <- 1 }
		fun g(c) { path <- intToString(1); c$w -> path; size <- param(1); apart <- 2 }`)).Info()
	fronttest.Want(t, fronttest.Symbols(info), `
		f() -: 1
		path string: 1 2 2
		size integer: 1 2
		apart integer: 1
		g(c) -: 2
		c -: 2 2
		apart integer: 2`)
}

func TestEveryBuiltInNameIsDescribed(t *testing.T) {
	tree, log := fronttest.Parse(t, Parse, `map <- {0:" ", 1:"#"}; c <- param(true); c <- blank(1, 1, map)
		c <- shift(load("a", c$g), SHIFT_UP, abs(intensity(c, c$w, c$h))); c(map) -> out, render`)
	info := Manual.Check(tree, log).Info()
	tree.Walk(func(n syntax.Node) bool {
		if name, ok := n.(*syntax.Name); ok && name.Text != "c" {
			if s := info.Uses[name]; s == nil || s.Doc == "" || s.IsCallable() && s.Params == nil {
				t.Errorf("%s stands for %+v", name, s)
			}
		}
		return true
	})
}

func TestAnErrorHidesNoOtherAndMakesNone(t *testing.T) {
	for name, script := range map[string]string{
		"a broken statement": `a <- 1
			a + "before" -> out   ### needs two integers
			a <- blank(1, 1, 2)]  ### expected ";"
			a[0,] <- a$w
			1 + "after" -> out    ### needs two integers
			missing -> out        ### undefined variable
			return                ### belongs inside a function`,
		"a broken return": `fun f() { return * 2 } ### expected a value
			f() + "" -> out`,
		"a broken global": `fun f() { n <- n + 1; return n }
			if (true) n <- *      ### expected a value
			f() -> out`,
		"a lost target": ` <- 1   ### expected a value
			c[0,] <- c$w
			c <- 1`,
		"a missing include": `include "gone" ### cannot include
			n <- n + helper()
			-"" -> out            ### needs an integer`,
		"habits that fit the grammar": `n <- 1
			while (n > 0)         ### has no "while"
			{ n <- 0 }
			elif (n > 0)          ### has no "elif"
			{ n <- 2 }
			else { n <- 3 }`,
	} {
		for _, dialect := range []Dialect{Manual, Ezac} {
			t.Run(name+" in "+string(dialect), func(t *testing.T) {
				fronttest.Errors(t, Parse, func(tree *syntax.Tree, log *source.Log) { dialect.Check(tree, log).Lower() }, script)
			})
		}
	}
}
