package codec

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"os"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/draft"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/place"
)

const keepVariable = "IMAGEN_KEEP_ORIGINALS"

// A Replacement is a save that may have to keep the file that it replaces.
type Replacement struct {
	Path     string
	Content  format.File
	Own      bool // the picture comes from that file
	Renamed  bool // the script has changed the name, and has given no path
	DepthSet bool // by the script
	DryRun   bool
}

// Write saves the content, or in a dry run returns the error that doing so would.
// If it keeps the old file, it returns the warning to give.
func (r Replacement) Write(env *rt.Env) (warning string, err error) {
	places := env.Host().Places()
	at := places.Of(r.Path)
	name, why, err := r.original(env, at)
	if err != nil {
		return "", err
	}
	wasSaved, is := at.Saved.Swap(true), "is"
	if r.DryRun {
		is, err = "would be", r.try(name)
	} else {
		err = r.write(env, name)
		places.Renumber(at)
	}
	if err != nil {
		at.Saved.Store(wasSaved)
	} else if name != "" {
		warning = fmt.Sprintf("the old %q %s kept as %q, since %s", r.Path, is, name, why)
	}
	return warning, err
}

func (r Replacement) try(original string) error {
	if err := draft.Check(r.Path, original); err != nil {
		return fmt.Errorf("cannot write %q: %w", r.Path, fault.Cause(err))
	}
	return nil
}

func (r Replacement) write(env *rt.Env, original string) error {
	return env.WriteFile(r.Path, func(w io.Writer) error {
		if original != "" {
			w.(*draft.Draft).KeepOld(original)
		}
		_, err := r.Content.WriteTo(w)
		return err
	})
}

// atRisk reports whether a save at a place could destroy what the user had.
func atRisk(places *place.Table, at *place.Place, path string) bool {
	return isFile(path) && (at.Loaded.Load() || !at.Saved.Load() && places.Converts(path))
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// original returns the name to keep the old file under, and why, or "".
func (r Replacement) original(env *rt.Env, at *place.Place) (name, why string, err error) {
	places := env.Host().Places()
	setting := cmp.Or(os.Getenv(keepVariable), "1")
	if setting != "0" && setting != "1" && setting != "all" {
		return "", "", fault.Usage(fmt.Sprintf("%s must be 0, 1 or all, not %q", keepVariable, setting))
	}
	stranger := r.Renamed && !at.Loaded.Load() && !at.Saved.Load() && isFile(r.Path)
	if setting == "0" || !stranger && !atRisk(places, at, r.Path) {
		return "", "", nil
	}
	old, done, err := onDisk(r.Path)
	if err != nil {
		// What cannot be looked at cannot be shown to be safe.
		return freeName(r.Path, old), "it cannot be read", nil
	}
	defer done()
	if sameBytes(old, r.Content) {
		return "", "", nil
	}
	if !r.Own && !at.Saved.Load() && places.Converts(r.Path) {
		return freeName(r.Path, old), "it is not the file that was converted", nil
	}
	if stranger {
		return freeName(r.Path, old), "it is not the file that was renamed", nil
	}
	if !at.Saved.Load() && (at.Flawed.Load() || isHalfCopied(env, old)) {
		return freeName(r.Path, old), "it is damaged, and might be repaired", nil
	}
	if lacking := lacks(old, r.Content, r.DepthSet); lacking != "" {
		return freeName(r.Path, old), "the new file lacks its " + lacking, nil
	}
	if _, err := os.Lstat(firstName(r.Path)); setting == "all" && err != nil && !at.Saved.Load() {
		return firstName(r.Path), keepVariable + " is all", nil
	}
	return "", "", nil
}

// firstName is beside the file that a link leads to, which is the one that is replaced.
func firstName(path string) string {
	if _, err := os.Readlink(path); err == nil {
		path = place.Resolve(path)
	}
	return path + draft.KeptSuffix
}

// freeName passes over the originals that are there. It returns "" if one of them is a copy of old.
func freeName(path string, old format.File) string {
	first := firstName(path)
	for name, n := first, 2; ; name, n = fmt.Sprint(first, n), n+1 {
		info, err := os.Lstat(name)
		if err != nil {
			return name
		}
		if info.Mode().IsRegular() && isCopy(name, path, old) {
			return ""
		}
	}
}

// isCopy is false for a hard link, which a save would change too.
func isCopy(name, path string, old format.File) bool {
	a, errA := os.Stat(name)
	b, errB := os.Stat(path)
	kept, done, err := onDisk(name)
	if err != nil {
		return false
	}
	defer done()
	return errA == nil && errB == nil && !os.SameFile(a, b) && old.Size() == b.Size() && sameBytes(kept, old)
}

func onDisk(path string) (content format.File, done func() error, err error) {
	file, err := os.Open(path)
	if err != nil {
		return content, nil, err
	}
	info, err := file.Stat()
	if err != nil {
		file.Close()
		return content, nil, err
	}
	return format.OnDisk(file, info.Size()), file.Close, nil
}

func sameBytes(a, b format.File) bool {
	const step = 64 << 10
	var buffers [2][]byte
	for at := int64(0); at < a.Size() && a.Size() == b.Size(); at += step {
		x, errX := a.Bytes(nil, &buffers[0], at, step)
		y, errY := b.Bytes(nil, &buffers[1], at, step)
		if errX != nil || errY != nil || !bytes.Equal(x, y) {
			return false
		}
	}
	return a.Size() == b.Size()
}
