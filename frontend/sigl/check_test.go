package sigl

import (
	"testing"

	"github.com/imagen2go/imagen2go/frontend/fronttest"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

func TestSymbolsHaveInferredTypes(t *testing.T) {
	info := Check(fronttest.Parse(t, Parse, `n = param(3);
		fun twice(x) { return x + x; }
		fun idle(any) { label = "n"; print(n, any); return label; }
		v = twice(n);
		v = twice(0.5);
		{ grid[0][0] = v; /*inner*/ }
		mixed[0] = true; mixed[1] = "";
		/*outer*/ twice = v;`)).Info()
	fronttest.Want(t, fronttest.Symbols(info), `
		n integer: 1 3 4
		twice(x integer or real) integer or real: 2 4 5
		x integer or real: 2 2 2
		idle(any) string: 3
		any -: 3 3
		label string: 3 3
		v integer or real: 4=integer 5=real 6=real 8=real
		grid array of array of real: 6
		mixed array of (boolean or string): 7 7
		twice real: 8`)
	fronttest.Want(t, fronttest.Visible(info, "return x"), "n twice x")
	fronttest.Want(t, fronttest.Visible(info, "/*inner*/"), "grid idle n twice v")
	fronttest.Want(t, fronttest.Visible(info, "/*outer*/"), "idle mixed n twice v")
}

func TestSymbolsSurviveErrors(t *testing.T) {
	info := Check(fronttest.Parse(t, Parse, `size = 2;
		half = size / ;
		fun broken(a b) { }
		name = "x";
		broken(half, name);`)).Info()
	fronttest.Want(t, fronttest.Symbols(info), `
		size integer: 1 2
		half -: 2 5
		broken() -: 3 5
		name string: 4 5`)
}

func TestEveryBuiltInNameIsDescribed(t *testing.T) {
	tree, log := fronttest.Parse(t, Parse, `n = param(1); fill(true); stroke(1); opacity(1); color(0, 0, 0); fill(false);
		translate(1, 1) { rotate(1) { scale(1) { circle(sqrt(n)); ellipse(1, 1); line(0, 0, 1, 1); } } }
		polygon { {0, 0}, {1, 1} }`)
	info := Check(tree, log).Info()
	tree.Walk(func(n syntax.Node) bool {
		if name, ok := n.(*syntax.Name); ok && name.Text != "n" {
			if s := info.Uses[name]; s == nil || s.Doc == "" || s.IsCallable() && s.Params == nil {
				t.Errorf("%s stands for %+v", name, s)
			}
		}
		return true
	})
}

func TestAnErrorHidesNoOtherAndMakesNone(t *testing.T) {
	for name, script := range map[string]string{
		"a broken statement": `a = 1;
			print(a + "before");  ### needs two numbers
			if (random(2) == 0) { a = "" +; } ### expected a value
			print(a + "after", !a, a[0]);
			a[1] = 2;
			print(1 + "after");   ### needs two numbers
			a = 1;
			print(!a);            ### needs a boolean`,
		"a broken return": `fun f(x) {
				if (x) return 1;
				retrun "one";      ### expected ";"
			}
			fun g() { ? 1; }       ### expected a value
			fun h() { y = ;        ### expected a value
				return 1; }
			print(f(true) + "", g() + 1);
			print(h() + "");       ### needs two numbers`,
		"a broken call": `g = 0;
			fun set() { g = "text"; }
			set(;                  ### expected a value
			print(g + "");`,
		"a broken break": `while (true) { break 2; } ### expected ";"
			print(-"");            ### needs a number`,
		"a broken heading": `fun abs(a b) { } ### expected ","
			abs("a", "b");`,
		"an unknown name": `fun f(x) { return x * 2; }
			a = f(missing);        ### undefined variable
			circle(a + "");
			lost(1 + true);        ### needs two numbers
			f(1, 2);               ### takes 1 argument
			break;                 ### belongs inside a loop
			return;                ### belongs inside a function`,
		"a function left open": "fun half(x) { ### never closed\n    return x / 2;\n\nbad = true * 2; ### *",
		"a stray brace": `fun f() {
				if (true) print(1);
				}                  ### closes nothing
				return 1;
			}
			print(f());
			circle("");            ### must be a number`,
	} {
		t.Run(name, func(t *testing.T) {
			fronttest.Errors(t, Parse, func(tree *syntax.Tree, log *source.Log) { Check(tree, log).Lower() }, script)
		})
	}
}
