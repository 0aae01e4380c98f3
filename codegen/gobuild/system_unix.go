//go:build unix

package gobuild

import (
	"io/fs"
	"os"
	"syscall"
)

// execute replaces this process, so that signals and the exit status are the
// program's own. It returns only if the program cannot start.
func execute(path string, args []string) (status int, err error) {
	return 0, syscall.Exec(path, args, os.Environ())
}

func isPrivate(info fs.FileInfo) bool {
	stat, ok := info.Sys().(*syscall.Stat_t)
	return ok && int(stat.Uid) == os.Getuid() && info.Mode().Perm()&0o077 == 0
}
