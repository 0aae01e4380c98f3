//go:build unix

package draft

import (
	"io/fs"
	"os"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

var (
	badNames = []syscall.Errno{unix.ENAMETOOLONG, unix.EINVAL, unix.EILSEQ}
	blocked  = []syscall.Errno{unix.ELOOP, unix.EROFS, unix.ETXTBSY, unix.EBUSY, unix.ENXIO}
	noRename = []syscall.Errno{unix.EXDEV}
	noSync   = []syscall.Errno{unix.EINVAL, unix.ENOTTY}
	inUse    []syscall.Errno

	endings = []os.Signal{unix.SIGINT, unix.SIGTERM, unix.SIGHUP}
)

// Open opens a file for reading in a way that lets a draft replace it.
func Open(path string) (*os.File, error) { return os.Open(path) }

func replaceFile(from, to string) error { return os.Rename(from, to) }

func linkCount(_ *os.File, info fs.FileInfo) int { return int(info.Sys().(*syscall.Stat_t).Nlink) }

func checkWritable(path string) error {
	return unix.Faccessat(unix.AT_FDCWD, path, unix.W_OK, effectiveAccess())
}

// effectiveAccess asks for the effective user only where it differs. The real user's
// answer always comes from the kernel, which knows of ACLs and read-only mounts.
func effectiveAccess() int {
	if os.Geteuid() == os.Getuid() && os.Getegid() == os.Getgid() {
		return 0
	}
	return unix.AT_EACCESS
}

func accessTime(path string) time.Time {
	var info unix.Stat_t
	if unix.Stat(path, &info) != nil {
		return time.Time{}
	}
	return time.Unix(info.Atim.Unix())
}

// syncFolder makes a folder's names last, if it may be read.
func syncFolder(path string) error {
	folder, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer folder.Close()
	return syncFile(folder)
}

// passOn gives a private file the old one's owner, group, attributes and mode, in an order
// that lets nobody in too early.
func (t target) passOn(file *os.File) error {
	now, err := file.Stat()
	if err != nil {
		return err
	}
	if uid, gid := owner(t.old); !isOwnedBy(now, uid, gid) {
		if err := file.Chown(uid, gid); err != nil {
			return err
		}
	}
	if err := copyAttributes(file, t.path); err != nil {
		return err
	}
	// A file system without modes refuses even the one that it shows, and another may
	// ignore a change, so the outcome is what counts.
	_ = file.Chmod(t.old.Mode())
	if now, err = file.Stat(); err != nil {
		return err
	}
	if uid, gid := owner(t.old); now.Mode() != t.old.Mode() || !isOwnedBy(now, uid, gid) {
		return errUnlike
	}
	return nil
}

// passOnMost is passOn for a copy, which is better kept under another owner than not at all.
func (t target) passOnMost(file *os.File) error {
	if err := t.passOn(file); !isRefusal(err) {
		return err
	}
	perm := t.old.Mode().Perm()
	if _, gid := owner(t.old); file.Chown(-1, gid) != nil {
		// The copy's group is another, whose members the old file took for anyone.
		perm &= 0o707 | perm<<3
	}
	if copyAttributes(file, t.path) != nil {
		perm &= private
	}
	_ = file.Chmod(perm)
	return nil
}

func owner(info fs.FileInfo) (uid, gid int) {
	stat := info.Sys().(*syscall.Stat_t)
	return int(stat.Uid), int(stat.Gid)
}

func isOwnedBy(info fs.FileInfo, uid, gid int) bool {
	u, g := owner(info)
	return u == uid && g == gid
}
