package raster

import (
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/palette"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
)

// Quantize returns a copy of an image with at most the given number of colours,
// which are chosen for it and dithered. One that has no more is unchanged.
func Quantize(img *Image, colours int32) *Image {
	if colours < 1 {
		fault.Raise("cannot quantize to %d colours: there must be at least 1", colours)
	}
	return bitmap.Derive(img, func(r *recipe.Recipe) *recipe.Recipe {
		shape := recipe.Shape{Width: r.Width, Height: r.Height, Opaque: r.Opaque}
		return r.Whole(shape, func(j *job.Job, src pixel.Grid) pixel.Grid { return palette.Reduce(j, src, int(colours)) })
	})
}
