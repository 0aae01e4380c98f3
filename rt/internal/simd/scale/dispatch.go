package scale

import (
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/simd"
)

// The AVX2 kernels check no bounds and work in whole vectors. The functions
// here check for them and see to the ragged ends.
const (
	byteStep   = 32
	sampleStep = 16
	planeStep  = 4
)

// Vertical sets dst to the weighted sum of rows of bytes, one row for each
// weight. Each row is given by where it starts in src.
func Vertical(dst []int16, src []byte, rows []int, weights []int16) {
	vertical(verticalGo, verticalAVX2, dst, src, rows, weights)
}

// VerticalWeighted is Vertical for rows of pixels, with colour weighted by alpha.
func VerticalWeighted(dst []int16, src []byte, rows []int, weights []int16) {
	vertical(verticalWeightedGo, verticalWeightedAVX2, dst, src, rows, weights)
}

type verticalKernel func(dst []int16, src []byte, rows []int, weights []int16)

func vertical(plain, avx2 verticalKernel, dst []int16, src []byte, rows []int, weights []int16) {
	n := len(dst)
	if !simd.AVX2() || n < byteStep {
		plain(dst, src, rows, weights)
		return
	}
	for _, start := range rows[:len(weights)] {
		_ = src[start:][n-1]
	}
	avx2(dst[:n-n%byteStep], src, rows, weights)
	if last := n - byteStep; n%byteStep != 0 {
		avx2(dst[last:], src[last:], rows, weights)
	}
}

// HorizontalPlane sets dst[x] to the weighted sum of the taps samples from
// src[starts[x]] on. Each x has its own weights. The starts must not decrease,
// and taps must be a multiple of PlaneTaps.
func HorizontalPlane(dst, src []int16, starts []int32, weights []int16, taps int) {
	n, done := len(starts), 0
	if simd.AVX2() && n >= planeStep {
		_, _, _ = dst[n-1], src[int(starts[n-1])+taps-1], weights[n*taps-1]
		done = n - n%planeStep
		horizontalPlaneAVX2(dst, src, starts[:done], weights, taps)
	}
	horizontalPlaneGo(dst[done:], src, starts[done:], weights[done*taps:], taps)
}

// HorizontalPixels is HorizontalPlane for pixels of four samples each, with
// taps a multiple of PixelTaps.
func HorizontalPixels(dst, src []int16, starts []int32, weights []int16, taps int) {
	n := len(starts)
	if !simd.AVX2() || n == 0 {
		horizontalPixelsGo(dst, src, starts, weights, taps)
		return
	}
	_, _, _ = dst[4*n-1], src[4*(int(starts[n-1])+taps)-1], weights[n*taps-1]
	horizontalPixelsAVX2(dst, src, starts, weights, taps)
}

// Double interpolates two samples for each from src[1] on, linearly. It reads
// one more on each side. No sample may overshoot.
func Double(dst, src []int16) {
	done := 0
	if simd.AVX2() && len(dst) >= byteStep {
		done = len(dst) - len(dst)%byteStep
		doubleAVX2(dst[:done], src[:done/2+2])
	}
	doubleGo(dst[done:], src[done/2:])
}

// Greys stores the levels of grey pixels.
func Greys(dst []byte, src []int32) {
	done := 0
	if simd.AVX2() && len(dst) >= byteStep {
		done = len(dst) - len(dst)%byteStep
		greysAVX2(dst[:done], src[:done])
	}
	greysGo(dst[done:], src[done:])
}

// Pack rounds samples, four to a pixel, into pixels.
func Pack(pixels []int32, src []int16) { Levels(pixel.Bytes(pixels), src) }

// Levels rounds samples into bytes.
func Levels(dst []byte, src []int16) {
	done := 0
	if simd.AVX2() && len(dst) >= byteStep {
		done = len(dst) - len(dst)%byteStep
		packAVX2(dst[:done], src[:done])
	}
	packGo(dst[done:], src[done:])
}

// PackYCbCr turns full-range YCbCr samples into opaque pixels.
func PackYCbCr(dst []int32, y, cb, cr []int16) {
	done := 0
	if simd.AVX2() && len(dst) >= sampleStep {
		done = len(dst) - len(dst)%sampleStep
		packYCbCrAVX2(dst[:done], y[:done], cb[:done], cr[:done])
	}
	packYCbCrGo(dst[done:], y[done:], cb[done:], cr[done:])
}
