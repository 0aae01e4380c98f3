// Package filter blurs, sharpens and composes grids of pixels.
//
// Each inner loop has an AVX2 form and a plain Go twin that gives the same
// result bit for bit. No result depends on how the rows are shared out.
package blur

import (
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/ops/resample"
)

// MinSigma is the narrowest Gaussian to use. One below it changes no pixel.
const MinSigma = 0.125

// Blur returns src under a Gaussian. The pixels at the edge carry on for ever.
func Blur(src pixel.Grid, sigma float64) pixel.Grid {
	return blurThen(src, sigma, func(_, _ []int32) {})
}

// Sharpen returns src with each colour twice as far from its blurred value.
// Transparency is unchanged.
func Sharpen(src pixel.Grid, sigma float64) pixel.Grid {
	return blurThen(src, sigma, unsharp)
}

// blurThen passes each blurred run of pixels to finish while it is in the cache.
func blurThen(src pixel.Grid, sigma float64, finish func(blurred, original []int32)) pixel.Grid {
	dst := pixel.NewGrid(src.Width, src.Height)
	dst.Opaque = src.Opaque
	// Past this, the result is the mean of the four corners.
	sigma = min(sigma, 1024*float64(max(src.Width, src.Height)))
	read := func(run []sample, x, y int) { unpack(run, src.Row(y)[x:]) }
	gaussian(source{src.Width, src.Height, read}, sigma, func(run []sample, x, y int) {
		blurred := dst.Row(y)[x:][:len(run)]
		pack(blurred, run)
		finish(blurred, src.Row(y)[x:])
	})
	return dst
}

// Paste lays src over dst with its top left corner at (x, y), at an opacity
// from 0 to 1. The two must not share memory.
func Paste(dst, src pixel.Grid, x, y int64, opacity float32) {
	left, right := overlap(x, src.Width, dst.Width)
	top, bottom := overlap(y, src.Height, dst.Height)
	if left == right {
		return
	}
	parallel.Rows(bottom-top, right-left, func(from, to int) {
		for row := top + from; row < top+to; row++ {
			below, above := dst.Row(row)[left:right], src.Row(row - int(y))[left-int(x):]
			if src.Opaque && opacity == 1 {
				copy(below, above)
			} else {
				over(below, above, opacity)
			}
		}
	})
}

// overlap returns the part of 0 to limit that lies within length of start.
func overlap(start int64, length, limit int) (from, to int) {
	clip := func(v int64) int { return int(min(max(v, 0), int64(limit))) }
	return clip(start), clip(start + int64(length))
}
