package gobuild

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/imagen2go/imagen2go/codegen"
)

func hostJob(body string) Job {
	return Job{Source: codegen.Source{Go: []byte("package main\n\nfunc main() {" + body + "}\n")}, Target: Host}
}

func TestRejectedGoIsACompilerBug(t *testing.T) {
	for name, code := range map[string]string{
		"type error":      "package main\nfunc main() { unused := 1 }\n",
		"line directive":  "package main\n//line my card.imagen:9\nfunc main() { unused := 1 }\n",
		"syntax error":    "package main\nfunc main() { if }\n",
		"missing package": "package main\nimport _ \"" + runtimeModule + "/rt/absent\"\nfunc main() {}\n",
	} {
		output := filepath.Join(t.TempDir(), "out")
		err := Job{Source: codegen.Source{Go: []byte(code)}, Target: Host}.Build(t.Context(), output)
		if _, ok := errors.AsType[*BugError](err); !ok {
			t.Errorf("%s: got %v, want a BugError", name, err)
		}
		if _, err := os.Stat(output); err == nil {
			t.Errorf("%s: the failed build left an output", name)
		}
	}
}

func TestMachineFailuresAreNotCompilerBugs(t *testing.T) {
	for _, c := range []struct{ messages, installed, want string }{
		{"# script\ncompile: writing output: write $WORK/b001/_pkg_.a: no space left on device", "go1.99.0", "the disk is full"},
		{"# script\n./main.go:1:1: write: disk quota exceeded", "go1.99.0", "the disk is full"},
		{"go: downloading a.test/b v1.0.0\nrt/main.go:9:2: a.test/b@v1.0.0: connection refused", "go1.99.0", "cannot download"},
		{"rt/main.go:9:2: module lookup disabled by GOPROXY=off", "go1.99.0", "cannot download"},
		{"go: go.mod requires go >= 1.26.0 (running go 1.22.3)", "go1.22.3", "the go command on the PATH is go1.22.3"},
		{"go: errors parsing go.mod:\ngo.mod:5: invalid go version", "go1.19", "the go command on the PATH is go1.19"},
		{"script: compile: signal: killed", "go1.99.0", "signal: killed"},
		{"", "", "exit status 9"},
	} {
		err := explain(c.messages, errors.New("exit status 9"), c.installed)
		if _, isBug := errors.AsType[*BugError](err); isBug || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q gave %T %q, want a plain error with %q", c.messages, err, err, c.want)
		}
	}
}

func TestBuildWithoutAHomeFolder(t *testing.T) {
	if testing.Short() {
		t.Skip("it runs the go command many times")
	}
	t.Setenv("TMPDIR", t.TempDir())
	// Links to the real caches spare the test a cold build.
	for _, variable := range []string{"GOCACHE", "GOMODCACHE"} {
		warm := strings.TrimSpace(runGo(t, ".", Host, "env", variable))
		if err := os.Symlink(warm, filepath.Join(must(spareFolder()), strings.ToLower(variable))); err != nil {
			t.Skip("cannot make links:", err)
		}
	}
	for _, variable := range []string{"GOCACHE", "GOMODCACHE", "GOPATH", "XDG_CACHE_HOME"} {
		t.Setenv(variable, "")
	}
	job := Job{Source: codegen.Source{Go: []byte("package main\nimport _ \"" + runtimeModule + "/rt\"\nfunc main() {}\n")}, Target: Host}
	for _, home := range []string{"", os.DevNull} {
		t.Setenv("HOME", home)
		if err := job.Build(t.Context(), filepath.Join(t.TempDir(), "out")); err != nil {
			t.Errorf("HOME=%s: %v", home, err)
		}
	}
}

func TestCancelledBuildLeavesNothing(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("TMPDIR", dir)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := hostJob("").Build(ctx, filepath.Join(dir, "out")); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want a cancellation", err)
	}
	if left := must(os.ReadDir(dir)); len(left) > 0 {
		t.Errorf("left behind: %v", left)
	}
}

func TestOnlyASlowFirstBuildSaysSo(t *testing.T) {
	for _, c := range []struct {
		name, output, messages string
		takes                  time.Duration
		says                   bool
	}{
		{"slow compiling", "runtime\nscript\n", "", time.Minute, true},
		{"slow download", "go: downloading a v1\n", "go: downloading a v1", time.Minute, true},
		{"quick", "runtime\nscript\n", "", time.Millisecond, false},
		{"busy machine", "script\n# script\nmain.go:1: bad", "# script\nmain.go:1: bad", time.Minute, false},
	} {
		synctest.Test(t, func(t *testing.T) {
			var progress strings.Builder
			log := &buildLog{progress: &progress, patience: time.Second}
			io.WriteString(log, c.output[:3])
			io.WriteString(log, c.output[3:])
			time.Sleep(c.takes)
			if messages := log.finish(); messages != c.messages {
				t.Errorf("%s: the messages are %q, want %q", c.name, messages, c.messages)
			}
			time.Sleep(time.Hour)
			if says := progress.String() == slowNotice+"\n"; says != c.says {
				t.Errorf("%s: the user was told %q", c.name, &progress)
			}
		})
	}
}

func TestModuleIsNamedAfterTheScript(t *testing.T) {
	for name, want := range map[string]string{
		"card": "script/card", "image": "script/image", "my card.v2": "script/my_card_v2", "con": "script", "": "script",
	} {
		if got := modulePath(name); got != want {
			t.Errorf("modulePath(%q) = %q, want %q", name, got, want)
		}
	}
}
