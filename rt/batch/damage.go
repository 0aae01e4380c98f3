package batch

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/imagen2go/imagen2go/rt/codec"
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/place"
	"github.com/imagen2go/imagen2go/rt/option"
	"github.com/imagen2go/imagen2go/rt/raster"
)

// checkWhole raises the fault that loading would, if the photo's file is half copied.
// Decoding costs many times what copying does, so it is left to files that look wrong.
func (p *Photo) checkWhole(file format.File) {
	if name := p.file.header.Format; !looksWhole(file, name) {
		p.examine(file, file.Ending(name, true))
	}
}

// checkEnding is checkWhole for an edit, which may have needed only the part that is there.
// It reads little of a sound file.
func (p *Photo) checkEnding() {
	p.mu.Lock()
	attached := p.file != nil && !p.detached
	p.mu.Unlock()
	if !attached {
		return
	}
	if ending := p.file.ending(p.job); ending != format.Whole {
		p.examine(p.content(), ending)
	}
}

func (o *original) ending(j *job) format.Ending {
	o.mu.RLock()
	defer o.mu.RUnlock()
	if o.kept != nil {
		data, _ := j.store.Get(*o.kept)
		return format.InMemory(data).Ending(o.header.Format, false)
	}
	file, err := os.Open(o.place.Path)
	if err != nil {
		return format.Whole // its pixels may have been read already
	}
	defer file.Close()
	return format.OnDisk(file, o.info.Size()).Ending(o.header.Format, false)
}

// examine raises the fault of a suspect file, unless it proves sound.
func (p *Photo) examine(file format.File, ending format.Ending) {
	if ending == format.FramesLost {
		check(unreadable(p.path, fmt.Errorf("the %s file is truncated: it lacks some of its frames or pages", p.file.header.Format)))
	}
	// Warnings tell what decoding leaves out or makes up, and a copy does neither.
	quiet := p.job.env.Child(io.Discard, func(string) {})
	caught := fault.Catch(func() { decodeAll(codec.DecodeFile(quiet, describe(p.path), file, new(place.Place))) })
	if caught != nil && !isUnsupported(caught) {
		panic(caught)
	}
}

// decodeAll finds any damage in an image's file, and holds none of its pixels.
func decodeAll(img *raster.Image) { bitmap.Read(raster.Resize(img, 1, 1, "linear")) }

// isUnsupported reports whether a fault is that of a sound file.
func isUnsupported(err error) bool {
	_, ok := errors.AsType[format.Unsupported](err)
	return ok
}

// looksWhole reports whether a file has its format's ending, and none of the zeros that
// stand where a copy has not reached. The other formats have no ending that is sure.
func looksWhole(file format.File, name option.Format) bool {
	return (name == option.JPEG || name == option.PNG || name == option.WebP) &&
		file.EndsWell(name) && file.Ending(name, true) == format.Whole
}

// isFinished reports whether a file that a run has saved is all there. A copy ends as the
// photo's file does, which may be with a trailer.
func isFinished(path string, size int64, name option.Format, from *original) bool {
	opened, err := os.Open(path)
	if err != nil {
		return true // nothing speaks against it
	}
	defer opened.Close()
	file := format.OnDisk(opened, size)
	switch {
	case name == option.TIFF, name == option.ICO:
		return file.Ending(name, false) == format.Whole
	case name == option.WebP && file.EndsInZeros(format.Sector):
		return false
	}
	return file.EndsWell(name) || name == from.header.Format && size == from.info.Size() && !file.EndsInZeros(min(size, format.Sector))
}
