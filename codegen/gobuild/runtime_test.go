package gobuild

import (
	"bytes"
	"flag"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/mod/modfile"
)

var update = flag.Bool("update", false, "rewrite runtime.mod and runtime.sum from the root module's")

const (
	root       = "../.."
	updateHint = "run: go test ./codegen/gobuild -update"
)

// TestMain runs only the update when asked for it, since the other tests would
// use the pins that were embedded before it.
func TestMain(m *testing.M) {
	if flag.Parse(); *update {
		flag.Set("test.run", "TestPinsFollowTheRootModule")
	}
	cache := must(os.MkdirTemp("", "cache"))
	defer os.RemoveAll(cache)
	os.Setenv("IMAGEN2GO_CACHE", cache)
	m.Run()
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func write(t *testing.T, dir string, files ...file) {
	t.Helper()
	if err := writeScratch(dir, files); err != nil {
		t.Fatal(err)
	}
}

func runGo(t *testing.T, dir string, target Target, args ...string) string {
	t.Helper()
	var stderr bytes.Buffer
	cmd := goCommand(t.Context(), "go", dir, Job{Target: target}.settings(), args...)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("go %s: %v\n%s", strings.Join(args, " "), err, &stderr)
	}
	return string(out)
}

func TestCompilerCarriesEveryRuntimeFile(t *testing.T) {
	carried := map[string][]byte{}
	for _, f := range runtimeFiles()[2:] {
		carried[f.name] = f.data
	}
	tree := os.DirFS(root)
	err := fs.WalkDir(tree, "rt", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if _, err := fs.Stat(tree, name+"/go.mod"); err == nil || entry.Name() == "testdata" {
			return fs.SkipDir
		}
		if entry.IsDir() || name == "rt/source.go" || strings.HasSuffix(name, "_test.go") || entry.Name()[0] == '.' {
			return nil
		}
		if data, ok := carried[name]; !ok || !bytes.Equal(data, must(fs.ReadFile(tree, name))) {
			t.Errorf("%s is not carried; see the pattern in rt/source.go", name)
		}
		delete(carried, name)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	for name := range carried {
		t.Errorf("%s is carried, but programs have no use for it", name)
	}
}

func TestPinsFollowTheRootModule(t *testing.T) {
	if testing.Short() {
		t.Skip("it runs the go command many times")
	}
	if *update {
		updatePins(t)
		return
	}
	rootMod := must(modfile.Parse("go.mod", must(os.ReadFile(root+"/go.mod")), nil))
	pins := pinned()
	if pins.Go.Version != rootMod.Go.Version {
		t.Errorf("runtime.mod asks for Go %s and go.mod for %s; %s", pins.Go.Version, rootMod.Go.Version, updateHint)
	}
	got := map[string]bool{}
	for _, r := range pins.Require {
		got[r.Mod.String()] = true
	}
	if want := importedModules(t, root); !maps.Equal(got, want) {
		t.Fatalf("runtime.mod requires %v, but rt imports %v; %s",
			slices.Sorted(maps.Keys(got)), slices.Sorted(maps.Keys(want)), updateHint)
	}
	// The go command checks the copy against runtime.sum as it loads it.
	dir := t.TempDir()
	write(t, dir, runtimeFiles()...)
	if inCopy := importedModules(t, dir); !maps.Equal(got, inCopy) {
		t.Errorf("the copy of the runtime imports %v, not %v; %s", inCopy, got, updateHint)
	}
}

// importedModules returns path@version for each module that dir/rt needs on
// any of the usual systems.
func importedModules(t *testing.T, dir string) map[string]bool {
	const format = "{{with .Module}}{{if not .Main}}{{.Path}}@{{.Version}}{{end}}{{end}}"
	modules := map[string]bool{}
	for _, target := range []Target{{"linux", "amd64"}, {"darwin", "arm64"}, {"windows", "amd64"}} {
		for module := range strings.FieldsSeq(runGo(t, dir, target, "list", "-deps", "-f", format, "./rt/...")) {
			modules[module] = true
		}
	}
	return modules
}

// updatePins requires what the runtime imports, at the root's versions, and
// lets `go mod tidy` work out the sums.
func updatePins(t *testing.T) {
	rootMod := must(modfile.Parse("go.mod", must(os.ReadFile(root+"/go.mod")), nil))
	mod := "module " + runtimeModule + "\ngo " + rootMod.Go.Version + "\nrequire (\n"
	for module := range importedModules(t, root) {
		mod += strings.Replace(module, "@", " ", 1) + "\n"
	}
	dir := t.TempDir()
	write(t, dir, runtimeFiles()...)
	write(t, dir, file{"go.mod", []byte(mod + ")\n")}, file{"go.sum", must(os.ReadFile(root + "/go.sum"))})
	runGo(t, dir, Host, "mod", "tidy")
	for _, ext := range []string{".mod", ".sum"} {
		write(t, ".", file{"runtime" + ext, must(os.ReadFile(filepath.Join(dir, "go"+ext)))})
	}
}
