package golden

import (
	"flag"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/codegen"
	"github.com/imagen2go/imagen2go/frontend"
)

var (
	imagenSeed     = flag.Uint64("imagen.seed", 1, "seed of the first random Imagen program")
	imagenPrograms = flag.Int("imagen.programs", 60, "how many random Imagen programs to try")
)

type randomCase struct {
	name, script string
	want         rOutcome
}

// randomImagenCases passes over programs that run too long or print too little.
func randomImagenCases(seed uint64, count int) (cases []randomCase) {
	for ; len(cases) < count; seed++ {
		program := newImagenGenerator(seed).program()
		script := writeImagen(program) // first, since it numbers the lines
		if want := evaluateImagen(program); !want.tooBig && strings.Count(want.stdout, "\n") >= 5 {
			cases = append(cases, randomCase{fmt.Sprint("seed", seed), script, want})
		}
	}
	return cases
}

// TestRandomImagen holds built programs to what the evaluator says. To search
// further: go test ./golden -run RandomImagen -imagen.seed 5000 -imagen.programs 500
func TestRandomImagen(t *testing.T) {
	dir := t.TempDir()
	cases := randomImagenCases(*imagenSeed, *imagenPrograms)
	programs := map[string]codegen.Source{}
	for _, c := range cases {
		programs[c.name] = c.generate(t, dir)
	}
	built := buildAll(t, programs)
	for _, c := range cases {
		got := built.run(t, c.name, dir, "")
		wantStderr := "^$"
		if c.want.fault != "" {
			wantStderr = "^" + c.name + `\.imagen` + c.want.fault + "\n$"
		}
		if got.stdout != c.want.stdout || got.status != c.want.status || !regexp.MustCompile(wantStderr).MatchString(got.stderr) {
			t.Fatalf("%s:\n%s\ngot status %d, stderr %q and:\n%s\nwant status %d, stderr %q and:\n%s",
				c.name, c.script, got.status, got.stderr, got.stdout, c.want.status, wantStderr, c.want.stdout)
		}
	}
}

func (c randomCase) generate(t *testing.T, dir string) codegen.Source {
	path := filepath.Join(dir, c.name+".imagen")
	writeFile(t, path, []byte(c.script))
	program, diagnostics := frontend.Compile(path, "")
	if diagnostics.HasErrors() {
		diagnostics.Render(t.Output(), false)
		t.Fatalf("%s was refused:\n%s", c.name, c.script)
	}
	output, err := codegen.Generate(program, codegen.Options{Lines: true})
	if err != nil {
		t.Fatalf("%s: %v\n%s", c.name, err, c.script)
	}
	return output.Source
}

// A generator that stopped making some construct would otherwise go unnoticed.
func TestRandomImagenIsVaried(t *testing.T) {
	var all strings.Builder
	for _, c := range randomImagenCases(1, 60) {
		fmt.Fprintf(&all, "%s\nends %d %s\n", c.script, c.want.status, c.want.fault)
	}
	for _, feature := range []string{
		`^do$`, `^while \(1\)$`, `^for \(int `, `^else\nif `, `^default `, `^;$`, `^break;\nPrint`, `^continue;$`,
		`2147483647 \* \d`, `^int _ = `, `^int init\(`, `^int (func|type|range)\b`, `\b(env|rt|script|s) = `,
		`^ends 0 $`, `^ends \d\d $`, `division by zero$`, `without returning a value$`,
	} {
		if !regexp.MustCompile("(?m)" + feature).MatchString(all.String()) {
			t.Errorf("no program has %s", feature)
		}
	}
}
