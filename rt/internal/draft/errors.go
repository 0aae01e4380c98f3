package draft

import (
	"errors"
	"io/fs"
	"os"
	"slices"
	"syscall"
	"time"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

// Sync and Close are how files are synced and closed. Tests change them.
var (
	Sync  = (*os.File).Sync
	Close = (*os.File).Close
)

func syncFile(file *os.File) error {
	err := Sync(file)
	if errors.Is(err, errors.ErrUnsupported) || isAny(err, noSync) {
		return nil
	}
	return notStored(err)
}

func closeFile(file *os.File) error { return notStored(Close(file)) }

// A storageError is a failure to write, sync or close. Whatever its code, it is about the
// disk and not the path.
type storageError struct{ error }

func (e storageError) Unwrap() error { return e.error }

func notStored(err error) error {
	if err == nil {
		return nil
	}
	return storageError{fault.Cause(err)}
}

// BelongsToPath reports whether the error of a save is about that one path, so that
// saves to other paths may well succeed.
func BelongsToPath(err error) bool {
	if _, ok := errors.AsType[storageError](err); ok {
		return false
	}
	return errors.Is(err, fs.ErrPermission) || errors.Is(err, fs.ErrExist) || errors.Is(err, fs.ErrNotExist) ||
		errors.Is(err, syscall.EISDIR) || errors.Is(err, syscall.ENOTDIR) || isBadName(err) || isAny(err, blocked)
}

func isBadName(err error) bool { return isAny(err, badNames) }

// errUnlike says that a new file cannot be made like the old one.
var errUnlike = errors.New("the file's permissions cannot be copied")

// isRefusal reports whether an error stands in the way of a rename, but maybe not of
// writing in place.
func isRefusal(err error) bool {
	if _, isKeep := errors.AsType[*keepError](err); isKeep {
		return false
	}
	if _, isStorage := errors.AsType[storageError](err); isStorage {
		return false
	}
	return err == errUnlike || errors.Is(err, errors.ErrUnsupported) || BelongsToPath(err) || isAny(err, noRename)
}

func isAny(err error, codes []syscall.Errno) bool {
	code, ok := errors.AsType[syscall.Errno](err)
	return ok && slices.Contains(codes, code)
}

// patiently repeats a step for about a second while another program holds the file, as
// virus scanners and indexers do on Windows.
func patiently(step func() error) error {
	err := step()
	for pause := time.Millisecond; isAny(err, inUse) && pause < time.Second; pause *= 2 {
		time.Sleep(pause)
		err = step()
	}
	return err
}
