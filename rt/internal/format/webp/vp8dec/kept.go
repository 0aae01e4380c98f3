package vp8dec

import (
	"image"
	"unsafe"

	"github.com/imagen2go/imagen2go/rt/internal/format/webp/riff"
	"github.com/imagen2go/imagen2go/rt/internal/job"
)

// A Kept is a picture that has been decoded. Several goroutines may use it at once.
type Kept struct {
	size  image.Point
	tiles []tile
}

// KeptBytes returns how much memory Keep takes.
func KeptBytes(size image.Point) int {
	return (1 + macroblocksIn(size.X)) * macroblocksIn(size.Y) * int(unsafe.Sizeof(tile{}))
}

// Keep decodes all of a picture.
func Keep(j *job.Job, s riff.Section, size image.Point) (*Kept, error) {
	d, err := start(j, s, size, size.Y, macroblocksIn(size.Y))
	if err != nil {
		return nil, err
	}
	return &Kept{size, d.tiles}, d.reach(size.Y - 1)
}

// Decoder returns one that has only to convert the samples.
func (k *Kept) Decoder() *Decoder {
	rows := macroblocksIn(k.size.Y)
	return &Decoder{size: k.size, tiles: k.tiles, columns: macroblocksIn(k.size.X), rows: rows, done: rows}
}
