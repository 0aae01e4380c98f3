package raster

import (
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/ops/compose"
	"github.com/imagen2go/imagen2go/rt/internal/ops/cutout"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
)

// Mask returns an image with its opacity scaled by a mask, which is stretched to its
// size. A mask that has any transparency acts by its opacity, and any other by its grey.
func Mask(img, mask *Image) *Image {
	if bitmap.IsPostponed(img) {
		mask = Copy(mask) // as it is now
	}
	return bitmap.Apply(img, func(img *Image) *Image {
		return bitmap.Derive(img, func(r *recipe.Recipe) (masked *recipe.Recipe) {
			bitmap.UseSnapshot(bitmap.Beside(mask, img), func(_ *job.Job, mask *recipe.Recipe) { masked = compose.Masked(r, mask) })
			return masked
		})
	})
}

// Transparent returns an image that is transparent wherever its red, green and
// blue are all within a tolerance of a colour's.
func Transparent(img *Image, colour, tolerance int32) *Image {
	tolerance = checkTolerance(tolerance)
	pass := recipe.Pass{Recolour: func(dst, src []int32) {
		for i, p := range src {
			if pixel.Distance(p, colour) <= tolerance {
				p |= pixel.Clear
			}
			dst[i] = p
		}
	}}
	return bitmap.Derive(img, func(r *recipe.Recipe) *recipe.Recipe {
		return r.Then(pass, recipe.Shape{Width: r.Width, Height: r.Height, Grey: r.Grey})
	})
}

// RemoveBackground returns an image that is transparent where the colour of its corners or
// sides, give or take a tolerance, reaches in from the sides. The subject gets a soft edge.
func RemoveBackground(img *Image, tolerance int32) *Image {
	tolerance = checkTolerance(tolerance)
	return bitmap.Derive(img, func(r *recipe.Recipe) *recipe.Recipe {
		shape := recipe.Shape{Width: r.Width, Height: r.Height, Grey: r.Grey}
		return r.Whole(shape, func(j *job.Job, src pixel.Grid) pixel.Grid { return cutout.Subject(j, src, tolerance) })
	})
}

// checkTolerance returns a tolerance, or 255 if it is more, since that already allows any level.
func checkTolerance(levels int32) int32 {
	if levels < 0 {
		fault.Raise("the tolerance cannot be %d: it is a number of levels, from 0 to 255", levels)
	}
	return min(levels, 255)
}
