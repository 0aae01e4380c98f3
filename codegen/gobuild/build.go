// Package gobuild turns generated Go into executables.
//
// The compiler carries the runtime's source and its pinned requirements. Each
// build writes them into a temporary module beside the generated Go, and calls
// the go command there. Paths are trimmed, so Go's own cache serves every
// build after the first, and the same Go gives the same bytes anywhere.
package gobuild

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/imagen2go/imagen2go/codegen"
)

// A Job is a program to build.
type Job struct {
	Source   codegen.Source
	Embedded Embedding
	Target   Target
	Formats  Formats
	Progress io.Writer // is told why a build is slow
}

// Build writes the job's executable to output. It replaces nothing but an
// executable, since a mistyped path may name a script or a picture.
func (j Job) Build(ctx context.Context, output string) error {
	if !isReplaceable(output, executableMarks...) && !wasExecutable(output) {
		return fmt.Errorf("will not overwrite %q: it is not an executable", output)
	}
	program, err := j.link(ctx, intactOutput(output))
	if err != nil {
		return err
	}
	if err := install(output, program); err != nil {
		return fmt.Errorf("cannot write %q: %w", output, cause(err))
	}
	writeReceipt(output, program)
	return nil
}

// link returns the executable. If previous is an earlier build of
// the same job, the go command sees that and skips the linker.
func (j Job) link(ctx context.Context, previous []byte) ([]byte, error) {
	dir, err := scratchFolder()
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	const output = "program"
	files := append(supportFiles(""), j.files()...)
	if previous != nil {
		files = append(files, file{output, previous})
	}
	if err := writeScratch(dir, files); err != nil {
		return nil, fmt.Errorf("cannot write the temporary module: %w", err)
	}
	if err := j.goBuild(ctx, dir, output); err != nil {
		return nil, err
	}
	return os.ReadFile(filepath.Join(dir, output))
}

// files returns the program's own part of the temporary module.
func (j Job) files() []file {
	var files []file
	for _, f := range j.Source.Files("main.go") {
		if f.Data != nil {
			files = append(files, file{f.Path, f.Data})
		}
	}
	return append(files, j.Embedded.files()...)
}

func scratchFolder() (string, error) {
	dir, err := os.MkdirTemp("", "imagen2go-build-")
	if err != nil {
		return "", fmt.Errorf("cannot make a temporary folder in %q: %w", os.TempDir(), cause(err))
	}
	return filepath.Abs(dir)
}
