//go:build !unix

package place

import "io/fs"

// Go keeps a file's index to itself on Windows.
type number struct{ size, modified int64 }

func numberOf(info fs.FileInfo) number { return number{info.Size(), info.ModTime().UnixNano()} }
