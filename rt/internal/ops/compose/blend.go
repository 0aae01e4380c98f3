package compose

import (
	"math"
	"sync/atomic"

	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/option"
)

// The formulas are those of the W3C's Compositing and Blending Level 1, where the
// backdrop is the colour below and the source is the one above.

// Blended returns the Lay for a blend mode, at an opacity from 0 to 100.
func Blended(mode option.BlendMode, percent int32) Lay {
	blend := blenderOf(mode)
	return func(dst, src []int32) {
		for i, source := range src {
			if cover := pixel.Alpha(source) * percent; cover > 0 {
				dst[i] = composite(dst[i], source, blend(dst[i], source), cover)
			}
		}
	}
}

// fullCover is the cover of an opaque colour at 100 percent.
const fullCover = 255 * 100

// composite averages three colours by the areas in which each shows: the backdrop alone,
// the source alone, and their blend where they overlap.
func composite(backdrop, source, blend, cover int32) int32 {
	const whole = 255 * fullCover
	alpha := pixel.Alpha(backdrop)
	below, above, both := alpha*(fullCover-cover), (255-alpha)*cover, alpha*cover
	if both == whole {
		return blend
	}
	total := below + above + both
	channel := func(shift int) int32 {
		return (backdrop>>shift&255*below + source>>shift&255*above + blend>>shift&255*both + total/2) / total << shift
	}
	return pixel.WithAlpha(channel(16)|channel(8)|channel(0), (total+fullCover/2)/fullCover)
}

// blenderOf returns what blends two colours as if both were opaque.
func blenderOf(mode option.BlendMode) func(backdrop, source int32) int32 {
	if mode >= option.Hue {
		return func(backdrop, source int32) int32 { return blendColours(mode, rgbOf(backdrop), rgbOf(source)).packed() }
	}
	t := tableOf(mode)
	return func(b, s int32) int32 {
		return int32(t[byte(b>>16)][byte(s>>16)])<<16 | int32(t[byte(b>>8)][byte(s>>8)])<<8 | int32(t[byte(b)][byte(s)])
	}
}

// A table has a separable mode's result for each level of the backdrop and of the source.
type table [256][256]uint8

var tables [option.Hue]atomic.Pointer[table]

func tableOf(mode option.BlendMode) *table {
	t := tables[mode].Load()
	if t == nil {
		t = new(table)
		for b := range t {
			for s := range t[b] {
				t[b][s] = uint8(level(blendChannel(mode, float64(b)/255, float64(s)/255)))
			}
		}
		tables[mode].Store(t)
	}
	return t
}

func level(fraction float64) int32 { return int32(float64(255*fraction) + 0.5) }

func blendChannel(mode option.BlendMode, b, s float64) float64 {
	switch mode {
	case option.Multiply:
		return b * s
	case option.Screen:
		return screen(b, s)
	case option.Overlay:
		return hardLight(s, b)
	case option.Darken:
		return min(b, s)
	case option.Lighten:
		return max(b, s)
	case option.ColorDodge:
		return dodge(b, s)
	case option.ColorBurn:
		return 1 - dodge(1-b, 1-s)
	case option.HardLight:
		return hardLight(b, s)
	case option.SoftLight:
		return softLight(b, s)
	case option.Difference:
		return math.Abs(b - s)
	case option.Exclusion:
		return b + s - float64(2*b*s)
	}
	return s
}

func screen(b, s float64) float64 { return b + s - float64(b*s) }

func dodge(b, s float64) float64 {
	if b == 0 {
		return 0
	}
	return min(1, b/(1-s))
}

func hardLight(b, s float64) float64 {
	if s <= 0.5 {
		return 2 * b * s
	}
	return screen(b, float64(2*s)-1)
}

func softLight(b, s float64) float64 {
	room := math.Sqrt(b) - b
	switch {
	case s <= 0.5:
		room = b * (1 - b)
	case b <= 0.25:
		room = (float64((float64(16*b)-12)*b) + 3) * b
	}
	return b + float64((float64(2*s)-1)*room)
}
