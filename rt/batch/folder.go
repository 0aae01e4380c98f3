package batch

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/rt/internal/place"
)

// Formats that cannot be read are here too, so that no photo is passed over without a word.
var imageExtensions = strings.Fields(".jpg .jpeg .jpe .jfif .png .apng .gif .webp .bmp .tif .tiff .heic .heif .avif")

func hasImageExtension(name string) bool {
	return slices.Contains(imageExtensions, strings.ToLower(filepath.Ext(name)))
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// isSidecar reports whether a file holds macOS's notes on another, whose extension it has.
func isSidecar(name string) bool { return strings.HasPrefix(name, "._") }

// isSpecial reports whether path is a folder, a pipe or a device.
func isSpecial(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular()
}

// A walk opens the photos of a folder, in name order.
type walk struct {
	*Batch
	root   string
	passed []string // the sub-folders that it has not entered
}

func (b *Batch) openFolder(folder string) error {
	w := &walk{Batch: b, root: folder}
	err := w.enter("")
	if len(w.passed) > 0 {
		b.job.console.say(w.note())
	}
	return err
}

func (w *walk) enter(below string) error {
	folder := w.root
	if below != "" {
		folder = place.Join(w.root, below)
	}
	entries, err := os.ReadDir(folder)
	for _, entry := range entries {
		name := entry.Name()
		path := place.Join(folder, name)
		switch linked := entry.Type()&fs.ModeSymlink != 0 && isFolder(path); {
		case (entry.IsDir() || linked) && strings.HasPrefix(name, "."): // caches and wastebaskets
		case entry.IsDir() && w.job.recursive:
			if err := w.enter(place.Join(below, name)); err != nil {
				w.job.reject(unreadable(path, err))
			}
		case entry.IsDir() || linked:
			w.passed = append(w.passed, path)
		case hasImageExtension(name) && !isSidecar(name) && !isSpecial(path):
			w.open(path, below)
		}
	}
	return err
}

func (w *walk) open(path, below string) {
	known := len(w.job.originals)
	o := w.openShare(path, below)
	if below == "" {
		o.inner = ""
	} else if len(w.job.originals) > known {
		o.inner = place.Resolve(w.root)
	}
}

func (w *walk) note() string {
	what, why := fmt.Sprintf("the sub-folder %q", w.passed[0]), "--recursive opens sub-folders"
	if len(w.passed) > 1 {
		what = fmt.Sprintf("%d sub-folders, such as %q", len(w.passed), w.passed[0])
	}
	if w.job.recursive {
		why = "links to folders are not followed"
	}
	return fmt.Sprintf("note: passed over %s; %s", what, why)
}

// isResultIn reports whether --recursive has strayed into the folder that is being saved to.
// The file is then an earlier run's result, and no photo to save there again.
func (o *original) isResultIn(folder string) bool {
	inside := func(path, folder string) bool {
		return strings.HasPrefix(path, place.Join(folder, "")) && path != folder
	}
	return o.inner != "" && folder != "" && inside(folder, o.inner) && inside(o.place.Path, folder)
}
