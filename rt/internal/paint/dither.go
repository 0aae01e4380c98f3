package paint

import (
	"github.com/imagen2go/imagen2go/rt/internal/geom"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// DitheredGradient is Gradient without bands. Each pixel is worked out exactly, with what
// lies under it, and is then rounded up or down by a threshold that depends on its place alone.
func DitheredGradient(box geom.Box, from, to int32, heading geom.Point) func(pixel.Canvas) {
	middle, length := axisOf(box, heading)
	if length <= 0 {
		return Gradient(box, from, to, heading)
	}
	first, last, slope := premultiplied(from), premultiplied(to), heading.Mul(1/length)
	shade := func(row []int32, x, y int) {
		for i, under := range row {
			along := geom.Point{X: float64(x + i), Y: float64(y)}.Sub(middle).Dot(slope) + 0.5
			colour := first.times(1 - along).plus(last.times(along))
			if colour.alpha < 1 {
				colour = colour.plus(premultiplied(under).times(1 - colour.alpha))
			}
			if colour.alpha > 1e-9 {
				row[i] = colour.rounded(threshold(x+i, y))
			}
		}
	}
	return func(dst pixel.Canvas) { eachRow(dst, box, shade) }
}

// threshold is the R2 sequence, which spreads its values evenly along any row or column
// and over any patch. It keeps clear of 0 and 1, so that a whole level stays as it is.
func threshold(x, y int) float64 {
	const across, down = 0xc13fa9a9, 0x91e10da5 // 2³² over the plastic number, and over its square
	return float64((float64((uint32(x)*across+uint32(y)*down)>>24) + 0.5) / 256)
}

// A light is a colour whose levels are multiplied by its alpha, which is from 0 to 1.
type light struct{ red, green, blue, alpha float64 }

func premultiplied(colour int32) light {
	c := pixel.Channels(colour)
	return light{float64(c[0]), float64(c[1]), float64(c[2]), 1}.times(InkOf(colour).Opacity)
}

func (l light) times(k float64) light {
	return light{float64(l.red * k), float64(l.green * k), float64(l.blue * k), float64(l.alpha * k)}
}

func (l light) plus(m light) light {
	return light{l.red + m.red, l.green + m.green, l.blue + m.blue, l.alpha + m.alpha}
}

func (l light) rounded(threshold float64) int32 {
	level := func(exact float64) int32 { return min(max(int32(exact+threshold), 0), 255) }
	own := l.times(1 / l.alpha)
	return pixel.WithAlpha(level(own.red)<<16|level(own.green)<<8|level(own.blue), level(float64(255*l.alpha)))
}
