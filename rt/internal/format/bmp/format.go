// Package bmp reads and writes Windows and OS/2 bitmap files.
package bmp

import (
	"math/bits"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/format"
)

// Format is BMP.
var Format = format.Format{Open: open, Encode: encode, Extras: extras}

func open(file format.File) (format.Header, format.Decoder, error) {
	d := &decoder{file: file}
	err := d.parse()
	d.Opaque = d.Depth <= 8 || d.Depth == 24 && !d.masked() || d.masks[3] == 0
	return d.Header, d, err
}

func extras(file format.File) format.Extras {
	d := &decoder{file: file}
	if d.parse() == nil && slices.ContainsFunc(d.masks[:], func(mask uint32) bool { return bits.OnesCount32(mask) > 8 }) {
		return format.Lossless | format.Deep
	}
	return format.Lossless
}

// Frames implements format.Decoder.
func (*decoder) Frames(int) int { return 1 }
