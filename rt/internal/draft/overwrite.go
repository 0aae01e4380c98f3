package draft

import (
	"io"
	"io/fs"
	"os"
	"time"
)

// overwrite copies the finished content into the old file. The file first grows to its new
// size, so a full disk leaves it whole. After that, only a kill that cannot be held, a power
// cut, a failing disk, or a full one that copies on write can leave it neither old nor new.
func (d *Draft) overwrite() error {
	file, err := openToWrite(d.target.path)
	if err != nil {
		return err
	}
	defer file.Close()
	old, err := file.Stat()
	if err != nil {
		return err
	}
	if d.BeforeOverwrite != nil {
		if err := d.BeforeOverwrite(old); err != nil {
			return notStored(err)
		}
	}
	if err := d.keep(d.target.copyTo); err != nil {
		return err
	}
	content := d.content().Reader()
	if err := grow(file, old.Size(), content); err != nil {
		if file.Truncate(old.Size()) == nil {
			restoreMode(file, old)
			_ = os.Chtimes(d.target.path, time.Time{}, old.ModTime())
			d.unkeep()
		}
		return err
	}
	// From here on, a failure leaves the kept copy: it may be the only whole one.
	if err := copyRange(file, content, 0, min(old.Size(), content.Size())); err != nil {
		return err
	}
	if err := file.Truncate(content.Size()); err != nil {
		return notStored(err)
	}
	restoreMode(file, old)
	if err := syncFile(file); err != nil {
		return err
	}
	return closeFile(file)
}

// grow writes the part of the content that lies beyond the old end. It syncs, since a
// share may not say before then that it is full.
func grow(file *os.File, oldSize int64, content *io.SectionReader) error {
	if err := reserve(file, content.Size()); err != nil || content.Size() <= oldSize {
		return notStored(err)
	}
	if err := copyRange(file, content, oldSize, content.Size()); err != nil {
		return err
	}
	return syncFile(file)
}

func copyRange(file *os.File, content io.ReaderAt, start, end int64) error {
	_, err := io.Copy(io.NewOffsetWriter(file, start), io.NewSectionReader(content, start, end-start))
	return notStored(err)
}

// restoreMode sets the bits that a write clears. Only the owner may.
func restoreMode(file *os.File, old fs.FileInfo) {
	if old.Mode()&(fs.ModeSetuid|fs.ModeSetgid) != 0 {
		_ = file.Chmod(old.Mode())
	}
}
