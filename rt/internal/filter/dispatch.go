package filter

//go:generate go -C gen run . -out ../avx2_amd64.s -stubs ../avx2_amd64.go -pkg filter

import "github.com/imagen2go/imagen2go/rt/internal/kernel"

// The AVX2 kernels check no bounds and work in whole steps. The functions here
// check for them, and leave the ragged end to the twins.
const (
	pixelStep = 8
	sumStep   = 16
)

// vectored returns how many of n elements go to an AVX2 kernel.
func vectored(n, step int) int {
	if !kernel.AVX2() {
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

// unpack fills dst with samples, from pixels.
func unpack(dst []sample, src []int32) { split(unpackAVX2, unpackGo, dst, src) }

// pack is the inverse of unpack.
func pack(dst []int32, src []sample) { split(packAVX2, packGo, dst, src) }

// unsharp turns dst, which is src blurred, into src sharpened.
func unsharp(dst, src []int32) { split(unsharpAVX2, unsharpGo, dst, src) }

// over lays src over dst.
func over(dst, src []int32, opacity float32) {
	n := vectored(len(dst), pixelStep)
	if n > 0 {
		overAVX2(dst[:n], src[:n], opacity)
	}
	overGo(dst[n:], src[n:], opacity)
}

// sum sets dst to the weighted sum of the runs of src that begin at starts.
func sum(dst, src []sample, starts []int, weights []float32) {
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
