package raster

import (
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/ops/resample"
	"github.com/imagen2go/imagen2go/rt/internal/simd/tone"
	"github.com/imagen2go/imagen2go/rt/option"
)

// Crop returns the part of an image that lies inside a rectangle.
func Crop(img *Image, x, y, width, height int32) *Image {
	left, right := cropSpan(x, width, img.Width())
	top, bottom := cropSpan(y, height, img.Height())
	switch {
	case width < 1 || height < 1:
		fault.Raise("cannot crop to %d by %d: each side must be at least 1", width, height)
	case left == right || top == bottom:
		fault.Raise("the crop of %d by %d at (%d, %d) is empty: it lies outside the image, which is %d by %d",
			width, height, x, y, img.Width(), img.Height())
	}
	return withPixels(img, cutOut(bitmap.Read(img), image.Rect(left, top, right, bottom)))
}

// cropSpan returns the part of a span that lies between 0 and side.
func cropSpan(start, length, side int32) (from, to int) {
	inside := func(at int64) int { return int(min(max(at, 0), int64(side))) }
	return inside(int64(start)), inside(int64(start) + int64(length))
}

// cutOut copies a box that lies inside src.
func cutOut(src pixel.Grid, box image.Rectangle) pixel.Grid {
	dst := pixel.NewGrid(box.Dx(), box.Dy())
	dst.Opaque = src.Opaque
	parallel.Rows(dst.Height, dst.Width, func(from, to int) {
		for y := from; y < to; y++ {
			copy(dst.Row(y), src.Row(box.Min.Y + y)[box.Min.X:])
		}
	})
	return dst
}

// middleOf returns the middle of src, which is at least width by height. It
// may be src itself.
func middleOf(src pixel.Grid, width, height int) pixel.Grid {
	if width == src.Width && height == src.Height {
		return src
	}
	left, top := (src.Width-width)/2, (src.Height-height)/2
	return cutOut(src, image.Rect(left, top, left+width, top+height))
}

// Pad returns a canvas of one colour with img laid over its middle. What does
// not fit is cut off.
func Pad(img *Image, width, height, colour int32) *Image {
	checkSize(int64(width), int64(height))
	src := middleOf(bitmap.Read(img), int(min(width, img.Width())), int(min(height, img.Height())))
	dst := bitmap.Read(Create(width, height, colour))
	left, top := (dst.Width-src.Width)/2, (dst.Height-src.Height)/2
	parallel.Rows(src.Height, src.Width, func(from, to int) {
		for y := from; y < to; y++ {
			if row := dst.Row(top + y)[left:][:src.Width]; src.Opaque || Alpha(colour) == 0 {
				copy(row, src.Row(y))
			} else {
				tone.Over(row, src.Row(y), colour)
			}
		}
	})
	dst.Opaque = dst.Opaque || src.Opaque && len(src.Pix) == len(dst.Pix)
	return withPixels(img, dst)
}

// Cover returns an image of exactly width by height: img scaled until it
// covers that, with the excess cut evenly from both ends.
func Cover(img *Image, width, height int32) *Image {
	oldWidth, oldHeight := img.Width(), img.Height()
	checkSize(int64(width), int64(height))
	w, h := int(width), int(height)
	if width <= oldWidth && height <= oldHeight {
		fullWidth := max(w, int(scale(oldWidth, height, oldHeight)))
		fullHeight := max(h, int(scale(oldHeight, width, oldWidth)))
		return withPixels(img, middleOf(bitmap.Read(bitmap.Resize(img, fullWidth, fullHeight, option.Lanczos)), w, h))
	}
	// Enlarging all of a long thin picture could take any amount of memory. So
	// only its middle is enlarged, and along the side with the excess first.
	src := bitmap.Read(img)
	if int64(width)*int64(oldHeight) <= int64(height)*int64(oldWidth) {
		needed, enlarged := coverSpan(oldWidth, width, oldHeight, height)
		src = resample.Resize(middleOf(src, needed, src.Height), enlarged, src.Height, option.Lanczos)
		src = middleOf(src, w, src.Height)
	} else {
		needed, enlarged := coverSpan(oldHeight, height, oldWidth, width)
		src = resample.Resize(middleOf(src, src.Width, needed), src.Width, enlarged, option.Lanczos)
		src = middleOf(src, src.Width, h)
	}
	return withPixels(img, resample.Resize(src, w, h, option.Lanczos))
}

// coverSpan returns how many pixels from the middle of a side are needed to
// show wanted ones after enlarging by to / from, and how many they become.
func coverSpan(side, wanted, from, to int32) (needed, enlarged int) {
	const filterReach = 3
	n := min(scale(wanted, from, to)+2*filterReach, int64(side))
	n += (int64(side) - n) % 2 // so that both ends lose the same
	return int(n), int(max(scale(int32(n), to, from), int64(wanted)))
}
