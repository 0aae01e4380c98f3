package iml

import (
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/frontend/fronttest"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

func TestParseDeclarations(t *testing.T) {
	fronttest.Trees(t, Parse, [][2]string{
		{`program P: var a, b : pixel; var c : real = 1.5; end`, "(Program P)\n(Decl (Var a pixel) (Var b pixel))\n(Decl (Var c real 1.5))\n(End)"},
		{`program P; function f(a : image) : null; { }; main() { } end.`, "(Program P)\n(Func f (Var a image) null (Block))\n(Func main _ (Block))\n(End)"},
		{"program P;\nvar a b;\nvar c : string;\nend.", "(Program P)\n(Bad a b)\n(Decl (Var c string))\n(End)"},
		{"program P; var c : string; } print c; end.", "(Program P)\n(Decl (Var c string))\n(Bad)\n(Bad c)\n(End)"},
	})
}

func TestParseStatements(t *testing.T) {
	cases := [][2]string{
		{`a = b.red = -1 + -c * (0xff << 2);`, `(Assign a (Assign (. b red) (+ -1 (* (- c) (Paren (<< 255 2))))))`},
		{`image::open("a")[0, y].blue;`, `(. (Index (Call (:: image open) "a") 0 y) blue)`},
		{`a.blur(2).save(f(null));`, `(Call (. (Call (. a blur) 2) save) (Call f null))`},
		{`print; print a, b; print(a, b); print (a) * 2;`, `(Command print) (Command print a b) (Call print a b) (Command print (* (Paren a) 2))`},
		{`if (a) then { }; else if (b) then = 1;`, `(If a (Block) (If b (Block (Assign then 1))))`},
		{`for (i = 0;; f()) break; do { }; while (a);`, `(Loop (Assign i 0) _ (Call f) (Block break)) (Do (Block) a)`},
		{"a[1, 2, 3];\n return 2;", `(Bad a) (Return 2)`},
	}
	for i, c := range cases {
		cases[i] = [2]string{"program P; main() { " + c[0] + " } end.", "(Program P)\n(Func main _ (Block " + c[1] + "))\n(End)"}
	}
	fronttest.Trees(t, Parse, cases)
}

func TestSpansCoverTheirTokens(t *testing.T) {
	tree, _ := fronttest.Parse(t, Parse, `program P; main() { print (a).f(-1), b[c, d]; } end .`)
	var texts []string
	tree.Walk(func(n syntax.Node) bool {
		if _, isName := n.(*syntax.Name); !isName {
			texts = append(texts, n.Extent().Text())
		}
		return true
	})
	fronttest.Want(t, strings.Join(texts, "\n"), `
		program P;
		main() { print (a).f(-1), b[c, d]; }
		{ print (a).f(-1), b[c, d]; }
		print (a).f(-1), b[c, d];
		print (a).f(-1), b[c, d]
		(a).f(-1)
		(a).f
		(a)
		-1
		b[c, d]
		end .`)
}
