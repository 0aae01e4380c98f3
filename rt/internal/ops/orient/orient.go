// Package orient mirrors pictures, and turns them by quarters.
package orient

import (
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
	"github.com/imagen2go/imagen2go/rt/internal/simd/turn"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

// An Orientation says how stored pixels are turned, by EXIF's numbers 1 to 8.
// Any other value means upright.
type Orientation int

// These are named by what Upright does for them.
const (
	MirrorAcross Orientation = 2
	TurnHalf     Orientation = 3
	MirrorDown   Orientation = 4
	TurnRight    Orientation = 6
	TurnLeft     Orientation = 8
)

// Turns reports whether o does anything.
func (o Orientation) Turns() bool { return 2 <= o && o <= 8 }

// Transposes reports whether o makes rows of columns.
func (o Orientation) Transposes() bool { return 5 <= o && o <= 8 }

// These say which ways the stored picture is read.
func (o Orientation) leftwards() bool { return o == 2 || o == 3 || o == 7 || o == 8 }
func (o Orientation) upwards() bool   { return o == 3 || o == 4 || o == 6 || o == 7 }

// Size converts between the stored size and the upright one.
func (o Orientation) Size(size image.Point) image.Point {
	if o.Transposes() {
		return image.Pt(size.Y, size.X)
	}
	return size
}

// stored returns where a box of the upright picture lies in the stored one.
func (o Orientation) stored(box image.Rectangle, stored image.Point) image.Rectangle {
	box = image.Rectangle{o.Size(box.Min), o.Size(box.Max)}
	if o.leftwards() {
		box.Min.X, box.Max.X = stored.X-box.Max.X, stored.X-box.Min.X
	}
	if o.upwards() {
		box.Min.Y, box.Max.Y = stored.Y-box.Max.Y, stored.Y-box.Min.Y
	}
	return box
}

// Upright turns a stored picture upright. All but a mirror across need the whole
// of the part that is read.
func (o Orientation) Upright(r *recipe.Recipe) *recipe.Recipe {
	if !o.Turns() {
		return r
	}
	size := r.Bounds().Max
	turned := recipe.New(r.Sized(o.Size(size)), func(j *job.Job, part image.Rectangle) pixel.Reader {
		box := o.stored(part, size)
		if o == MirrorAcross {
			return stream.Map(j, r.Planes(j, box), box, turn.Reverse)
		}
		if j != nil && !r.InMemory() && !r.Sized(box.Size()).Keepable() {
			if read := o.rowsByTiles(j, r, box); read != nil {
				return read
			}
		}
		return o.rows(r.Grid(j, box))
	}, r)
	return turned.After(r, func(resize recipe.Resizer) recipe.Resizer { return o.Resizer(resize, size) })
}

// Resizer returns the Resizer of the upright picture, given that of the stored one.
func (o Orientation) Resizer(resize recipe.Resizer, stored image.Point) recipe.Resizer {
	return func(want recipe.Resize) *recipe.Recipe {
		want.Box, want.Size = o.stored(want.Box, stored), o.Size(want.Size)
		return o.Upright(resize(want))
	}
}

func (o Orientation) rows(src pixel.Grid, box image.Rectangle) pixel.Reader {
	in := turn.Grid{Pix: src.Pix, Origin: box.Min.Y*src.Width + box.Min.X, Stride: src.Width}
	if o.upwards() {
		in.Origin, in.Stride = in.Origin+(box.Dy()-1)*src.Width, -src.Width
	}
	next := 0
	return func(strip pixel.Grid) {
		if o.Transposes() {
			o.transpose(strip, in, next, box.Dx())
		} else {
			o.flip(strip, in, next)
		}
		next += strip.Height
	}
}

func (o Orientation) flip(strip pixel.Grid, in turn.Grid, top int) {
	parallel.Rows(strip.Height, strip.Width, func(from, to int) {
		for y := from; y < to; y++ {
			if row := in.Pix[in.Origin+(top+y)*in.Stride:][:strip.Width]; o.leftwards() {
				turn.Reverse(strip.Row(y), row)
			} else {
				copy(strip.Row(y), row)
			}
		}
	})
}

func (o Orientation) transpose(strip pixel.Grid, in turn.Grid, top, columns int) {
	out := turn.Grid{Pix: strip.Pix, Stride: strip.Width}
	if o.leftwards() {
		out.Origin, out.Stride, top = len(strip.Pix)-strip.Width, -strip.Width, columns-top-strip.Height
	}
	in.Origin += top
	// The cores share the strip by columns, so that each reads whole cache lines.
	parallel.Rows(strip.Width, strip.Height, func(from, to int) {
		in, out := in, out
		in.Origin, out.Origin = in.Origin+from*in.Stride, out.Origin+from
		turn.Transpose(out, in, to-from, 0, strip.Height)
	})
}
