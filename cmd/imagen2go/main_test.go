package main

import (
	"debug/elf"
	"encoding/json"
	"errors"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/imagen2go/imagen2go/codegen/gobuild"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"imagen2go": main})
}

func TestScripts(t *testing.T) {
	goEnv := goSettings(t)
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata",
		RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			for _, name := range slices.Sorted(maps.Keys(goEnv)) {
				env.Setenv(name, goEnv[name])
			}
			env.Setenv("IMAGEN2GO_CACHE", env.WorkDir+"/cache")
			// A PATH with the compiler on it, but no go command.
			env.Setenv("NO_GO", strings.Split(env.Getenv("PATH"), string(os.PathListSeparator))[0])
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status": status, "static": static, "age": age, "aged": aged, "crlf": crlf,
		},
	})
}

// goSettings lets the scripts, which have no home folder, share our warm caches.
func goSettings(t *testing.T) (settings map[string]string) {
	out, err := exec.Command("go", "env", "-json", "GOCACHE", "GOMODCACHE", "GOPROXY", "GOTOOLCHAIN").Output()
	if err == nil {
		err = json.Unmarshal(out, &settings)
	}
	if err != nil {
		t.Fatal(err)
	}
	return settings
}

// status N PROGRAM ARGS... runs a program, which must exit with N.
func status(ts *testscript.TestScript, _ bool, args []string) {
	got, err := 0, ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got, err = exit.ExitCode(), nil
	}
	ts.Check(err)
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

// static FILE requires an ELF executable without a loader or symbols.
func static(ts *testscript.TestScript, _ bool, args []string) {
	f, err := elf.Open(ts.MkAbs(args[0]))
	ts.Check(err)
	defer f.Close()
	for _, section := range []string{".interp", ".dynamic", ".symtab", ".debug_info"} {
		if f.Section(section) != nil {
			ts.Fatalf("%s has a %s section", args[0], section)
		}
	}
}

var longAgo = time.Unix(1e9, 0)

// age FILE backdates a file.
func age(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(os.Chtimes(ts.MkAbs(args[0]), longAgo, longAgo))
}

// aged FILE requires that a file has not been written since it was backdated.
func aged(ts *testscript.TestScript, negated bool, args []string) {
	info, err := os.Stat(ts.MkAbs(args[0]))
	ts.Check(err)
	if info.ModTime().Equal(longAgo) == negated {
		ts.Fatalf("%s was last written at %v", args[0], info.ModTime())
	}
}

// crlf DIR gives each file in a folder the line ends of a checkout on Windows.
func crlf(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(filepath.WalkDir(ts.MkAbs(args[0]), func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		return os.WriteFile(path, []byte(strings.ReplaceAll(ts.ReadFile(path), "\n", "\r\n")), 0o666)
	}))
}

func TestCompilerBugsAreReportedAsSuch(t *testing.T) {
	for cause, work := range map[string]func() error{
		"index out of range": func() error { return []error{}[len(t.Name())] },
		"undefined: x":       func() error { return &gobuild.BugError{Output: "undefined: x"} },
	} {
		var stderr strings.Builder
		status := console{stderr: &stderr}.report(work)
		text := stderr.String()
		if status != statusFault || !strings.HasPrefix(text, "imagen2go: compiler bug: ") ||
			!strings.Contains(text, cause) || strings.Contains(text, "goroutine") {
			t.Errorf("%s: status %d with:\n%s", cause, status, text)
		}
	}
}
