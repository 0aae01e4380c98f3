package batch

import (
	"bytes"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/place"
	"github.com/imagen2go/imagen2go/rt/option"
)

// A likeness is how much of a photo's file a save can use as it is.
type likeness int

const (
	different  likeness = iota
	relabelled          // all but the metadata
	identical
)

func (p *Photo) likeness(name option.Format, quality int32) likeness {
	p.mu.Lock()
	untouched, attached := !p.modified, p.file != nil && !p.detached && name == p.file.header.Format
	p.mu.Unlock()
	if attached && untouched && (name != option.JPEG || quality == AnyQuality || quality == DefaultQuality) {
		return identical
	}
	if !attached || quality != AnyQuality || !p.isFiles(p.Image()) {
		return different
	}
	like := different
	if m := bitmap.MetadataOf(p.Image()); sameMetadata(m, p.labels) {
		like = identical
	} else if name == option.JPEG && m.Depth == 0 {
		like = relabelled
	}
	if like != different {
		// An edit finds out a damaged file, even if it changes nothing.
		decodeAll(p.Image())
	}
	return like
}

// recodes reports whether options ask for what a copy of a file may lack.
func recodes(name option.Format, s option.Saving) bool {
	switch name {
	case option.JPEG:
		return !s.Lossless && (s.Progressive || s.Chroma != 0)
	case option.PNG:
		return s.Progressive || s.HasLoop || s.HasEffort
	case option.GIF:
		return s.Progressive || s.HasLoop
	case option.WebP:
		return s.Lossless || s.HasLoop || s.HasEffort
	}
	return s.HasEffort && name != option.BMP
}

func sameMetadata(a, b metadata.Metadata) bool {
	x, errX := a.AppendBinary(nil)
	y, errY := b.AppendBinary(nil)
	return errX == nil && errY == nil && bytes.Equal(x, y)
}

// detachFrom stops the photo relying on its file, if that is at a place which is about to change.
func (p *Photo) detachFrom(at *place.Place) {
	if p.file != nil && p.file.place == at {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.source, p.dirty, p.detached = nil, true, true
	}
}
