package rt

import (
	"os"
	"path/filepath"
	"strconv"

	"golang.org/x/sys/unix"
)

// createWhole makes a new file that has no name until it is complete, so that
// a kill leaves nothing behind. It reports whether that worked.
func createWhole(path string, fill func(*os.File) error) bool {
	file, err := os.OpenFile(filepath.Dir(path), os.O_WRONLY|unix.O_TMPFILE, 0o666)
	if err != nil {
		return false
	}
	defer file.Close()
	handle := "/proc/self/fd/" + strconv.Itoa(int(file.Fd()))
	return fill(file) == nil && unix.Linkat(unix.AT_FDCWD, handle, unix.AT_FDCWD, path, unix.AT_SYMLINK_FOLLOW) == nil
}
