package golden

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/diff"
	"github.com/rogpeppe/go-internal/testscript"

	"github.com/imagen2go/imagen2go/codegen"
	"github.com/imagen2go/imagen2go/frontend"
)

// These tests hold today's compiler and runtime to what each release made.
// testdata/released/README.md says what is there, and how a release adds to it.

var freeze = flag.String("freeze", "", "record what this compiler makes in testdata/released/`NAME`")

// released lists the files that match a pattern, in the folder of every release.
func released(t *testing.T, pattern string) []string {
	paths, err := filepath.Glob(filepath.Join("testdata", "released", "*", pattern))
	if err != nil || paths == nil {
		t.Fatalf("no release has %s: %v", pattern, err)
	}
	return paths
}

// releaseOf names the release that a path from released belongs to.
func releaseOf(path string) string { return strings.Split(filepath.ToSlash(path), "/")[2] }

func TestReleasedAPI(t *testing.T) {
	today := runtimeAPI(t)
	for _, path := range released(t, "api.txt") {
		if releaseOf(path) == *freeze {
			writeFile(t, path, []byte(strings.Join(today, "\n")+"\n"))
		}
		frozen, err := os.ReadFile(path)
		must(t, err)
		for line := range strings.Lines(string(frozen)) {
			if line = strings.TrimSpace(line); !slices.Contains(today, line) {
				t.Errorf("the Go of release %s may use this, which is gone or has changed: %s", releaseOf(path), line)
			}
		}
	}
}

// TestReleasedPrograms runs each frozen script in two forms: as the Go that the
// release made of it, and as today's. Both must do what the release's did.
func TestReleasedPrograms(t *testing.T) {
	const then, now = "released Go", "released script"
	var cases []*goldenCase
	programs := map[string]codegen.Source{}
	for _, path := range released(t, "programs/*.txtar") {
		c := unpack(t, path)
		today := c.compileAsReleased(t)
		programs[path+now], programs[path+then] = today, c.frozenSource()
		if releaseOf(path) == *freeze {
			programs[path+then] = today
		}
		cases = append(cases, c)
	}
	built := buildAll(t, programs)
	built.env = []string{"IMAGEN_SPLIT_ALL=1", "GOMAXPROCS=3"}
	for _, c := range cases {
		for _, form := range []string{then, now} {
			t.Run(releaseOf(c.path)+"/"+c.archive.Files[0].Name+"/"+form, func(t *testing.T) {
				got := c.replay(t, built, c.path+form)
				if releaseOf(c.path) == *freeze {
					c.freeze(t, programs[c.path+form], got)
				} else if want := c.file("runs"); got != want {
					t.Errorf("%s", diff.Diff("released", []byte(want), "today", []byte(got)))
				}
			})
		}
	}
}

func (c *goldenCase) hasFlag(flag string) bool {
	return slices.Contains(strings.Fields(c.file("flags")), flag)
}

// compileAsReleased allows warnings, since a later compiler may know of more mistakes.
func (c *goldenCase) compileAsReleased(t *testing.T) codegen.Source {
	program, diagnostics := frontend.Compile(filepath.Join(c.dir, c.archive.Files[0].Name), strings.TrimSpace(c.file("lang")))
	if program == nil {
		var text strings.Builder
		diagnostics.Render(&text, false)
		t.Fatalf("%s no longer compiles:\n%s", c.path, &text)
	}
	return generate(t, program, codegen.Options{LineMap: true, Lines: c.hasFlag("--lines"), Serve: c.hasFlag("--serve")}).Source
}

func (c *goldenCase) frozenSource() codegen.Source {
	frozen := func(name string) []byte { return append([]byte(nil), c.file(name)...) }
	return codegen.Source{Go: frozen("main.go"), VectorGo: frozen("main_vector.go"), Assembly: frozen("main_vector.s"), LineMapGo: frozen("main_lines.go")}
}

func (c *goldenCase) freeze(t *testing.T, source codegen.Source, runs string) {
	for _, f := range source.Files("main.go") {
		c.got[f.Path] = string(f.Data)
	}
	c.got["runs"] = runs
	c.rewrite(t)
}

// replay repeats the case's runs in a new folder. For a server, each is a query.
func (c *goldenCase) replay(t *testing.T, built *suite, name string) string {
	if !c.hasFlag("--serve") {
		return c.run(t, built, name, unpack(t, c.path).dir)
	}
	server := built.serve(t, name, "--root", c.dir, "--timeout=2m")
	var transcript strings.Builder
	for line := range strings.Lines(c.file("runs")) {
		if query, ok := strings.CutPrefix(line, "$"); ok {
			status, reply := fetch(t, server.url+"?"+strings.TrimSpace(query))
			fmt.Fprintf(&transcript, "%s%d %s\n", line, status, strings.TrimSpace(reply))
		}
	}
	return transcript.String()
}

// TestReleasedProjects takes today's compiler to a user's files that a release wrote.
func TestReleasedProjects(t *testing.T) {
	installCompiler(t)
	caches, err := exec.Command("go", "env", "GOCACHE", "GOMODCACHE").Output()
	must(t, err)
	goCache, moduleCache, _ := strings.Cut(strings.TrimSpace(string(caches)), "\n")
	testscript.Run(t, testscript.Params{
		Files: released(t, "projects/*.txtar"),
		Setup: func(env *testscript.Env) error {
			env.Vars = append(env.Vars, "GOCACHE="+goCache, "GOMODCACHE="+moduleCache, "GOPROXY=off", "GOFLAGS=-trimpath")
			return nil
		},
	})
}
