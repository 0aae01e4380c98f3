package draft

import (
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
)

const private fs.FileMode = 0o600

// A temporary is a file beside the one that it will become.
type temporary struct {
	file   *os.File // nil once it is closed
	name   string   // empty while it has none
	perm   fs.FileMode
	size   int64
	dress  func(*os.File) error // gives it its owner and the like; nil until it is finished
	synced bool
}

func newTemporary(path string, perm fs.FileMode) (*temporary, error) {
	t := &temporary{file: createUnnamed(folderOf(path), perm), perm: perm}
	if t.file == nil {
		if err := t.createBeside(path); err != nil {
			return nil, err
		}
	}
	return t, nil
}

// hiddenName does not grow with the path's own name, which may be as long as a name can be.
func hiddenName(path string, number uint64) string {
	return beside(path, fmt.Sprintf(".imagen-%x.tmp", number))
}

func (t *temporary) createBeside(path string) error {
	name := hiddenName(path, rand.Uint64())
	file, err := os.OpenFile(name, os.O_RDWR|os.O_CREATE|os.O_EXCL, t.perm)
	if err == nil {
		t.file, t.name, t.synced = file, name, false
	}
	return err
}

func (t *temporary) Write(p []byte) (int, error) {
	n, err := t.WriteAt(p, t.size)
	t.size += int64(n)
	return n, err
}

func (t *temporary) WriteAt(p []byte, offset int64) (int, error) {
	t.synced = false
	return t.file.WriteAt(p, offset)
}

func (t *temporary) Reader() *io.SectionReader { return io.NewSectionReader(t.file, 0, t.size) }

// finish dresses and syncs the file. It comes last, since a write clears the setuid bit.
func (t *temporary) finish(dress func(*os.File) error) error {
	t.dress = dress
	if err := dress(t.file); err != nil || t.synced {
		return err
	}
	t.synced = true
	return syncFile(t.file)
}

// moveTo gives the file a name that is free. If it has a name already, move changes it.
func (t *temporary) moveTo(path string, move func(from, to string) error) error {
	if err := t.settle(); err != nil {
		return err
	}
	if t.name == "" && link(t.file, path) == nil {
		return nil
	}
	return t.move(path, move)
}

// replace puts the file in the place of another.
func (t *temporary) replace(path string) error {
	if err := t.settle(); err != nil {
		return err
	}
	return t.move(path, replaceFile)
}

// settle learns of the errors that a file system reports at close. A file without a name
// would vanish, so it stays open.
func (t *temporary) settle() error {
	switch file := t.file; {
	case file == nil:
		return nil
	case t.name == "":
		return closeDuplicate(file)
	default:
		t.file = nil
		return closeFile(file)
	}
}

func (t *temporary) move(path string, move func(from, to string) error) (err error) {
	if t.name == "" {
		if t.name, err = linkBeside(t.file, path); err != nil {
			err = t.copyBeside(path)
		}
	}
	if err == nil {
		err = move(t.name, path)
	}
	if err == nil {
		t.name = ""
	}
	return err
}

// copyBeside names a file that cannot be linked, as without /proc.
func (t *temporary) copyBeside(path string) error {
	unnamed, content := t.file, t.Reader()
	if err := t.createBeside(path); err != nil {
		return err
	}
	defer unnamed.Close()
	if _, err := io.Copy(t.file, content); err != nil {
		return notStored(err)
	}
	if t.dress != nil {
		if err := t.finish(t.dress); err != nil {
			return err
		}
	}
	return t.settle()
}

// withdraw makes the file readable again after a rename was refused, and takes its name
// away where an open file can do without.
func (t *temporary) withdraw() (err error) {
	if t.file == nil {
		_ = os.Chmod(t.name, private)
		t.file, err = os.Open(t.name)
	}
	if t.name != "" && os.Remove(t.name) == nil {
		t.name = ""
	}
	return err
}

func (t *temporary) remove() {
	// The name goes while the file is open and locked, but on Windows only afterwards.
	removed := t.name == "" || os.Remove(t.name) == nil
	if t.file != nil {
		t.file.Close()
	}
	if !removed {
		os.Remove(t.name)
	}
	t.file, t.name = nil, ""
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

func rename(from, to string) error {
	return patiently(func() error { return os.Rename(from, to) })
}
