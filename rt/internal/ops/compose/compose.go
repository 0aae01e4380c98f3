// Package compose lays one picture on another.
package compose

import (
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
	"github.com/imagen2go/imagen2go/rt/internal/simd/blend"
	"github.com/imagen2go/imagen2go/rt/internal/simd/tone"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

// A Lay changes a run of one picture by a run of the one above it.
type Lay func(dst, src []int32)

func replace(dst, src []int32) { copy(dst, src) }

// Over returns the Lay for a picture at an opacity from 0 to 1.
func Over(above recipe.Shape, opacity float32) Lay {
	if above.Opaque && opacity == 1 {
		return replace
	}
	return func(dst, src []int32) { blend.Over(dst, src, opacity) }
}

// Pad returns a canvas of one colour with r, which must fit, laid over its middle.
func Pad(r *recipe.Recipe, size image.Point, colour int32) *recipe.Recipe {
	canvas := recipe.Solid(size.X, size.Y, colour)
	lay := func(dst, src []int32) { tone.Over(dst, src, colour) }
	if r.Opaque || colour&pixel.Clear == pixel.Clear {
		lay = replace
	}
	padded := Layers(canvas, r, size.Sub(r.Bounds().Max).Div(2), lay)
	padded.Opaque = padded.Opaque || r.Opaque && r.Bounds() == padded.Bounds()
	return padded
}

// Layers returns one picture with another laid on it, whose top left corner is at a place.
func Layers(below, above *recipe.Recipe, at image.Point, lay Lay) *recipe.Recipe {
	shape := below.Shape
	shape.Grey = below.Grey && above.Grey
	return recipe.New(shape, func(j *job.Job, part image.Rectangle) pixel.Reader {
		read, box, next := below.Rows(j, part), above.Bounds().Add(at).Intersect(part), part.Min.Y
		var layer pixel.Reader // is open only while the strips cross it
		return func(strip pixel.Grid) {
			read(strip)
			if top, bottom := max(next, box.Min.Y), min(next+strip.Height, box.Max.Y); top < bottom {
				if layer == nil {
					layer = laid(j, above.Planes(j, box.Sub(at)), box.Sub(at), box.Min.X-part.Min.X, lay)
				}
				layer(strip.Rows(top-next, bottom-next))
			}
			if next += strip.Height; next >= box.Max.Y {
				layer = nil
			}
		}
	}, below, above)
}

// Onto lays a picture on a canvas now, with its top left corner at a place.
func Onto(j *job.Job, c pixel.Canvas, above *recipe.Recipe, at image.Point, lay Lay) {
	box := above.Bounds().Add(at).Intersect(image.Rect(0, c.Top, c.Width, c.Bottom))
	if !box.Empty() {
		rows := pixel.Grid{Width: c.Width, Pix: c.Pix}.Rows(box.Min.Y-c.Top, box.Max.Y-c.Top)
		laid(j, above.Planes(j, box.Sub(at)), box.Sub(at), box.Min.X, lay)(rows)
	}
}

// laid returns a Reader that lays a part of some colours on the rows that it is given, from a column on.
func laid(j *job.Job, above pixel.Planes, part image.Rectangle, left int, lay Lay) pixel.Reader {
	return stream.Map(j, above, part, func(dst, src []int32) { lay(dst[left:][:len(src)], src) })
}
