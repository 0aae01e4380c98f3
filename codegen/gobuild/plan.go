package gobuild

import (
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/rogpeppe/go-internal/diff"

	"github.com/imagen2go/imagen2go/codegen"
	"github.com/imagen2go/imagen2go/rt"
)

// A Plan says what some files should hold. A file without Data should not exist.
type Plan []codegen.File

// Write carries the plan out, changing each file atomically and only if it differs.
func (p Plan) Write() error {
	for _, f := range p {
		var err error
		switch {
		case isCurrent(f):
		case f.Data == nil:
			if err = os.Remove(f.Path); err == nil {
				os.Remove(filepath.Dir(f.Path)) // if that left it empty
			}
		default:
			err = rt.NewEnv(nil, nil).WriteFile(f.Path, func(w io.Writer) error {
				_, err := w.Write(f.Data)
				return err
			})
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// Diff prints what Write would change as a unified diff, and returns the paths of those files.
func (p Plan) Diff(w io.Writer) (stale []string, err error) {
	for _, f := range p {
		if isCurrent(f) {
			continue
		}
		stale = append(stale, f.Path)
		oldName, newName := filepath.ToSlash(f.Path), filepath.ToSlash(f.Path)
		old, err := readRegular(f.Path)
		if os.IsNotExist(err) {
			oldName = "/dev/null"
		} else if err != nil {
			return nil, fmt.Errorf("cannot read %q: %w", f.Path, cause(err))
		}
		if f.Data == nil {
			newName = "/dev/null"
		}
		if isText(old) && isText(f.Data) {
			w.Write(diff.Diff(oldName, old, newName, f.Data))
		} else {
			fmt.Fprintf(w, "Binary files %s and %s differ\n", oldName, newName)
		}
	}
	return stale, nil
}

func isCurrent(f codegen.File) bool {
	if f.Data == nil {
		_, err := os.Lstat(f.Path)
		return os.IsNotExist(err)
	}
	return holds(f.Path, f.Data)
}
