// Package gobuild turns generated Go into executables.
//
// The compiler carries the runtime's source and its pinned requirements. Each
// build writes them into a temporary module beside the generated Go, and calls
// the go command there. Paths are trimmed, so Go's own cache serves every
// build after the first, and the same Go gives the same bytes anywhere.
package gobuild

import (
	"cmp"
	"context"
	"debug/buildinfo"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"

	"github.com/imagen2go/imagen2go/codegen"
)

// A Target is a system to build for, in Go's terms.
type Target struct{ OS, Arch string }

// Host is the system that the compiler is running on.
var Host = Target{runtime.GOOS, runtime.GOARCH}

// EnvTarget is Host, except as the variables GOOS and GOARCH say otherwise.
func EnvTarget() Target {
	return Target{cmp.Or(os.Getenv("GOOS"), Host.OS), cmp.Or(os.Getenv("GOARCH"), Host.Arch)}
}

// Executable adds to a name the extension that the target's programs need.
func (t Target) Executable(name string) string {
	if t.OS == "windows" {
		return name + ".exe"
	}
	return name
}

// A Job is a program to build.
type Job struct {
	Source   codegen.Source
	Target   Target
	Formats  Formats
	Progress io.Writer // is told why a build is slow
}

// Build writes the job's executable to output. It replaces nothing but an
// executable, since a mistyped path may name a script or a picture.
func (j Job) Build(ctx context.Context, output string) error {
	if !isReplaceable(output, executableMarks...) {
		return fmt.Errorf("will not overwrite %q: it is not an executable", output)
	}
	program, err := j.link(ctx, output)
	if err != nil {
		return err
	}
	if err := install(output, program); err != nil {
		return fmt.Errorf("cannot write %q: %w", output, cause(err))
	}
	return nil
}

// link returns the executable. If the file previous is an earlier build of
// the same job, the go command sees that and skips the linker.
func (j Job) link(ctx context.Context, previous string) ([]byte, error) {
	dir, err := scratchFolder()
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	const output = "program"
	files := append(supportFiles(""), programFiles(j.Source)...)
	if isWhole(previous) {
		if old, err := os.ReadFile(previous); err == nil {
			files = append(files, file{output, old})
		}
	}
	if err := writeScratch(dir, files); err != nil {
		return nil, fmt.Errorf("cannot write the temporary module: %w", err)
	}
	if err := j.goBuild(ctx, dir, output); err != nil {
		return nil, err
	}
	return os.ReadFile(filepath.Join(dir, output))
}

// isWhole reports whether path is a Go executable that was not cut short, as
// by a crash of the machine. Its build ID would not show that.
func isWhole(path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	_, err := buildinfo.ReadFile(path)
	return err == nil
}

func scratchFolder() (string, error) {
	dir, err := os.MkdirTemp("", "imagen2go-build-")
	if err != nil {
		return "", fmt.Errorf("cannot make a temporary folder in %q: %w", os.TempDir(), cause(err))
	}
	return filepath.Abs(dir)
}
