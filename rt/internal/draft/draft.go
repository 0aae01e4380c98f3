// Package draft writes a file so that, whatever goes wrong, it is either as it was or complete.
//
// The content goes to a temporary file beside the target, which takes on the old file's
// owner, mode and attributes, is synced, and is renamed over it. Where a rename is
// refused or would lose something, the finished content is copied into the old file.
// That alone is not atomic: see overwrite.
package draft

import (
	"io"
	"io/fs"

	"github.com/imagen2go/imagen2go/rt/internal/spill"
)

// Held is how much is gathered before the disk is touched. Most files are smaller,
// so their temporary file lives for a moment only. Tests change it.
var Held = 2 << 20

// A Draft is the new content of a file. It is a format.Sink.
type Draft struct {
	// BeforeOverwrite, if set, is told of a file whose own bytes are about to change,
	// so that its readers can move elsewhere.
	BeforeOverwrite func(fs.FileInfo) error

	path    string
	keepAs  string
	target  target
	made    folders
	pending []byte
	temp    *temporary    // holds the content beside the target
	buffer  *spill.Buffer // holds it instead, if it is not going to be renamed
	failure error         // lasts, since a second sync may succeed though the data is lost
}

// Of starts on a file. The caller must Close the draft.
func Of(path string) *Draft { return &Draft{path: path} }

func (d *Draft) Write(p []byte) (int, error) {
	if len(d.pending)+len(p) > Held {
		if err := d.try(d.drain); err != nil {
			return 0, err
		}
	}
	if d.hasBegun() && len(d.pending) == 0 && len(p) > Held/32 {
		n, err := d.content().Write(p)
		return n, d.try(func() error { return notStored(err) })
	}
	d.pending = append(d.pending, p...)
	return len(p), nil
}

// WriteAt changes what has been written.
func (d *Draft) WriteAt(p []byte, offset int64) (int, error) {
	if !d.hasBegun() {
		return copy(d.pending[offset:], p), nil
	}
	if err := d.try(d.drain); err != nil {
		return 0, err
	}
	n, err := d.content().WriteAt(p, offset)
	return n, d.try(func() error { return notStored(err) })
}

// Flush does the slow part of Commit, the writing and syncing, and leaves the file as it is.
func (d *Draft) Flush() error { return d.try(d.prepare) }

// Commit puts the content in place, creating missing folders.
func (d *Draft) Commit() error {
	if err := d.Flush(); err != nil {
		return err
	}
	if err := d.try(d.put); err != nil {
		return err
	}
	d.made = nil
	return nil
}

// Close removes whatever has not been committed.
func (d *Draft) Close() {
	if d.temp != nil {
		d.temp.remove()
	}
	if d.buffer != nil {
		d.buffer.Close()
	}
	d.made.remove()
}

// try takes a step unless an earlier one failed.
func (d *Draft) try(step func() error) error {
	if d.failure == nil {
		d.failure = step()
	}
	return d.failure
}

func (d *Draft) hasBegun() bool { return d.temp != nil || d.buffer != nil }

type content interface {
	io.Writer
	io.WriterAt
	Reader() *io.SectionReader
}

func (d *Draft) content() content {
	if d.temp != nil {
		return d.temp
	}
	return d.buffer
}

// drain writes out what is pending.
func (d *Draft) drain() error {
	if !d.hasBegun() {
		if err := againIfGone(d.begin); err != nil {
			return err
		}
	}
	if len(d.pending) == 0 {
		return nil
	}
	_, err := d.content().Write(d.pending)
	d.pending = d.pending[:0]
	return notStored(err)
}

// begin chooses where the content waits.
func (d *Draft) begin() (err error) {
	if err = d.locate(); err != nil {
		return err
	}
	if !d.target.inPlace {
		d.temp, err = d.target.newTemporary()
	}
	if d.target.inPlace || d.target.old != nil && isRefusal(err) {
		d.buffer, err = new(spill.Buffer), nil
	}
	return err
}

// locate finds the target, and makes its folder.
func (d *Draft) locate() (err error) {
	if d.target, err = find(d.path); err != nil || d.target.old != nil {
		return err
	}
	before := len(d.made)
	if err = d.made.make(folderOf(d.target.path)); err == nil && len(d.made) > before {
		// The path may lead out of a new folder again, to a file that exists.
		d.target, err = find(d.path)
	}
	return err
}

// prepare looks at the target afresh, since another save may have come first.
func (d *Draft) prepare() error {
	if d.hasBegun() {
		if err := d.locate(); err != nil {
			return err
		}
	}
	if err := d.drain(); err != nil {
		return err
	}
	if d.temp == nil || d.target.old == nil || d.target.inPlace {
		return nil
	}
	err := d.temp.finish(d.target.passOn)
	if isRefusal(err) {
		d.target.inPlace, err = true, nil
	}
	return err
}
