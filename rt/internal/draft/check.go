package draft

import (
	"os"
	"path/filepath"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

// Check returns the error that a save to path would meet, as far as can be known without
// changing anything. The save keeps the old file under keepOld, unless that is empty.
func Check(path, keepOld string) error {
	t, err := find(path)
	switch {
	case err != nil:
	case t.old == nil:
		err = checkNew(t.path)
	case isSpecial(t.old):
		err = checkWritable(path)
	case keepOld != "":
		if err := t.checkKeep(keepOld); err != nil {
			return notKept(keepOld, err)
		}
	}
	return fault.Cause(err)
}

// checkNew asks the nearest folder that exists about each name that would be made.
func checkNew(path string) error {
	absent, nearest, err := missing(folderOf(path))
	if err != nil {
		return err
	}
	if err := checkWritable(nearest); err != nil {
		return err
	}
	for _, made := range append(absent, path) {
		_, name := filepath.Split(made)
		if _, err := os.Lstat(nearest + string(filepath.Separator) + name); isBadName(err) {
			return err
		}
	}
	return nil
}

func (t target) checkKeep(name string) error {
	if err := checkFree(name); err != nil {
		return err
	}
	old, err := os.Open(t.path) // it may have to be copied
	if err != nil {
		return err
	}
	old.Close()
	return checkWritable(folderOf(name))
}
