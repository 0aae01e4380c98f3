// Package kernel holds the inner loops of resampling and colour conversion.
//
// Each has an AVX2 form, chosen at run time, and a plain Go twin that gives
// the same result bit for bit. IMAGEN_NOSIMD=1 selects the twins.
//
// A filter pass turns bytes into samples: int16 values with six fractional
// bits, which leaves room for a filter's overshoot until the last step.
package kernel

//go:generate go -C gen run . -out ../avx2_amd64.s -stubs ../avx2_amd64.go -pkg kernel

import (
	"unsafe"

	"golang.org/x/sys/cpu"
)

const (
	// One is the weight that stands for 1. The weights of a sum add up to it.
	One        = 1 << weightBits
	weightBits = 14

	// Neutral is the chroma sample of grey.
	Neutral    = 128 << sampleBits
	sampleBits = 6
	maxSample  = 255 << sampleBits

	// PlaneTaps and PixelTaps are the numbers of weights that HorizontalPlane
	// and HorizontalPixels take in one step.
	PlaneTaps = 16
	PixelTaps = 4

	// An alpha-weighted sample is colour × alpha / 2 - weightedBias. The bias
	// centres it in an int16, so that overshoot fits on both sides.
	weightedBias = 1 << 14
)

// Bytes returns the memory of pixels as bytes.
func Bytes(pixels []int32) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(pixels))), 4*len(pixels))
}

// channelAt converts between a channel's place in memory and its place in
// 0xTTRRGGBB, counted in bytes from the low end.
func channelAt(i int) int {
	if cpu.IsBigEndian {
		return 3 - i
	}
	return i
}
