// Package blend holds the inner loops of blurring, sharpening and composing.
package blend

import "github.com/imagen2go/imagen2go/rt/internal/simd"

// A Sample is a pixel's blue, green and red, each times its weight, and then the weight.
type Sample = [4]float32

// The AVX2 kernels check no bounds and work in whole steps. The functions here
// check for them, and leave the ragged end to the twins.
const (
	pixelStep = 8
	sumStep   = 16
)

// vectored returns how many of n elements go to an AVX2 kernel.
func vectored(n, step int) int {
	if !simd.AVX2() {
		return 0
	}
	return n - n%step
}

func split[D, S any](avx2, plain func([]D, []S), dst []D, src []S) {
	n := vectored(len(dst), pixelStep)
	if n > 0 {
		avx2(dst[:n], src[:n])
	}
	plain(dst[n:], src[n:])
}

// Unpack fills dst with samples, from pixels.
func Unpack(dst []Sample, src []int32) { split(unpackAVX2, unpackGo, dst, src) }

// Pack is the inverse of unpack.
func Pack(dst []int32, src []Sample) { split(packAVX2, packGo, dst, src) }

// Unsharp turns dst, which is src blurred, into src sharpened.
func Unsharp(dst, src []int32) { split(unsharpAVX2, unsharpGo, dst, src) }

// Over lays src over dst.
func Over(dst, src []int32, opacity float32) {
	n := vectored(len(dst), pixelStep)
	if n > 0 {
		overAVX2(dst[:n], src[:n], opacity)
	}
	overGo(dst[n:], src[n:], opacity)
}

// Sum sets dst to the weighted sum of the runs of src that begin at starts.
func Sum(dst, src []Sample, starts []int, weights []float32) {
	n := vectored(len(dst), sumStep)
	if n == 0 {
		sumGo(dst, src, starts, weights)
		return
	}
	for k := range weights {
		_ = src[starts[k]:][len(dst)-1]
	}
	sumAVX2(dst[:n], src, starts, weights)
	// A last step that overlaps is quicker than the twin.
	if last := len(dst) - sumStep; n < len(dst) {
		sumAVX2(dst[last:], src[last:], starts, weights)
	}
}
