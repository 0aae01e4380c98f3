//go:build !linux

package draft

import (
	"errors"
	"io/fs"
	"os"
)

// Only Linux can link a file without a name into place.

func createUnnamed(string, fs.FileMode) *os.File { return nil }

func link(*os.File, string) error { return errors.ErrUnsupported }

func linkBeside(*os.File, string) (string, error) { return "", errors.ErrUnsupported }

func closeDuplicate(*os.File) error { return errors.ErrUnsupported }

func reserve(*os.File, int64) error { return nil }
