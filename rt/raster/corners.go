package raster

import (
	"math"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
)

// RoundCorners returns an image whose corners are transparent outside quarter
// circles. The radius is at most half of the shorter side.
func RoundCorners(img *Image, radius int32) *Image {
	if radius < 0 {
		fault.Raise("cannot round corners by %d: a radius cannot be negative", radius)
	}
	return bitmap.Derive(img, func(r *recipe.Recipe) *recipe.Recipe {
		shape, fitting := r.Shape, min(float64(radius), float64(min(r.Width, r.Height))/2)
		shape.Opaque = shape.Opaque && radius == 0
		return r.Then(recipe.Pass{Bottom: r.Height, Paint: func(c pixel.Canvas) {
			for y := c.Top; y < c.Bottom; y++ {
				roundEnds(c.Row(y), min(y, c.Height-1-y), fitting)
			}
		}}, shape)
	})
}

// roundEnds fades both ends of a row that lies depth rows from the top or the bottom.
func roundEnds(row []int32, depth int, radius float64) {
	dy := radius - float64(depth) - 0.5
	if dy < 0 {
		return
	}
	for x := 0; float64(x)+0.5 <= radius; x++ {
		dx := radius - float64(x) - 0.5
		inside := max(radius+0.5-math.Sqrt(float64(dx*dx)+float64(dy*dy)), 0)
		if inside >= 1 {
			return
		}
		fade := func(p int32) int32 { return p&rgbMask | ^int32(float64(float64(Alpha(p))*inside)+0.5)<<24 }
		mirror := len(row) - 1 - x
		row[x], row[mirror] = fade(row[x]), fade(row[mirror])
	}
}
