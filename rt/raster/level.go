package raster

import (
	"iter"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

// At each end of the range, one pixel in so many counts as a stray.
const pixelsPerStray = 500

// AutoLevel returns an image whose levels are stretched to run from black to white. Red,
// green and blue are stretched alike, so hues stay. An image of one colour is unchanged.
func AutoLevel(img *Image) *Image { return bitmap.Study(img, levelling) }

// levelling returns the stretch that suits some frames.
func levelling(frames []*Image) func(*Image) *Image {
	var darkest, lightest histogram // of each pixel's channels
	count := func(j *job.Job, r *recipe.Recipe) {
		if len(frames) == 1 { // an animation is too much to keep
			r.Expect()
		}
		for strip := range allStrips(j, r) {
			for _, p := range strip.Pix {
				darkest[min(Red(p), Green(p), Blue(p))] += int64(Alpha(p))
				lightest[max(Red(p), Green(p), Blue(p))] += int64(Alpha(p))
			}
		}
	}
	for _, frame := range frames {
		bitmap.Use(frame, nil, count)
	}
	black, darkestEnd := darkest.ends()
	lightestStart, white := lightest.ends()
	if black >= darkestEnd && lightestStart >= white || black == 0 && white == 255 {
		return Copy
	}
	return func(img *Image) *Image {
		return applyCurve(img, func(level int64) int64 { return (255*(level-black) + (white-black)/2) / (white - black) })
	}
}

// A histogram has the opacity of all the pixels at each level.
type histogram [256]int64

// ends returns the lowest and the highest level, but for strays.
func (h *histogram) ends() (low, high int64) {
	var total, below int64
	for _, weight := range h {
		total += weight
	}
	strays := total / pixelsPerStray
	for level, weight := range h {
		if below <= strays {
			low = int64(level)
		}
		if total-below > strays {
			high = int64(level)
		}
		below += weight
	}
	return low, high
}

// allStrips yields all of a picture, from the top down.
func allStrips(j *job.Job, r *recipe.Recipe) iter.Seq[pixel.Grid] {
	return func(yield func(pixel.Grid) bool) {
		for _, strip := range r.Source(j).Strips(stream.StripRows(4 * r.Width)) {
			if !yield(strip) {
				return
			}
		}
	}
}
