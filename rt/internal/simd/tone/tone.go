// Package tone changes the colours of runs of pixels, 0xTTRRGGBB.
//
// Each function fills dst from a src of the same length. Its AVX2 kernel has a
// plain Go twin that gives the same result bit for bit.
package tone

import "github.com/imagen2go/imagen2go/rt/internal/simd"

// A Curve gives the new level for each level of a channel.
type Curve = [256]byte

// MaxSaturation is the percentage past which no colour changes any further.
const MaxSaturation = 25500

const (
	transparency = -1 << 24
	vectorPixels = 8
)

// Apply passes red, green and blue through a curve.
func Apply(dst, src []int32, curve *Curve) { run(curveGo, curveAVX2, dst, src, curve) }

// Saturate scales each channel's distance from the pixel's grey by a
// percentage from 0 to MaxSaturation.
func Saturate(dst, src []int32, percent int32) {
	if percent == 0 {
		run(saturateGo, desaturateAVX2, dst, src, 0)
	} else {
		run(saturateGo, saturateAVX2, dst, src, percent)
	}
}

// Threshold makes white the pixels whose grey is at least level, and the others black.
func Threshold(dst, src []int32, level int32) { run(thresholdGo, thresholdAVX2, dst, src, level) }

// Over lays pixels over a colour.
func Over(dst, src []int32, colour int32) {
	if colour&transparency == 0 {
		run(flattenGo, flattenAVX2, dst, src, colour)
		return
	}
	for i, p := range src {
		dst[i] = over(p, colour)
	}
}

// run gives the whole vectors to the AVX2 kernel, and the rest to its twin.
func run[T int32 | *Curve](plain, avx2 func(dst, src []int32, with T), dst, src []int32, with T) {
	done := 0
	if simd.AVX2() && len(src) >= vectorPixels {
		done = len(src) - len(src)%vectorPixels
		avx2(dst[:done], src[:done], with)
	}
	plain(dst[done:], src[done:], with)
}
