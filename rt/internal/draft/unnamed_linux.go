package draft

import (
	"os"
	"strconv"

	"golang.org/x/sys/unix"
)

// createUnnamed makes a file that a kill cannot leave behind. It returns nil if it cannot.
func createUnnamed(folder string) *os.File {
	file, _ := os.OpenFile(folder, os.O_RDWR|unix.O_TMPFILE, 0o666)
	return file
}

// link names such a file, and reports whether that worked.
func link(file *os.File, path string) bool {
	handle := "/proc/self/fd/" + strconv.Itoa(int(file.Fd()))
	return unix.Linkat(unix.AT_FDCWD, handle, unix.AT_FDCWD, path, unix.AT_SYMLINK_FOLLOW) == nil
}
