package draft

import (
	"errors"
	"io"
	"io/fs"
	"os"
)

// put takes the safest way that is open.
func (d *Draft) put() error {
	switch {
	case d.target.old == nil && d.temp != nil:
		return d.create()
	case d.target.old == nil:
		return errors.New("another program removed the file while it was being saved")
	case isSpecial(d.target.old):
		return d.pour()
	}
	defer holdSignals()()
	if d.temp != nil && !d.target.inPlace {
		if err := d.replace(); !isRefusal(err) {
			return err
		}
	}
	return d.overwrite()
}

// create puts a new file in place. Nothing is lost if it does not last, so it is not synced.
func (d *Draft) create() error {
	err := d.temp.moveTo(d.target.path, rename)
	if errors.Is(err, fs.ErrNotExist) && d.made.make(folderOf(d.target.path)) == nil {
		// Another save made the folder, failed, and took it away.
		err = d.temp.moveTo(d.target.path, rename)
	}
	return err
}

// replace renames the content over the old file. Only the rename can tell that the old
// file is a mount point; the content is then still there to be read.
func (d *Draft) replace() error {
	if err := d.keep(d.target.linkOrCopy); err != nil {
		return err
	}
	err := d.temp.replace(d.target.path)
	if err != nil {
		d.unkeep()
	}
	if isRefusal(err) {
		if err := d.temp.withdraw(); err != nil {
			return notStored(err)
		}
	}
	return err
}

// pour gives a device or a pipe the whole content.
func (d *Draft) pour() error {
	file, err := os.OpenFile(d.target.path, os.O_WRONLY|os.O_TRUNC, 0)
	if err != nil {
		return err
	}
	defer file.Close()
	if _, err := io.Copy(file, d.content().Reader()); err != nil {
		return notStored(err)
	}
	return closeFile(file)
}
