package raster

import (
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/ops/compose"
	"github.com/imagen2go/imagen2go/rt/internal/ops/resample"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
	"github.com/imagen2go/imagen2go/rt/option"
)

// Crop returns the part of an image that lies inside a rectangle.
func Crop(img *Image, x, y, width, height int32) *Image {
	return bitmap.Apply(img, func(img *Image) *Image { return crop(img, x, y, width, height) })
}

func crop(img *Image, x, y, width, height int32) *Image {
	left, right := cropSpan(x, width, img.Width())
	top, bottom := cropSpan(y, height, img.Height())
	switch {
	case width < 1 || height < 1:
		fault.RaiseMisfit("cannot crop to %d by %d: each side must be at least 1", width, height)
	case left == right || top == bottom:
		fault.RaiseMisfit("the crop of %d by %d at (%d, %d) is empty: it lies outside the image, which is %d by %d",
			width, height, x, y, img.Width(), img.Height())
	}
	return cutOut(img, image.Rect(left, top, right, bottom))
}

func cutOut(img *Image, box image.Rectangle) *Image {
	cuts := box.Size() != image.Pt(int(img.Width()), int(img.Height()))
	return moveIf(cuts, img, func(r *recipe.Recipe) *recipe.Recipe { return r.Crop(box) })
}

// cropSpan returns the part of a span that lies between 0 and side.
func cropSpan(start, length, side int32) (from, to int) {
	inside := func(at int64) int { return int(min(max(at, 0), int64(side))) }
	return inside(int64(start)), inside(int64(start) + int64(length))
}

// middleOf returns the middle of r, which is at least width by height.
func middleOf(r *recipe.Recipe, width, height int) *recipe.Recipe {
	if width == r.Width && height == r.Height {
		return r
	}
	return r.Crop(image.Rect(0, 0, width, height).Add(image.Pt(r.Width-width, r.Height-height).Div(2)))
}

// Pad returns a canvas of one colour with img laid over its middle. What does
// not fit is cut off.
func Pad(img *Image, width, height, colour int32) *Image {
	checkSize(int64(width), int64(height))
	return bitmap.Apply(img, func(img *Image) *Image { return pad(img, width, height, colour) })
}

func pad(img *Image, width, height, colour int32) *Image {
	w, h := int(width), int(height)
	return moveIf(width != img.Width() || height != img.Height(), img, func(r *recipe.Recipe) *recipe.Recipe {
		return compose.Pad(middleOf(r, min(w, r.Width), min(h, r.Height)), image.Pt(w, h), colour)
	})
}

// Cover returns an image of exactly width by height: img scaled until it
// covers that, with the excess cut evenly from both ends.
func Cover(img *Image, width, height int32) *Image {
	checkSize(int64(width), int64(height))
	return bitmap.Apply(img, func(img *Image) *Image { return cover(img, width, height) })
}

func cover(img *Image, width, height int32) *Image {
	oldWidth, oldHeight := img.Width(), img.Height()
	w, h := int(width), int(height)
	cuts := scale(oldWidth, height, oldHeight) > int64(w) || scale(oldHeight, width, oldWidth) > int64(h)
	return moveIf(cuts, img, func(r *recipe.Recipe) *recipe.Recipe {
		if width <= oldWidth && height <= oldHeight {
			full := image.Pt(max(w, int(scale(oldWidth, height, oldHeight))), max(h, int(scale(oldHeight, width, oldWidth))))
			return middleOf(resample.To(r, full, option.Lanczos), w, h)
		}
		// Enlarging all of a long thin picture could give any size. So only its middle
		// is enlarged, and along the side with the excess first.
		if int64(width)*int64(oldHeight) <= int64(height)*int64(oldWidth) {
			needed, enlarged := coverSpan(oldWidth, width, oldHeight, height)
			r = middleOf(resample.Plainly(middleOf(r, needed, r.Height), image.Pt(enlarged, r.Height), option.Lanczos), w, r.Height)
		} else {
			needed, enlarged := coverSpan(oldHeight, height, oldWidth, width)
			r = middleOf(resample.Plainly(middleOf(r, r.Width, needed), image.Pt(r.Width, enlarged), option.Lanczos), r.Width, h)
		}
		return resample.Plainly(r, image.Pt(w, h), option.Lanczos)
	})
}

// coverSpan returns how many pixels from the middle of a side are needed to
// show wanted ones after enlarging by to / from, and how many they become.
func coverSpan(side, wanted, from, to int32) (needed, enlarged int) {
	const filterReach = 3
	n := min(scale(wanted, from, to)+2*filterReach, int64(side))
	n += (int64(side) - n) % 2 // so that both ends lose the same
	return int(n), int(max(scale(int32(n), to, from), int64(wanted)))
}
