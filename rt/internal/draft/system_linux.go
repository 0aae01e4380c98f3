package draft

import (
	"errors"
	"hash/fnv"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"

	"golang.org/x/sys/unix"
)

// createUnnamed makes a file that a kill cannot leave behind. It returns nil if it cannot.
func createUnnamed(folder string, perm fs.FileMode) *os.File {
	if !canBeUnnamed {
		return nil
	}
	file, _ := os.OpenFile(folder, os.O_RDWR|unix.O_TMPFILE, perm)
	return file
}

// Tests change these, to act as a file system with no unnamed files, or a system with no /proc.
var (
	canBeUnnamed = true
	handles      = "/proc/self/fd/"
)

// link names such a file.
func link(file *os.File, path string) error {
	handle := handles + strconv.Itoa(int(file.Fd()))
	return unix.Linkat(unix.AT_FDCWD, handle, unix.AT_FDCWD, path, unix.AT_SYMLINK_FOLLOW)
}

// linkBeside gives such a file a hidden name, since a link cannot replace a file. A kill
// before the rename leaves that name behind, so it follows from the path, and the next
// save there clears it away. A lock tells that its owner is still alive.
func linkBeside(file *os.File, path string) (string, error) {
	hash := fnv.New64a()
	hash.Write([]byte(filepath.Base(path)))
	name := hiddenName(path, hash.Sum64())
	err := lock(file)
	if err == nil {
		err = link(file, name)
	}
	if errors.Is(err, fs.ErrExist) && removeAbandoned(name) {
		err = link(file, name)
	}
	if err != nil {
		name = hiddenName(path, rand.Uint64())
		err = link(file, name)
	}
	if err != nil {
		return "", err
	}
	return name, nil
}

func lock(file *os.File) error { return unix.Flock(int(file.Fd()), unix.LOCK_EX|unix.LOCK_NB) }

func removeAbandoned(name string) bool {
	file, err := os.OpenFile(name, os.O_RDONLY|unix.O_NOFOLLOW|unix.O_NONBLOCK, 0)
	if err != nil {
		return false
	}
	defer file.Close()
	info, err := file.Stat()
	return err == nil && lock(file) == nil && isNamed(info, name) && unix.Unlink(name) == nil
}

// closeDuplicate has the file system do what it does at close, and keeps the file open.
func closeDuplicate(file *os.File) error {
	fd, err := unix.FcntlInt(file.Fd(), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return err
	}
	return closeFile(os.NewFile(uintptr(fd), file.Name()))
}

// reserve claims the space for a file's first bytes, holes included, where the file system can.
func reserve(file *os.File, size int64) error {
	for {
		switch err := unix.Fallocate(int(file.Fd()), unix.FALLOC_FL_KEEP_SIZE, 0, size); err {
		case unix.EINTR:
		case unix.ENOSPC, unix.EDQUOT, unix.EFBIG, unix.EIO:
			return err
		default:
			return nil
		}
	}
}
