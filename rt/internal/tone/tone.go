// Package tone changes the colours of runs of pixels, 0xTTRRGGBB.
//
// Each function fills dst from a src of the same length.
package tone

// A Curve gives the new level for each level of a channel. Its entries run
// from 0 to 255.
type Curve [256]int32

// MaxSaturation is the percentage past which no colour changes any further.
const MaxSaturation = 25500

const transparency = -1 << 24

// Apply passes red, green and blue through the curve.
func (c *Curve) Apply(dst, src []int32) { curveGo(dst, src, c) }

// Saturate scales each channel's distance from the pixel's grey by a
// percentage from 0 to MaxSaturation.
func Saturate(dst, src []int32, percent int32) { saturateGo(dst, src, percent) }

// Threshold makes white the pixels whose grey is at least level, and the others black.
func Threshold(dst, src []int32, level int32) { thresholdGo(dst, src, level) }

// Over lays pixels over a colour.
func Over(dst, src []int32, colour int32) {
	if colour&transparency == 0 {
		flattenGo(dst, src, colour)
		return
	}
	for i, p := range src {
		dst[i] = over(p, colour)
	}
}
