package bitmap

import (
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/resample"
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
	dst := resample.NewPixels(o.Size(src.Width, src.Height))
	dst.Opaque = src.Opaque
	origin, across, down := o.walk(src.Width, src.Height)
	// Narrow tiles keep the source's columns in the cache during a quarter turn.
	const tile = 64
	parallel.Rows(dst.Height, dst.Width, func(from, to int) {
		for left := 0; left < dst.Width; left += tile {
			for y := from; y < to; y++ {
				row, at := dst.Row(y)[left:min(left+tile, dst.Width)], origin+y*down+left*across
				for x := range row {
					row[x] = src.Pix[at+x*across]
				}
			}
		}
	})
	return dst
}

// walk returns where the upright top left corner is stored, and how far away
// the pixels to its right and below it are.
func (o Orientation) walk(width, height int) (origin, across, down int) {
	right, bottom := width-1, (height-1)*width
	switch o {
	case 2:
		return right, -1, width
	case 3:
		return bottom + right, -1, -width
	case 4:
		return bottom, 1, -width
	case 5:
		return 0, width, 1
	case 6:
		return bottom, -width, 1
	case 7:
		return bottom + right, -width, -1
	}
	return right, width, -1
}
