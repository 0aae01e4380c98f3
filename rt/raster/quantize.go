package raster

import (
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/palette"
)

// Quantize returns a copy of an image with at most the given number of colours,
// which are chosen for it and dithered. One that has no more is unchanged.
func Quantize(img *Image, colours int32) *Image {
	if colours < 1 {
		fault.Raise("cannot quantize to %d colours: there must be at least 1", colours)
	}
	src := bitmap.Read(img)
	reduced := palette.Reduce(src, int(colours))
	if &reduced.Pix[0] == &src.Pix[0] {
		return Copy(img)
	}
	return bitmap.New(reduced, bitmap.MetadataOf(img))
}
