package frontend_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/frontend"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// A new routine must not break a script that has a variable or a function of its name.
func TestAScriptCanTakeARoutinesName(t *testing.T) {
	const imagen, iml = "#version \"1.0\"\n", "program P;\n"
	for _, c := range []struct{ file, script string }{
		{"a.imagen", imagen + "default int NAME = 1;\nvoid main() { Print(NAME); }"},
		{"a.imagen", imagen + "int NAME(int a) { return a; }\nvoid main() { int b = NAME(1); Print(b); }"},
		{"a.iml", iml + "main() { var NAME : integer; NAME = param(1); print NAME; }\nend."},
		{"a.iml", iml + "main() { print NAME(1); }\nfunction NAME(a : integer) : integer { return a; }\nend."},
		{"a.eza", "NAME <- 1\nNAME -> out"},
		{"a.eza", "fun NAME(a) { return a }\nNAME(1) -> out"},
		{"a.sigl", "NAME = 1;\nprint(NAME);"},
		{"a.sigl", "fun NAME(a) { return a; }\nprint(NAME(1));"},
		{"a.foto", "set NAME 1\nprint NAME (NAME + 1) (NAME)\nif NAME > 0 { print NAME }"},
		{"a.foto", "param NAME 1\nforeach { print NAME }"},
	} {
		path := filepath.Join(t.TempDir(), c.file)
		language, _ := frontend.Pick(path, "")
		for _, e := range library.Entries() {
			name := language.Library.Spell(e)
			// The scripts print, and stem has always been a field in FotoScript.
			if e.Name == "Print" || e.Name == "Stem" || slices.Contains(language.Lexemes.Keywords, name) {
				continue
			}
			text := strings.ReplaceAll(c.script, "NAME", name)
			script := language.Load(path, source.Overlay{path: []byte(text)})
			if script.Program == nil {
				t.Errorf("%s: %s", text, script.Diagnostics[0].Message)
			} else if invokes(script.Program, name) {
				t.Errorf("%s: it calls the routine", text)
			}
		}
	}
}

func invokes(program *ir.Program, routine string) (found bool) {
	for _, f := range program.AllFuncs() {
		ir.WalkExprs(f.Code(), func(e ir.Expr) {
			call, ok := e.(*ir.Invoke)
			found = found || ok && call.Routine.Name == routine
		})
	}
	return found
}
