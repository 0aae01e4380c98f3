package ezascii

import (
	"testing"

	"github.com/imagen2go/imagen2go/frontend/fronttest"
)

func TestParse(t *testing.T) {
	fronttest.Trees(t, Parse, [][2]string{
		{`a <- i<-1, b <- (1, ~c$w)`, `(Sequence (Assign a (< i -1)) (Assign b (Paren (, 1 (~ ($ c w))))))`},
		{`c[1:2,] <- c[(>1 || =0) && <9][,3]`, `(Assign (Index c (Pair 1 2)) (Index (Index c (&& (Paren (|| (> 1) (= 0))) (< 9))) _ 3))`},
		{`map <- {0:" ", 1:"#"}; c({0:"a"}) -> out, render`,
			"(Assign map (List (Pair 0 \" \") (Pair 1 \"#\")))\n(Output (Call c (List (Pair 0 \"a\"))) out render)"},
		{`for i <- 0, j <- 1 || i <- 2 if (a) else return`, `(Loop (Sequence (Assign i 0) (Assign j 1)) _ (Assign i 2) (Block (If a (Block) (Block (Return)))))`},
		{"a <- b\n-c -> out", "(Assign a b)\n(Output (- c) out)"},
		{"a <- b +\nfun main() {}", "(Bad a b)\n(Func main _ (Block))"},
		// What a name is decides these.
		{"a <- b\n(c)\nb <- f\n(c)\nFun f(x) {}", "(Assign a b)\n(Paren c)\n(Assign b (Call f c))\n(Func f (Var x) _ (Block))"},
		{`c$w -> n, m`, `(Sequence (Output ($ c w) n) m)`},
		{`fun f(n) { c$w -> n, m }`, `(Func f (Var n) _ (Block (Output ($ c w) n m)))`},
	})
}

func TestAnIncludeStandsInPlaceOnlyWithALoader(t *testing.T) {
	tree, log := fronttest.Parse(t, Parse, "include(\"sizes\")\nb <- a", "sizes", "a <- 1")
	fronttest.Want(t, tree.String(), "(Assign a 1)\n(Assign b a)")
	alone := Parse(tree.File, nil, log)
	fronttest.Want(t, alone.String(), "(Assign b a)")
	if log.HasErrors() || len(alone.Directives) != 1 || alone.Directives[0].Span.Text() != `include("sizes")` {
		t.Errorf("got the directives %v and the errors %v", alone.Directives, log.Diagnostics())
	}
}
