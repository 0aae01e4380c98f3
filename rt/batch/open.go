package batch

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/option"
	"github.com/imagen2go/imagen2go/rt/raster"
)

const white = 0xffffff

// Formats that cannot be read are here too, so that no photo is passed over without a word.
var imageExtensions = strings.Fields(".jpg .jpeg .jpe .jfif .png .apng .gif .webp .bmp .tif .tiff .heic .heif .avif")

func hasImageExtension(name string) bool {
	return slices.Contains(imageExtensions, strings.ToLower(filepath.Ext(name)))
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// Open adds a file, or a folder's images in name order, and makes the last one
// current. Every shard gets a lone file, which is often a logo.
func (b *Batch) Open(path string) {
	b.job.resident.release()
	info, err := os.Stat(path)
	switch {
	case path == "":
		fault.Raise("cannot open a photo: the path is empty (is a parameter missing? see --help)")
	case path == "-" || err == nil && !info.IsDir():
		// Even if it is unreadable, or the edits that follow would go to another photo.
		b.current, err = b.job.open(path), nil
	case err == nil:
		err = b.openFolder(path)
	}
	if err != nil {
		fault.Raise("cannot open %q: %w", path, fault.Cause(err))
	}
}

func (b *Batch) openFolder(folder string) error {
	entries, err := os.ReadDir(folder)
	for _, entry := range entries {
		if path := inFolder(folder, entry.Name()); hasImageExtension(path) && !isSidecar(entry.Name()) && !isSpecial(path) {
			b.openShare(path)
		}
	}
	return err
}

// isSidecar reports whether a file holds macOS's notes on another, whose extension it has.
func isSidecar(name string) bool { return strings.HasPrefix(name, "._") }

// isSpecial reports whether path is a folder, a pipe or a device.
func isSpecial(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular()
}

// openShare opens a file if it belongs to this shard.
func (b *Batch) openShare(path string) {
	if !b.job.shard.takes(path) {
		b.job.original(path) // another shard needs it, so no save may replace it
	} else if p := b.job.open(path); p.failure == nil {
		b.current = p
	}
}

func (j *job) open(path string) *Photo {
	p := j.newPhoto(path)
	p.file = j.original(path)
	header, err := p.file.inspect(j, path)
	if err != nil {
		p.failure = unreadable(path, err)
		j.reject(p.failure)
		return p
	}
	if path == "-" {
		p.name = "stdin." + strings.ToLower(string(header.Format))
	}
	p.format, p.width, p.height, p.depth = header.Format, header.Width, header.Height, header.Depth
	p.file.holders++
	j.photos = append(j.photos, p)
	return p
}

// Create adds a white photo that has no file yet, and makes it current.
// A name without an image's extension gets that of PNG.
func (b *Batch) Create(name string, width, height int32) {
	j := b.job
	j.resident.release()
	p := j.newPhoto(name)
	name = p.name
	p.name, p.format, p.depth = ".png", option.PNG, 24
	p.SetName(name)
	p.Replace(raster.Create(width, height, white))
	p.modified = false
	j.photos = append(j.photos, p)
	b.current = p
}

func (j *job) newPhoto(path string) *Photo {
	p := &Photo{job: j, id: len(j.photos), path: path}
	p.folder, p.name = filepath.Split(path)
	return p
}

// inFolder is filepath.Join without the cleaning, which is wrong for ".." after a link.
func inFolder(folder, name string) string {
	if folder == "" || os.IsPathSeparator(folder[len(folder)-1]) {
		return folder + name
	}
	return folder + string(filepath.Separator) + name
}

func unreadable(path string, err error) *fault.Unreadable {
	return &fault.Unreadable{Name: describe(path), Err: fault.Cause(err)}
}

func describe(path string) string {
	if path == "-" {
		return "standard input"
	}
	return strconv.Quote(path)
}
