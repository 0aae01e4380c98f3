package draft

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// A target is where a path leads.
type target struct {
	path    string      // its last element is no link, unless inPlace
	old     fs.FileInfo // nil if nothing is there
	inPlace bool        // a rename would not do
}

// find follows a path, and fails if what is there may not be written.
func find(path string) (target, error) {
	old, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		path = follow(path)
		if _, name := filepath.Split(path); name == "" || name == "." || name == ".." {
			return target{}, syscall.EISDIR
		}
		return target{path: path}, nil
	case err != nil:
		return target{}, err
	case old.IsDir():
		return target{}, syscall.EISDIR
	case isSpecial(old):
		return target{path, old, true}, nil
	}
	return findFile(path)
}

// isSpecial reports whether a file is a device or a pipe. A file that a cloud drive keeps is
// neither, though Go calls it irregular on Windows.
func isSpecial(info fs.FileInfo) bool { return info.Mode().Type()&^fs.ModeIrregular != 0 }

func findFile(path string) (target, error) {
	// A rename would ignore the file's write protection.
	probe, err := openToWrite(path)
	if err != nil {
		return target{}, err
	}
	defer probe.Close()
	old, err := probe.Stat()
	if err != nil {
		return target{}, err
	}
	name := follow(path)
	if _, err := os.Lstat(name); err != nil {
		return target{path, old, true}, nil // such as a deleted file under /dev/fd
	}
	names := linkCount(probe, old)
	if names == 2 && (isNamed(old, path+KeptSuffix) || isNamed(old, name+KeptSuffix)) {
		// A save was killed just after keeping the file. That name must not see the new content.
		names = 1
	}
	return target{name, old, names > 1}, nil
}

func openToWrite(path string) (file *os.File, err error) {
	err = patiently(func() error {
		file, err = os.OpenFile(path, os.O_WRONLY, 0)
		return err
	})
	return file, err
}

func isNamed(file fs.FileInfo, path string) bool {
	other, err := os.Lstat(path)
	return err == nil && os.SameFile(file, other)
}

// follow returns where the links in a path's last element lead, even if nothing is there.
// No path is cleaned here: only the system knows what link/.. is.
func follow(path string) string {
	const mostLinks = 64
	for range mostLinks {
		next, err := os.Readlink(path)
		if err != nil {
			break
		}
		if filepath.VolumeName(next) != "" {
			path = next
		} else if os.IsPathSeparator(next[0]) {
			path = filepath.VolumeName(path) + next
		} else {
			path = beside(path, next)
		}
	}
	return path
}

// beside returns the path of a name in the same folder.
func beside(path, name string) string {
	folder, _ := filepath.Split(path)
	return folder + name
}

// folderOf is filepath.Dir without the cleaning.
func folderOf(path string) string {
	folder, _ := filepath.Split(path)
	root := len(filepath.VolumeName(folder))
	if len(folder) == root {
		return folder + "."
	}
	for len(folder) > root+1 && os.IsPathSeparator(folder[len(folder)-1]) {
		folder = folder[:len(folder)-1]
	}
	return folder
}

// newTemporary returns an empty file that nobody can read who cannot read the old one.
func (t target) newTemporary() (*temporary, error) {
	if t.old == nil {
		return newTemporary(t.path, 0o666)
	}
	temp, err := newTemporary(t.path, private)
	if err != nil {
		return nil, err
	}
	if err := t.passOn(temp.file); err != nil {
		temp.remove()
		return nil, err
	}
	return temp, nil
}
