package iml

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/frontend/fronttest"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

func TestSymbolsAndScopesSurviveErrors(t *testing.T) {
	info := Check(fronttest.Parse(t, Parse, `program P;
		main() {
			/*first*/ var dim : pixel = dim(size);
			dim = ;
			{ var dim : real; print dim; /*inner*/ }
			dim.red = param(size, dim);
		}
		function dim(p : pixel) : pixel { return p; }
		function idle() { return size; }
		var size : integer;
		end.`)).Info()
	fronttest.Want(t, fronttest.Symbols(info), `
		main() -: 2
		dim pixel: 3 6 6
		dim(p pixel) pixel: 3 8
		size integer: 3 6 9 10
		dim real: 5 5
		p pixel: 8 8
		idle() -: 9`)
	fronttest.Want(t, fronttest.Visible(info, "/*first*/"), "dim idle main size")
	fronttest.Want(t, fronttest.Visible(info, "/*inner*/"), "dim dim idle main size")
	fronttest.Want(t, fronttest.Visible(info, "return p"), "dim idle main p size")
}

func TestRevivedVariablesAreOneSymbol(t *testing.T) {
	info := Check(fronttest.Parse(t, Parse, `program P;
		function f() {
			{ var side : real; var apart : real; }
			if (1) { var side : integer; side = 1; }
			else { var side : integer; side = 2; }
			{ var apart : real; }
			/*after*/ print side;
		}
		main() { /*elsewhere*/ }
		end.`)).Info()
	fronttest.Want(t, fronttest.Symbols(info), `
		f() -: 2
		side real: 3
		apart real: 3
		side integer: 4 4 5 5 7
		apart real: 6
		main() -: 9`)
	fronttest.Want(t, fronttest.Visible(info, "/*after*/"), "apart f main side")
	fronttest.Want(t, fronttest.Visible(info, "/*elsewhere*/"), "f main")
	for name, s := range info.Uses {
		if name.Text == "side" && info.Lookup("side", name.Span, isValue) != s {
			t.Errorf("line %d: Lookup gives another symbol than Uses", name.Span.Line())
		}
	}
}

func TestTheLanguagesOwnNamesAreBound(t *testing.T) {
	info := Check(fronttest.Parse(t, Parse, `program P; main() {
		var a : image = null;
		var n : integer = param(1);
		a = image::create(a.width, a.height());
		a[0, 0].red = rgb(1, 2, 3).blue;
		print unknown.blur(1).width;
	} end.`)).Info()
	var got []string
	info.Tree.Walk(func(n syntax.Node) bool {
		if name, ok := n.(*syntax.Name); ok && info.Uses[name] != nil && info.Uses[name].Predeclared() {
			s := info.Uses[name]
			got = append(got, strings.TrimSpace(fmt.Sprintf("%s%s%s/%d %s", s.Owner, s.Op, s.Name, len(s.Params), s.Type)))
		}
		return true
	})
	fronttest.Want(t, strings.Join(got, "\n"), `
		null/0 image
		param/1
		image::create/3 image
		image.width/0 integer
		image.height/0 integer
		pixel or integer or colour.red/0 integer
		rgb/3 pixel
		pixel or integer or colour.blue/0 integer
		print/1
		image.blur/1 image
		image.width/0 integer`)
	for _, s := range slices.Concat(info.Members, info.Globals.Parent.Symbols) {
		if s.Doc == "" {
			t.Errorf("%s has no Doc", s.Name)
		}
	}
}

func TestASyntaxErrorHidesNoOtherError(t *testing.T) {
	for name, script := range map[string]string{
		"a broken statement": `program P;
			function broken(a integer) { } ### expected ":"
			main() {
				var a integer;            ### expected ":"
				var b : pixle = broken(); ### unknown type
				print a, b.red;
				var c : real = "two";     ### must be a real
				print d;                  ### unknown variable
			}
			end.`,
		"an open brace": "program P;\n" +
			"function f() { ### never closed\n" +
			"var late : string;\n" +
			"main() {\n" +
			"    var s : string = late;\n" +
			"    s = 1; ### must be a string\n" +
			"}\n" +
			"end.",
		"a stray brace": `program P;
			function f(n : integer) {
				while (1)
					print 1;
					break;
				} ### closes nothing
				var m : string = n; ### must be a string
			}
			main() { f(); } ### takes 1 argument
			end.`,
		"a broken declaration": `program P;
			var a : string;
			main() {
				var a : integer = 1 +; ### expected a value
				a = 2;
			}
			end.`,
		"an early end": `program P;
			function f() { g(1 + ""); } ### cannot add
			end.
			function g() { } ### only comments
			main() { }`,
		"no main": `program P;
			var a : real = ; ### expected a value
			end. ### has no "main"`,
	} {
		t.Run(name, func(t *testing.T) {
			fronttest.Errors(t, Parse, func(tree *syntax.Tree, log *source.Log) { Check(tree, log) }, script)
		})
	}
}
