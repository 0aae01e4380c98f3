// Package scale holds the inner loops of resampling and colour conversion.
//
// A filter pass turns bytes into samples: int16 values with six fractional
// bits, which leaves room for a filter's overshoot until the last step.
package scale

import (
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

// channelAt converts between a channel's place in memory and its place in
// 0xTTRRGGBB, counted in bytes from the low end.
func channelAt(i int) int {
	if cpu.IsBigEndian {
		return 3 - i
	}
	return i
}
