package draft

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"strconv"
	"syscall"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

// KeptSuffix ends the name under which a file is usually kept.
const KeptSuffix = "_original"

// KeepOld has Commit keep the file that it replaces under another name, with its owner,
// mode, times and attributes. If that name is taken, Commit fails with fs.ErrExist.
// A user who may not give files away owns the copy of another's file.
func (d *Draft) KeepOld(name string) { d.keepAs = name }

func (d *Draft) keep(duplicate func(name string) error) error {
	if d.keepAs == "" {
		return nil
	}
	if err := duplicate(d.keepAs); err != nil {
		return notKept(d.keepAs, err)
	}
	if err := syncFolder(folderOf(d.keepAs)); err != nil {
		d.unkeep()
		return notKept(d.keepAs, err)
	}
	return nil
}

// unkeep undoes keep, unless the old file has lost its own name.
func (d *Draft) unkeep() {
	if d.keepAs != "" && exists(d.target.path) {
		os.Remove(d.keepAs)
	}
}

// A keepError is why the old file could not be kept.
type keepError struct {
	name string
	err  error
}

func notKept(name string, err error) error { return &keepError{name, fault.Cause(err)} }

func (e *keepError) Error() string {
	return "cannot keep the old file as " + strconv.Quote(e.name) + ": " + e.err.Error()
}

func (e *keepError) Unwrap() error { return e.err }

// linkOrCopy gives the old file a second name. It syncs the file, which may be fresh itself.
func (t target) linkOrCopy(name string) error {
	file, err := openToWrite(t.path)
	if err != nil {
		return err
	}
	err = syncFile(file)
	file.Close()
	if err == nil && hardLink(t.path, name) != nil {
		return t.copyTo(name)
	}
	return err
}

// Tests change hardLink, to act as a file system that has none.
var hardLink = os.Link

// copyTo makes a copy of the old file, which appears only when it is whole.
func (t target) copyTo(name string) error {
	if err := checkFree(name); err != nil {
		return err
	}
	accessed := accessTime(t.path)
	old, err := os.Open(t.path)
	if err != nil {
		return err
	}
	defer old.Close()
	temp, err := newTemporary(name, private)
	if err != nil {
		return err
	}
	defer temp.remove()
	if temp.size, err = io.Copy(temp.file, old); err != nil {
		return notStored(err)
	}
	if err := temp.finish(t.passOnMost); err != nil {
		return err
	}
	if err := temp.moveTo(name, renameToFree); err != nil {
		return err
	}
	_ = os.Chtimes(name, accessed, t.old.ModTime())
	return nil
}

// checkFree fails if a name is taken or is no name at all.
func checkFree(name string) error {
	_, err := os.Lstat(name)
	switch {
	case err == nil:
		return syscall.EEXIST
	case errors.Is(err, fs.ErrNotExist):
		return nil
	}
	return err
}

// renameToFree is a rename that replaces nothing. Without links, it can only look first.
func renameToFree(from, to string) error {
	if hardLink(from, to) == nil {
		os.Remove(from)
		return nil
	}
	if err := checkFree(to); err != nil {
		return err
	}
	return rename(from, to)
}
