// Package draft writes a file so that, whatever goes wrong, it is either as it was or complete.
package draft

import (
	"os"
	"path/filepath"
)

// Held is how much is gathered before the disk is touched. Most files are smaller,
// so their temporary file lives for a moment only. Tests change it.
var Held = 2 << 20

// A Draft is the new content of a file. It is a format.Sink.
type Draft struct {
	path    string
	pending []byte
	special bool       // the path is a device or a pipe, which gets all or nothing
	temp    *temporary // once there is one
}

// Of starts on a file. The caller must Close the draft.
func Of(path string) *Draft { return &Draft{path: path} }

func (d *Draft) Write(p []byte) (int, error) {
	if len(d.pending)+len(p) > Held {
		if err := d.flush(); err != nil {
			return 0, err
		}
	}
	if d.temp != nil && len(d.pending) == 0 && len(p) > Held/32 {
		return d.temp.Write(p)
	}
	d.pending = append(d.pending, p...)
	return len(p), nil
}

// WriteAt changes what has been written.
func (d *Draft) WriteAt(p []byte, offset int64) (int, error) {
	if d.temp == nil {
		return copy(d.pending[offset:], p), nil
	}
	if err := d.flush(); err != nil {
		return 0, err
	}
	return d.temp.WriteAt(p, offset)
}

func (d *Draft) flush() error {
	if d.temp == nil && !d.special {
		if err := d.begin(); err != nil {
			return err
		}
	}
	if d.special {
		return nil
	}
	_, err := d.temp.Write(d.pending)
	d.pending = d.pending[:0]
	return err
}

func (d *Draft) begin() error {
	old, err := os.Stat(d.path)
	switch {
	case err != nil:
		err = os.MkdirAll(filepath.Dir(d.path), 0o777)
	case old.Mode().IsRegular():
		d.path, err = replaceable(d.path)
	default:
		d.special = true
		return nil
	}
	if err == nil {
		d.temp, err = newTemporary(d.path, old)
	}
	return err
}

// replaceable returns the file that a path leads to. A rename would ignore its
// write protection, and cut a link to it.
func replaceable(path string) (string, error) {
	probe, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return path, err
	}
	probe.Close()
	return filepath.EvalSymlinks(path)
}

// Commit puts the content in place, creating missing folders.
func (d *Draft) Commit() error {
	if err := d.flush(); err != nil {
		return err
	}
	if d.special {
		return os.WriteFile(d.path, d.pending, 0o666)
	}
	return d.temp.moveTo(d.path)
}

// Close removes whatever has not been committed.
func (d *Draft) Close() {
	if d.temp != nil {
		d.temp.remove()
	}
}
