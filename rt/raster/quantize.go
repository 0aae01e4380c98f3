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
	var src, reduced pixel.Grid
	bitmap.Use(img, nil, func(j *job.Job, r *recipe.Recipe) {
		src = r.Expect().Source(j).Whole()
		reduced = palette.Reduce(j, src, int(colours))
	})
	if &reduced.Pix[0] == &src.Pix[0] {
		return Copy(img)
	}
	return bitmap.Derive(img, func(*recipe.Recipe) *recipe.Recipe { return recipe.Stored(reduced) })
}
