package imagen

import (
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/frontend/fronttest"
	"github.com/imagen2go/imagen2go/frontend/scan"
)

func TestParse(t *testing.T) {
	fronttest.Trees(t, Parse, [][2]string{
		{`default int a, b = 1;`, `(Default (Var a int) (Var b int 1))`},
		{`int a = -2147483648 + -x * (0xff - f(1, "s"));`, `(Decl (Var a int (+ -2147483648 (* (- x) (Paren (- 255 (Call f 1 "s")))))))`},
		{`int f(string s) { return !s || 1 < 2 && 3; }`, `(Func f (Var s string) int (Block (Return (|| (! s) (&& (< 1 2) 3)))))`},
		{`int a = b < 0 == c < 0;`, `(Decl (Var a int (< (== (< b 0) c) 0)))`},
		{"#version \"2.0\"\nint a = b < 0 == c < 0;", `(Decl (Var a int (== (< b 0) (< c 0))))`},
		{`void f() { if (a) if (b) g(); else ; }`, `(Func f void (Block (If a (Block (If b (Block (Call g)) (Block))))))`},
		{`void f() { for (int i;; i = 1) break; do { break = 1; } while (a); }`,
			`(Func f void (Block (Loop (Decl (Var i int)) _ (Assign i 1) (Block break)) (Do (Block (Assign break 1)) a)))`},
		{"void f() { a = b +;\n g(); }\nint = 1;\nint c;", "(Func f void (Block (Bad a b) (Call g)))\n(Bad)\n(Decl (Var c int))"},
	})
}

func TestATreeKeepsItsDirectivesAndComments(t *testing.T) {
	tree, log := fronttest.Parse(t, Parse, "#version \"1.0\" // one\nint a = #include /* two */ \"value\";\n// three", "value", "7 // four")
	fronttest.Want(t, tree.String(), `(Decl (Var a int 7))`)
	if log.HasErrors() || len(tree.Directives) != 2 || tree.Directives[1].Included.Text != "7 // four" {
		t.Errorf("got the directives %v", tree.Directives)
	}
	var text string
	for _, token := range tree.Tokens {
		for _, c := range token.Comments {
			text += c.Span.Text() + "|"
		}
		if token.Kind != scan.End {
			text += token.Span.Text() + "|"
		}
	}
	fronttest.Want(t, text, `#|version|"1.0"|// one|int|a|=|#|include|/* two */|"value"|7|// four|;|// three|`)
}

func TestACommaInAForGetsAHint(t *testing.T) {
	for parts, want := range map[string]string{
		"int i = 0, j = 9; i < j; i++, j--": "at the end of the loop's body",
		"i = 0, j = 9; i < j; i++":          "before the loop",
	} {
		_, log := fronttest.Parse(t, Parse, "#version \"2.0\"\nvoid f() { for ("+parts+") { } }")
		if got := log.Diagnostics(); len(got) != 1 || !strings.Contains(got[0].Hint, want) {
			t.Errorf("%s gives %v, want the hint %q", parts, got, want)
		}
	}
}
