//go:build linux || darwin

package draft

import (
	"bytes"
	"errors"
	"os"
	"slices"
	"strings"

	"golang.org/x/sys/unix"
)

// These describe the old bytes, not the file, and the system makes them afresh.
var ofContent = []string{"security.ima", "security.evm", "com.apple.decmpfs", "com.apple.provenance"}

// copyAttributes gives a file the extended attributes and the ACL of the one at path.
func copyAttributes(file *os.File, path string) error {
	list, err := fetch(func(p []byte) (int, error) { return unix.Listxattr(path, p) })
	if err != nil && !errors.Is(err, errors.ErrUnsupported) {
		return err
	}
	names := strings.FieldsFunc(string(list), func(r rune) bool { return r == 0 })
	for _, name := range names {
		if !slices.Contains(ofContent, name) {
			if err := copyAttribute(int(file.Fd()), path, name); err != nil {
				return err
			}
		}
	}
	return matchACL(file, path, names)
}

func copyAttribute(fd int, path, name string) error {
	value, err := fetch(func(p []byte) (int, error) { return unix.Getxattr(path, name, p) })
	if err != nil {
		return errUnlike
	}
	// A security label may be right already, and not ours to set.
	if now, err := fetch(func(p []byte) (int, error) { return unix.Fgetxattr(fd, name, p) }); err == nil && bytes.Equal(now, value) {
		return nil
	}
	return unix.Fsetxattr(fd, name, value, 0)
}

// fetch asks for a value's size and then for the value, again if it has grown in between.
func fetch(get func([]byte) (int, error)) ([]byte, error) {
	for {
		size, err := get(nil)
		if err != nil || size == 0 {
			return nil, err
		}
		value := make([]byte, size)
		if size, err = get(value); err != unix.ERANGE {
			return value[:max(size, 0)], err
		}
	}
}
