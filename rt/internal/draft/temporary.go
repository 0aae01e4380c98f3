package draft

import (
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// A temporary is a file beside the one that it will replace.
type temporary struct {
	*os.File
	name string      // empty while it has none
	old  fs.FileInfo // what it replaces, if anything
}

func newTemporary(path string, old fs.FileInfo) (*temporary, error) {
	t := &temporary{File: createUnnamed(filepath.Dir(path)), old: old}
	if t.File == nil {
		return t, t.create(nameBeside(path))
	}
	t.protect()
	return t, nil
}

func nameBeside(path string) string {
	return filepath.Join(filepath.Dir(path), fmt.Sprintf(".imagen-%x.tmp", rand.Uint64()))
}

func (t *temporary) create(name string) (err error) {
	if t.File, err = os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err == nil {
		t.name = name
		t.protect()
	}
	return err
}

// protect gives t the old file's permissions.
func (t *temporary) protect() {
	if t.old != nil {
		// Some file systems have none; the content matters more.
		_ = t.Chmod(t.old.Mode().Perm())
	}
}

func (t *temporary) moveTo(path string) error {
	if t.name == "" {
		if t.old == nil && link(t.File, path) {
			return nil
		}
		if err := t.takeName(nameBeside(path)); err != nil {
			return err
		}
	}
	if err := t.Close(); err != nil {
		return err
	}
	err := os.Rename(t.name, path)
	if err == nil {
		t.name = ""
	}
	return err
}

// takeName copies the file where it cannot be linked, as without /proc.
func (t *temporary) takeName(name string) error {
	unnamed := t.File
	if link(unnamed, name) {
		t.name = name
		return nil
	}
	defer unnamed.Close()
	if err := t.create(name); err != nil {
		return err
	}
	_, err := io.Copy(t.File, io.NewSectionReader(unnamed, 0, 1<<62))
	return err
}

func (t *temporary) remove() {
	t.Close()
	if t.name != "" {
		os.Remove(t.name)
	}
}
