package golden

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"image"
	"image/color"
	"image/jpeg"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/imagen2go/imagen2go/codegen"
	"github.com/imagen2go/imagen2go/codegen/gobuild"
	"github.com/imagen2go/imagen2go/frontend"
	"github.com/imagen2go/imagen2go/frontend/ir"
)

var update = flag.Bool("update", false, "rewrite the expected results")

// A suite is many generated programs in one executable, since linking each
// by itself would take most of the tests' time.
type suite struct {
	executable string
	env        []string // added to each run's environment
}

type result struct {
	stdout, stderr string
	status         int
}

// buildAll vets the programs, and links them with the given flags of go build.
func buildAll(t *testing.T, programs map[string]codegen.Source, flags ...string) *suite {
	t.Helper()
	dir := t.TempDir()
	var imports, cases strings.Builder
	for i, name := range slices.Sorted(maps.Keys(programs)) {
		pkg := fmt.Sprint("p", i)
		for _, f := range programs[name].Files(filepath.Join(dir, pkg, "main.go")) {
			if f.Data != nil {
				writeFile(t, f.Path, bytes.Replace(f.Data, []byte("\npackage main\n"), []byte("\npackage "+pkg+"\n"), 1))
			}
		}
		writeFile(t, filepath.Join(dir, pkg, "export.go"), fmt.Appendf(nil, "package %s\n\nfunc Main() { main() }\n", pkg))
		fmt.Fprintf(&imports, "import \"script/suite/%s\"\n", pkg)
		fmt.Fprintf(&cases, "case %q: %s.Main()\n", name, pkg)
	}
	const dispatcher = "package main\nimport \"os\"\n%sfunc main() { switch os.Getenv(\"PROGRAM\") {\n%sdefault: panic(\"no such program\") } }\n"
	// WriteModule wants a folder of its own.
	module := filepath.Join(t.TempDir(), "suite")
	must(t, gobuild.WriteModule(module, "suite", codegen.Source{Go: fmt.Appendf(nil, dispatcher, &imports, &cases)}))
	must(t, os.CopyFS(module, os.DirFS(dir)))

	s := &suite{executable: filepath.Join(module, gobuild.Host.Executable("suite"))}
	goCommand(t, module, slices.Concat([]string{"build", "-trimpath", "-ldflags=-w", "-o", s.executable}, flags)...)
	goCommand(t, module, slices.Concat([]string{"vet", "-trimpath"}, flags, []string{"./..."})...)
	return s
}

func goCommand(t *testing.T, dir string, args ...string) {
	t.Helper()
	cmd := exec.Command("go", args...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "GOWORK=off")
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("go %s of the generated code: %v\n%s", args[0], err, out)
	}
}

// run runs one of the programs in dir.
func (s *suite) run(t *testing.T, name, dir, stdin string, args ...string) result {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute) // only to end a hang
	defer cancel()
	var stdout, stderr strings.Builder
	cmd := exec.CommandContext(ctx, s.executable, args...)
	cmd.Args[0] = "program"
	cmd.Dir, cmd.Env = dir, slices.Concat(os.Environ(), s.env, []string{"PROGRAM=" + name})
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(stdin), &stdout, &stderr
	err := cmd.Run()
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited || ctx.Err() != nil {
		t.Fatalf("running %s: %v", name, err)
	}
	return result{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
}

// compileFile compiles a script that must be correct.
func compileFile(t *testing.T, path string) *ir.Program {
	t.Helper()
	program, diagnostics := frontend.Compile(path, "")
	if len(diagnostics) > 0 {
		var text strings.Builder
		diagnostics.Render(&text, false)
		t.Fatal(text.String())
	}
	return program
}

func generate(t *testing.T, program *ir.Program, options codegen.Options) codegen.Output {
	t.Helper()
	out, err := codegen.Generate(program, options)
	must(t, err)
	return out
}

// workFolder returns a new folder with photo.jpg in it.
func workFolder(t *testing.T) string {
	t.Helper()
	data, err := photoFile()
	must(t, err)
	dir := t.TempDir()
	writeFile(t, filepath.Join(dir, "photo.jpg"), data)
	return dir
}

// In the photo, red grows to the right, and green downwards.
var photoFile = sync.OnceValues(func() ([]byte, error) {
	photo := image.NewRGBA(image.Rect(0, 0, 400, 300))
	for y := range 300 {
		for x := range 400 {
			photo.SetRGBA(x, y, color.RGBA{uint8(x * 255 / 399), uint8(y * 255 / 299), 128, 255})
		}
	}
	var data bytes.Buffer
	err := jpeg.Encode(&data, photo, &jpeg.Options{Quality: 95})
	return data.Bytes(), err
})

func writeFile(t *testing.T, path string, data []byte) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(path), 0o777))
	must(t, os.WriteFile(path, data, 0o666))
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
