package raster

import (
	"image"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
)

// trimTolerance is how far a channel may stray from the border's colour. It
// allows for the noise that JPEG leaves around an edge.
const trimTolerance = 16

// Trim returns an image without its border: the outer rows and columns that
// are close to the top left pixel's colour, or fully transparent if that pixel
// is. An image that is all border stays whole.
func Trim(img *Image) *Image {
	src := bitmap.Read(img)
	corner := src.Pix[0]
	content := func(p int32) bool { return p != corner && standsOut(p, corner) }
	var box image.Rectangle
	for y := range src.Height {
		row := src.Row(y)
		left, right := slices.IndexFunc(row, content), len(row)
		if left < 0 {
			continue
		}
		for !content(row[right-1]) {
			right--
		}
		box = box.Union(image.Rect(left, y, right, y+1))
	}
	if box.Empty() {
		return Copy(img)
	}
	return withPixels(img, cutOut(src, box))
}

func standsOut(p, border int32) bool {
	if Alpha(border) == 0 {
		return Alpha(p) != 0
	}
	differs := func(a, b int32) bool { return max(a-b, b-a) > trimTolerance }
	return differs(Red(p), Red(border)) || differs(Green(p), Green(border)) ||
		differs(Blue(p), Blue(border)) || differs(Alpha(p), Alpha(border))
}
