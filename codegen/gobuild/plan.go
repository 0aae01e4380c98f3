package gobuild

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/rogpeppe/go-internal/diff"

	"github.com/imagen2go/imagen2go/rt"
)

// A Plan says what some files should hold.
type Plan []step

// A step is one file of a plan.
type step struct {
	path string
	data []byte // nil if the file should not exist
	kind kind
}

// A kind says when a file counts as current.
type kind int

const (
	sourceText kind = iota // with either line end, since a checkout may change them
	exactBytes
	advice // as sourceText, but nothing fails for the lack of it
)

// Write carries the plan out, changing each file atomically and only if it differs.
func (p Plan) Write() error {
	for _, s := range p {
		if err := s.write(); err != nil && s.kind != advice {
			return err
		}
	}
	return nil
}

func (s step) write() error {
	switch {
	case s.isCurrent():
		return nil
	case s.data == nil:
		defer os.Remove(filepath.Dir(s.path)) // if that leaves it empty
		return os.Remove(s.path)
	}
	return rt.NewEnv(nil, nil).WriteFile(s.path, func(w io.Writer) error {
		_, err := w.Write(s.data)
		return err
	})
}

// Diff prints what Write would change as a unified diff, and returns the paths of those files.
func (p Plan) Diff(w io.Writer) (stale []string, err error) {
	for _, s := range p {
		if s.kind == advice || s.isCurrent() {
			continue
		}
		stale = append(stale, s.path)
		oldName, newName := filepath.ToSlash(s.path), filepath.ToSlash(s.path)
		old, err := s.read()
		if os.IsNotExist(err) {
			oldName = "/dev/null"
		} else if err != nil {
			return nil, fmt.Errorf("cannot read %q: %w", s.path, cause(err))
		}
		if s.data == nil {
			newName = "/dev/null"
		}
		if isText(old) && isText(s.data) {
			w.Write(diff.Diff(oldName, old, newName, s.data))
		} else {
			fmt.Fprintf(w, "Binary files %s and %s differ\n", oldName, newName)
		}
	}
	return stale, nil
}

func (s step) isCurrent() bool {
	if s.data == nil {
		_, err := os.Lstat(s.path)
		return os.IsNotExist(err)
	}
	old, err := s.read()
	return err == nil && bytes.Equal(old, s.data)
}

// read returns what the file holds now, with the line ends of the plan.
func (s step) read() ([]byte, error) {
	old, err := readRegular(s.path)
	if s.kind != exactBytes && isText(s.data) && !bytes.Contains(s.data, []byte("\r\n")) {
		old = bytes.ReplaceAll(old, []byte("\r\n"), []byte("\n"))
	}
	return old, err
}
