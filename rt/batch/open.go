package batch

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/option"
	"github.com/imagen2go/imagen2go/rt/raster"
)

const white = 0xffffff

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

// openShare opens a file if it belongs to this shard. Below is its folder within the one that was named.
func (b *Batch) openShare(path, below string) *original {
	if !b.job.shard.takes(path) {
		return b.job.original(path) // another shard needs it, so no save may replace it
	}
	p := b.job.open(path)
	if p.below = below; p.failure == nil {
		b.current = p
	}
	return p.file
}

func (j *job) open(path string) *Photo {
	p := j.newPhoto(path)
	p.file = j.original(path)
	header, err := p.file.inspect(j, path)
	if err != nil {
		failure := unreadable(path, err)
		p.failure = failure
		j.reject(failure)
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

func unreadable(path string, err error) *fault.Unreadable {
	return &fault.Unreadable{Name: describe(path), Err: fault.Cause(err)}
}

func describe(path string) string {
	if path == "-" {
		return "standard input"
	}
	return strconv.Quote(path)
}
