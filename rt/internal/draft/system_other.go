//go:build !unix && !windows

package draft

import (
	"io/fs"
	"os"
	"syscall"
	"time"
)

// WebAssembly has no owners, attributes or signals.

var (
	badNames = []syscall.Errno{syscall.ENAMETOOLONG, syscall.EINVAL, syscall.EILSEQ}
	blocked  = []syscall.Errno{syscall.ELOOP, syscall.EROFS, syscall.EBUSY}
	noRename = []syscall.Errno{syscall.EXDEV}
	noSync   = []syscall.Errno{syscall.EINVAL}
	inUse    []syscall.Errno

	endings []os.Signal
)

// Open opens a file for reading in a way that lets a draft replace it.
func Open(path string) (*os.File, error) { return os.Open(path) }

func replaceFile(from, to string) error { return os.Rename(from, to) }

func linkCount(_ *os.File, info fs.FileInfo) int { return int(info.Sys().(*syscall.Stat_t).Nlink) }

func checkWritable(string) error { return nil }

func accessTime(string) time.Time { return time.Time{} }

func syncFolder(string) error { return nil }

func (t target) passOn(file *os.File) error {
	_ = file.Chmod(t.old.Mode())
	return nil
}

func (t target) passOnMost(file *os.File) error { return t.passOn(file) }
