package bitmap

import (
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/ops/resample"
	"github.com/imagen2go/imagen2go/rt/internal/simd/turn"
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

// Size converts between the stored size and the upright one.
func (o Orientation) Size(width, height int) (int, int) {
	if 5 <= o && o <= 8 {
		return height, width
	}
	return width, height
}

// Upright turns stored pixels upright. It returns src itself if they are.
func (o Orientation) Upright(src Pixels) Pixels {
	if o < 2 || o > 8 {
		return src
	}
	dst := pixel.NewGrid(o.Size(src.Width, src.Height))
	dst.Opaque = src.Opaque
	in := rowsOf(src, o == 3 || o == 4 || o == 6 || o == 7)
	out := rowsOf(dst, o == 7 || o == 8)
	parallel.Rows(dst.Height, dst.Width, func(from, to int) {
		if o >= 5 {
			turn.Transpose(out, in, dst.Width, from, to)
			return
		}
		for y := from; y < to; y++ {
			if row := in.Pix[in.Origin+y*in.Stride:][:src.Width]; o == MirrorDown {
				copy(dst.Row(y), row)
			} else {
				turn.Reverse(dst.Row(y), row)
			}
		}
	})
	return dst
}

func rowsOf(p Pixels, upwards bool) turn.Grid {
	if upwards {
		return turn.Grid{Pix: p.Pix, Origin: (p.Height - 1) * p.Width, Stride: -p.Width}
	}
	return turn.Grid{Pix: p.Pix, Stride: p.Width}
}
