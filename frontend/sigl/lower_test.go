package sigl

import (
	"testing"

	"github.com/imagen2go/imagen2go/frontend/fronttest"
)

func TestLower(t *testing.T) {
	program := Check(fronttest.Parse(t, Parse, `fun twice(x) { return x + x; }
		fun dot() { translate(twice(1), twice(0.5)) { circle(1); } }
		while (true) { dot(); break; }`)).Lower()
	program.Globals, program.Params = nil, nil // every drawing has the same
	fronttest.Want(t, fronttest.Program(program), `
		run {var pen pen = Start(output, size, background, view); for _; true; _ {dot(pen); break}; Finish(pen)}
		func twiceInt(x int) int {return (x + x)}
		func twiceReal(x real) real {return (x + x)}
		func dot(pen pen) void {Circle(Translate(pen, real(twiceInt(1)), twiceReal(0.500)), 1.00)}`)
}

func TestAnArrayIsEmptyBeforeItsFirstStore(t *testing.T) {
	for _, script := range []string{
		`e = 0; while (length(e) < 3) { append(e, 1); }`,
		`e = 0; print(length(e)); e[0] = 1;`,
		`e = 0; sort(e); append(e, 1);`,
		`e = 0; print(join(e, ",")); append(e, "a");`,
	} {
		tree, log := fronttest.Parse(t, Parse, script)
		if checked := Check(tree, log); log.HasErrors() || checked.Lower() == nil {
			t.Errorf("%s gives %v", script, log.Diagnostics())
		}
	}
}
