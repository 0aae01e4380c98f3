//go:build !unix

package gobuild

import (
	"context"
	"io/fs"
)

// execute runs the program to its end. The console sends Ctrl-C to it directly.
func execute(path string, args []string) (status int, err error) {
	return spawn(context.Background(), path, args)
}

// Each user has a temporary folder of their own here.
func isPrivate(fs.FileInfo) bool { return true }
