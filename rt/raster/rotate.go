package raster

import (
	"math"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/elementary"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/ops/orient"
	"github.com/imagen2go/imagen2go/rt/internal/ops/tilt"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
)

// FlipH returns an image with left and right exchanged.
func FlipH(img *Image) *Image { return reorient(img, orient.MirrorAcross) }

// FlipV returns an image with top and bottom exchanged.
func FlipV(img *Image) *Image { return reorient(img, orient.MirrorDown) }

func reorient(img *Image, o orient.Orientation) *Image {
	return bitmap.Apply(img, func(img *Image) *Image {
		turned := move(img, o.Upright)
		if m := bitmap.MetadataOf(turned); o.Transposes() && m.Density.X != m.Density.Y {
			return bitmap.Clone(turned, m.Transposed())
		}
		return turned
	})
}

// Rotate returns an image turned clockwise. Quarter turns are exact. For other
// angles the canvas grows to fit, and colour fills its corners.
func Rotate(img *Image, degrees float64, colour int32) *Image {
	if math.IsNaN(degrees) || math.IsInf(degrees, 0) {
		fault.Raise("cannot rotate by %v degrees: the angle must be a finite number", degrees)
	}
	switch degrees = math.Mod(degrees, 360); degrees {
	case 0:
		return Copy(img)
	case 90, -270:
		return reorient(img, orient.TurnRight)
	case 180, -180:
		return reorient(img, orient.TurnHalf)
	case 270, -90:
		return reorient(img, orient.TurnLeft)
	}
	radians := degrees * (math.Pi / 180)
	sin, cos := elementary.Sin(radians), elementary.Cos(radians)
	return move(img, func(r *recipe.Recipe) *recipe.Recipe {
		checkSize(tilt.Size(r, sin, cos))
		return tilt.By(r, sin, cos, colour)
	})
}
