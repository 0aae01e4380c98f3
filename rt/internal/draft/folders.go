package draft

import (
	"errors"
	"io/fs"
	"os"
	"slices"
	"syscall"
)

// folders lists those that a draft has made, outermost first.
type folders []string

// make is os.MkdirAll, which also makes the folder that a dangling link names.
func (f *folders) make(path string) error {
	absent, _, err := missing(path)
	if err != nil {
		return err
	}
	for _, folder := range absent {
		if err := os.Mkdir(folder, 0o777); err == nil {
			*f = append(*f, folder)
		} else if info, _ := os.Stat(folder); info == nil || !info.IsDir() {
			return err
		}
	}
	return nil
}

// remove takes away those that are empty.
func (f *folders) remove() {
	for _, folder := range slices.Backward(*f) {
		_ = syscall.Rmdir(folder)
	}
	*f = nil
}

// missing returns the folders that a folder's path lacks, outermost first, and the
// nearest one that exists.
func missing(path string) (absent []string, nearest string, err error) {
	for {
		info, err := os.Stat(path)
		switch {
		case err == nil && info.IsDir():
			slices.Reverse(absent)
			return absent, path, nil
		case err == nil:
			return nil, "", syscall.ENOTDIR
		case !errors.Is(err, fs.ErrNotExist) || folderOf(path) == path:
			return nil, "", err
		}
		if linked := follow(path); linked != path {
			path = folderOf(linked + "/") // without the slash that it may end in
			continue
		}
		absent, path = append(absent, path), folderOf(path)
	}
}

// againIfGone repeats a step whose folder another save made, and removed when it failed.
func againIfGone(step func() error) (err error) {
	for range 5 {
		if err = step(); !errors.Is(err, fs.ErrNotExist) {
			break
		}
	}
	return err
}
