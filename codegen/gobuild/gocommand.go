package gobuild

import (
	"context"
	"fmt"
	"go/version"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"
)

// A BugError says that Go rejected generated code, which is never the fault
// of the script or of the machine.
type BugError struct{ Output string }

func (e *BugError) Error() string { return "the generated Go does not compile:\n" + e.Output }

var buildFlags = []string{"-trimpath", "-buildvcs=false", "-ldflags=-s -w"}

func (j Job) flags() []string { return slices.Concat(buildFlags, j.Formats.flags()) }

// settings overrides whatever in the user's set-up would change or break a
// build. Proxies, caches and the choice of toolchain stay the user's. No value
// is empty, because then the one from `go env -w` would apply.
func (j Job) settings() []string {
	return []string{
		"GOOS=" + j.Target.OS, "GOARCH=" + j.Target.Arch, "GOAMD64=v1", "GOARM64=v8.0",
		"CGO_ENABLED=0", "GO111MODULE=on", "GOWORK=off", "GOFLAGS=-mod=readonly", "GOFIPS140=off",
	}
}

// homeless lists the folders that Go keeps under the home folder, with its
// complaints when that is missing or read-only, as it often is in a container.
var homeless = []struct{ variable, complaint string }{
	{"GOCACHE", `build cache is (required|disabled)|failed to initialize build cache`},
	{"GOMODCACHE", `module cache not found|could not create module cache`},
}

// goBuild builds the module in dir.
func (j Job) goBuild(ctx context.Context, dir, output string) error {
	goTool, err := exec.LookPath("go")
	if err != nil {
		return needGo("there is no go command on the PATH")
	}
	env := append(j.settings(), "GOTMPDIR="+dir)
	args := append([]string{"build", "-v", "-o", output}, j.flags()...)
	for moves := 0; ; moves++ {
		log := &buildLog{progress: j.Progress, patience: 2 * time.Second}
		cmd := goCommand(ctx, goTool, dir, env, args...)
		cmd.Stdout, cmd.Stderr = log, log
		err := cmd.Run()
		messages := log.finish()
		if err == nil || ctx.Err() != nil {
			return ctx.Err()
		}
		setting, ok := relocation(messages)
		if !ok || moves == len(homeless) {
			return explain(messages, err, goVersion(ctx, goTool, dir))
		}
		env = append(env, setting, "GOFLAGS=-modcacherw")
	}
}

func goCommand(ctx context.Context, goTool, dir string, env []string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, goTool, args...)
	cmd.Dir = dir
	cmd.Env = append(cmd.Environ(), env...)
	cmd.Cancel = func() error { return cmd.Process.Signal(os.Interrupt) }
	cmd.WaitDelay = time.Second
	return cmd
}

// relocation returns a setting that moves the folder that Go complained of.
func relocation(messages string) (setting string, ok bool) {
	for _, h := range homeless {
		if regexp.MustCompile(h.complaint).MatchString(messages) {
			spare, err := spareFolder()
			return h.variable + "=" + filepath.Join(spare, strings.ToLower(h.variable)), err == nil
		}
	}
	return "", false
}

// goVersion returns the installed version, such as "go1.26.1", or "".
func goVersion(ctx context.Context, goTool, dir string) string {
	out, _ := goCommand(ctx, goTool, dir, []string{"GOTOOLCHAIN=local", "GO111MODULE=off"}, "version").Output()
	return regexp.MustCompile(`go1\S*`).FindString(string(out))
}

// explain finds out who is to blame for a failed build.
func explain(messages string, err error, installed string) error {
	says := func(pattern string) bool { return regexp.MustCompile(pattern).MatchString(messages) }
	switch {
	case says(`no space left|not enough space|quota exceeded`):
		return fmt.Errorf("cannot build, because the disk is full:\n%s", messages)
	case says(`(?m)^# script\n(.*\n)*\S.*:\d+: |cannot find module providing package .*disabled by -mod|missing go\.sum entry`):
		return &BugError{messages}
	case version.IsValid(installed) && version.Compare(installed, "go"+pinned().Go.Version) < 0:
		return needGo("the go command on the PATH is " + installed)
	case says(`go: downloading|GOPROXY`) && says(`@v\d|GOPROXY`):
		return fmt.Errorf("cannot download the Go modules that the runtime needs; "+
			"the first build must be able to reach a module proxy (see `go env GOPROXY`):\n%s", messages)
	case messages == "":
		return fmt.Errorf("the go command failed: %w", err)
	}
	return fmt.Errorf("the go command failed:\n%s", messages)
}

func needGo(found string) error {
	return fmt.Errorf("building needs Go %s or later, but %s; get Go from https://go.dev/dl (emit and check work without it)",
		pinned().Go.Version, found)
}
