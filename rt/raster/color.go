package raster

import (
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/option"
)

// RGB returns an opaque colour. Each channel is clamped to 0..255.
func RGB(r, g, b int32) int32 { return clamp(r)<<16 | clamp(g)<<8 | clamp(b) }

// RGBA is RGB with an alpha, where 255 is opaque.
func RGBA(r, g, b, a int32) int32 { return ^clamp(a)<<24 | clamp(r)<<16 | clamp(g)<<8 | clamp(b) }

func clamp(channel int32) int32 { return min(max(channel, 0), 255) }

// Color returns the colour written as a CSS name, #rgb, #rrggbb or #rrggbbaa.
func Color(text string) int32 {
	colour, err := option.ParseColor(text)
	if err != nil {
		fault.Raise("%w", err)
	}
	return colour
}

// Red returns a colour's red, from 0 to 255.
func Red(colour int32) int32 { return colour >> 16 & 255 }

// Green returns a colour's green, from 0 to 255.
func Green(colour int32) int32 { return colour >> 8 & 255 }

// Blue returns a colour's blue, from 0 to 255.
func Blue(colour int32) int32 { return colour & 255 }

// WithRed returns a pixel, 0xRRGGBB, with another red, clamped to 0..255.
func WithRed(pixel, red int32) int32 { return pixel&0x00ffff | clamp(red)<<16 }

// WithGreen is WithRed for green.
func WithGreen(pixel, green int32) int32 { return pixel&0xff00ff | clamp(green)<<8 }

// WithBlue is WithRed for blue.
func WithBlue(pixel, blue int32) int32 { return pixel&0xffff00 | clamp(blue) }

// Alpha returns a colour's opacity, from 0 to 255, where 255 is opaque.
func Alpha(colour int32) int32 { return ^colour >> 24 & 255 }

// Mix returns the colour that lies percent of the way from a to b, with
// percent clamped to 0..100. Each counts as much as it is opaque, so a colour
// that fades to transparent does not darken.
func Mix(a, b, percent int32) int32 {
	shareB := min(max(percent, 0), 100)
	shareA := 100 - shareB
	weightA, weightB := shareA*Alpha(a), shareB*Alpha(b)
	transparency := ^((weightA + weightB + 50) / 100) << 24
	if Alpha(a) == Alpha(b) || weightA+weightB == 0 {
		// The usual case divides by a constant, which is several times faster.
		return transparency | blend(a, b, 16, shareA, shareB, 100) |
			blend(a, b, 8, shareA, shareB, 100) | blend(a, b, 0, shareA, shareB, 100)
	}
	total := weightA + weightB
	return transparency | blend(a, b, 16, weightA, weightB, total) |
		blend(a, b, 8, weightA, weightB, total) | blend(a, b, 0, weightA, weightB, total)
}

// blend averages the channel that lies shift bits up in a and b.
func blend(a, b, shift, weightA, weightB, total int32) int32 {
	return (a>>shift&255*weightA + b>>shift&255*weightB + total/2) / total << shift
}
