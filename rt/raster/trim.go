package raster

import (
	"image"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

// trimTolerance is how far a channel may stray from the border's colour. It
// allows for the noise that JPEG leaves around an edge.
const trimTolerance = 16

// Trim returns an image without its border: the outer rows and columns that
// are close to the top left pixel's colour, or fully transparent if that pixel
// is. An image that is all border stays whole.
func Trim(img *Image) *Image { return trim(img, contentOf) }

func trim(img *Image, find func(*stream.Source) image.Rectangle) *Image {
	return bitmap.Study(img, func(frames []*Image) func(*Image) *Image {
		var box image.Rectangle
		for _, frame := range frames {
			bitmap.Use(frame, nil, func(j *job.Job, r *recipe.Recipe) { box = box.Union(find(r.Expect().Source(j))) })
		}
		if box.Empty() {
			return Copy
		}
		return func(img *Image) *Image { return cutOut(img, box) }
	})
}

func contentOf(src *stream.Source) (box image.Rectangle) {
	var corner int32
	content := func(p int32) bool { return p != corner && standsOut(p, corner, trimTolerance, 0) }
	for top, strip := range src.Strips(stream.StripRows(4 * src.Width)) {
		if top == 0 {
			corner = strip.Pix[0]
		}
		for y := range strip.Height {
			row := strip.Row(y)
			left, right := slices.IndexFunc(row, content), len(row)
			if left < 0 {
				continue
			}
			for !content(row[right-1]) {
				right--
			}
			box = box.Union(image.Rect(left, top+y, right, top+y+1))
		}
	}
	return box
}

// standsOut reports whether a pixel differs from the border by more than a tolerance.
// On a transparent border, it need only be more opaque than faint.
func standsOut(p, border, tolerance, faint int32) bool {
	if Alpha(border) == 0 {
		return Alpha(p) > faint
	}
	return max(pixel.Distance(p, border), Alpha(p)-Alpha(border), Alpha(border)-Alpha(p)) > tolerance
}
