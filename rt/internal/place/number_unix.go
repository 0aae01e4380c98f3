//go:build unix

package place

import (
	"io/fs"
	"syscall"
)

// A number is the same for all paths to a file, and seldom for another file.
type number uint64

func numberOf(info fs.FileInfo) number { return number(info.Sys().(*syscall.Stat_t).Ino) }
