package raster

import (
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/ops/compose"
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

func centred() option.Gravity { return option.Gravity{X: 0.5, Y: 0.5} }

// partOf returns the part of r that a gravity keeps. R is at least width by height.
func partOf(r *recipe.Recipe, width, height int, g option.Gravity) *recipe.Recipe {
	if width == r.Width && height == r.Height {
		return r
	}
	return r.Crop(image.Rect(0, 0, width, height).Add(cornerOf(image.Pt(r.Width-width, r.Height-height), g)))
}

// cornerOf returns how much of an excess a gravity cuts from the left and from the top.
func cornerOf(excess image.Point, g option.Gravity) image.Point {
	return image.Pt(int(float64(excess.X)*g.X), int(float64(excess.Y)*g.Y))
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
		return compose.Pad(partOf(r, min(w, r.Width), min(h, r.Height), centred()), image.Pt(w, h), colour)
	})
}
