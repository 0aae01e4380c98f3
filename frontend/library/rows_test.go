package library_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/codegen"
	"github.com/imagen2go/imagen2go/frontend"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
)

// defineNovel defines a routine that no pass has heard of.
func defineNovel(effects ir.Effects, takes, result *library.Kind) {
	*library.Novel = library.Entry{
		Name: "Novel", Params: []library.Param{{Name: "a", Kind: takes}}, Result: result,
		Effects: effects, Go: ir.Symbol{Package: ir.RT, Name: "Novel"},
	}
}

func compile(t *testing.T, path string) *ir.Program {
	t.Helper()
	program, diagnostics := frontend.Compile(path, "")
	if diagnostics.HasErrors() {
		diagnostics.Render(t.Output(), false)
		t.FailNow()
	}
	return program
}

func generate(t *testing.T, program *ir.Program, options codegen.Options) codegen.Output {
	t.Helper()
	out, err := codegen.Generate(program, options)
	if err != nil {
		t.Fatal(err)
	}
	return out
}

func translate(t *testing.T, name, script string, options codegen.Options) codegen.Output {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(script), 0o666); err != nil {
		t.Fatal(err)
	}
	return generate(t, compile(t, path), options)
}

func inIML(statements string) string {
	return "program P;\nmain() {\nvar x, y, n : integer; var a, b : image;\nn = param(0); a = image::create(9, 9);\n" + statements + "\n}\nend.\n"
}

func inNest(statement string) string {
	return inIML("for (y = 0; y < 99; y = y + 1) for (x = 0; x < 99; x = x + 1) " + statement)
}

func TestLoopsGoByTheRow(t *testing.T) {
	const (
		foreach = "foreach {\nprint (novel 1)\n}\n"
		inOrder = "uses novel, which must happen in order"
	)
	number, image := inNest("a[x, y] = novel(y);"), inNest("a[x, y] = novel(a);")
	for _, c := range []struct {
		effects      ir.Effects
		takes        *library.Kind
		file, script string
		want         string
	}{
		{ir.Unknown, library.Int, "a.foto", foreach, inOrder},
		{ir.Ordered, library.Int, "a.foto", foreach, inOrder},
		{ir.Ordered | ir.Isolated, library.Int, "a.foto", foreach, "runs on all cores"},
		{ir.Pure, library.Int, "a.foto", foreach, "runs on all cores"},
		{ir.WritesPixels, library.Image, "a.foto", "set logo foto\nforeach {\nnovel logo\n}\n", `changes or saves "logo"`},
		{ir.ReadsPixels, library.Image, "a.foto", "set logo foto\nforeach {\nprint (novel logo)\n}\n", "runs on all cores"},

		{ir.Unknown, library.Int, "a.iml", number, "runs in order: line 5 " + inOrder},
		{ir.Unknown, library.Int, "a.iml", number, "not vectorised: line 5 " + inOrder},
		{ir.Ordered | ir.Isolated, library.Int, "a.iml", number, "runs in order: line 5 " + inOrder},
		{ir.Faults, library.Int, "a.iml", number, "runs in bands"},
		{ir.Faults, library.Int, "a.iml", number, "uses novel, which has no vector form"},
		{ir.Pure, library.Int, "a.iml", number, "it is vectorised"},
		{ir.Pure, library.Int, "a.iml", inNest("a[x, y] = novel(x);"), "uses novel, which has no vector form"},
		{ir.ReadsPixels, library.Image, "a.iml", image, "reads pixels that another iteration may write"},
		{ir.WritesPixels, library.Image, "a.iml", image, "writes pixels that another iteration may write"},
	} {
		defineNovel(c.effects, c.takes, library.Int)
		if got := translate(t, c.file, c.script, codegen.Options{}).Explanation; !strings.Contains(got, c.want) {
			t.Errorf("with effects %b:\n%s\ngot %swant %q", c.effects, c.script, got, c.want)
		}
	}
}

// Go may divide after a call to its right, unless the division is a statement
// or an argument of its own.
func TestOrderGoesByTheRow(t *testing.T) {
	for _, c := range []struct {
		effects ir.Effects
		code    string
		kept    bool
	}{
		{ir.Unknown, "print 1 / n + novel(n);", true},
		{ir.Faults, "print 1 / n + novel(n);", true},
		{ir.Pure, "print 1 / n + novel(n);", false},
		{ir.Pure, "print 1 / n + b.width;", true},
		{ir.Pure, "print 1 / n + a.width;", false},
		{ir.Pure, "print b.height; print 1 / n + b.width;", false},
		{ir.Pure, "if (n) print b.height; print 1 / n + b.width;", true},
		{ir.Pure, "if (n) a = b; print 1 / n + a.width;", true},
	} {
		defineNovel(c.effects, library.Int, library.Int)
		code := translate(t, "a.iml", inIML(c.code), codegen.Options{}).Go
		if kept := !regexp.MustCompile(`1 ?/ ?[\w.]+ ?\+`).Match(code); kept != c.kept {
			t.Errorf("with effects %b, %s became\n%s", c.effects, c.code, code)
		}
	}
}

func TestMemoryBudgetGoesByTheRow(t *testing.T) {
	for effects, want := range map[ir.Effects]bool{ir.Unknown: true, ir.Allocates: true, ir.Pure: false} {
		defineNovel(effects, library.Int, library.String)
		code := translate(t, "a.iml", inIML("print novel(n);"), codegen.Options{Serve: true}).Go
		if strings.Contains(string(code), "HoldString") != want {
			t.Errorf("with effects %b, counting the result should be %t:\n%s", effects, want, code)
		}
	}
}

func TestOnlyComputes(t *testing.T) {
	for name, want := range map[string]bool{"Strip": true, "Width": true, "Load": true, "Random": false, "DrawTextBox": false, "Fail": false} {
		if e, _ := library.Lookup(name); e.OnlyComputes() != want {
			t.Errorf("%s: OnlyComputes should be %t", name, want)
		}
	}
	if (&library.Entry{Result: library.Int}).OnlyComputes() {
		t.Error("a row that says nothing may act")
	}
}

// Every routine of every example takes another name, and nothing else may change.
func TestNoPassGoesByName(t *testing.T) {
	const disguise = "Disguised"
	plain := func(out codegen.Output) string {
		text := strings.Join([]string{string(out.Go), string(out.VectorGo), string(out.Assembly), out.Explanation}, "")
		return strings.Join(strings.Fields(strings.ReplaceAll(text, disguise, "")), "")
	}
	paths, _ := filepath.Glob("../../examples/*.*")
	if len(paths) == 0 {
		t.Fatal("there are no examples")
	}
	for _, path := range paths {
		program, options := compile(t, path), codegen.Options{Serve: filepath.Ext(path) != ".foto"}
		want := plain(generate(t, program, options))
		originals := map[*ir.Routine]ir.Routine{}
		for _, f := range program.AllFuncs() {
			ir.WalkExprs(f.Code(), func(e ir.Expr) {
				if call, ok := e.(*ir.Invoke); ok {
					originals[call.Routine] = *call.Routine
				}
			})
		}
		for r := range originals {
			r.Name, r.Go.Name = disguise+r.Name, disguise+r.Go.Name
		}
		if plain(generate(t, program, options)) != want {
			t.Errorf("%s compiles differently when its routines are renamed", path)
		}
		for r, original := range originals {
			*r = original
		}
	}
}
