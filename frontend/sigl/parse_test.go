package sigl

import (
	"testing"

	"github.com/imagen2go/imagen2go/frontend/fronttest"
)

func TestParse(t *testing.T) {
	fronttest.Trees(t, Parse, [][2]string{
		{`a = b = -1 + -c * .5 \ 2;`, `(Assign a (Assign b (+ -1 (\ (* (- c) 0.5) 2))))`},
		{`(a[1])[i] = x ? y : z = 2;`, `(Assign (Index (Paren (Index a 1)) i) (Choose x y (Assign z 2)))`},
		{`fun f(a, b) { return; } n = param(3);`, "(Func f (Var a) (Var b) _ (Block (Return)))\n(Assign n (Call param 3))"},
		{`rotate(90) { color(1, 0, 0); line(0, 0, 1, 1); }`, `(Transform (Call rotate 90) (Block (Call color 1 0 0) (Call line 0 0 1 1)))`},
		{`line { {0, 0}, {1, y}, }`, `(Command line (List (List 0 0) (List 1 y)))`},
		{`if (a) { }; else for (;; i = 1) do break; while (b);`, `(If a (Block) (Block (Loop _ _ (Assign i 1) (Block (Do (Block break) b)))))`},
		// These are wrong, but only for Check.
		{`break; return x; polygon { } color();`, "break\n(Return x)\n(Command polygon (List))\n(Call color)"},
		{"a + 1 = b;\n}\nc;", "(Bad a b)\n(Bad)\nc"},
	})
}
