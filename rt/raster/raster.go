// Package raster creates, copies and resizes images, and computes colours.
//
// A colour is an int32, 0xTTRRGGBB, where TT is transparency and 0 is opaque.
// A routine checks its arguments at once, and may leave its work until the pixels
// are needed. A nil *Image is a fault wherever an image is needed.
package raster

import (
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/ops/resample"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
	"github.com/imagen2go/imagen2go/rt/option"
)

// An Image is a grid of colours. Its methods give its size, and read and write
// single pixels.
type Image = bitmap.Image

// Create returns an image filled with one colour.
func Create(width, height, colour int32) *Image {
	checkSize(int64(width), int64(height))
	return bitmap.New(nil, recipe.Solid(int(width), int(height), colour), metadata.Metadata{})
}

// Copy returns a copy of an image.
func Copy(img *Image) *Image { return bitmap.Copy(img) }

// Strip returns a copy of an image without its metadata. The depth that the
// script has asked for stays.
func Strip(img *Image) *Image {
	return bitmap.Apply(img, func(img *Image) *Image { return bitmap.Clone(img, bitmap.MetadataOf(img).Stripped()) })
}

// Resize returns a copy of an image at a new size. A 0 for one side keeps the
// aspect ratio.
func Resize(img *Image, width, height int32, filter string) *Image {
	chosen, err := option.ParseFilter(filter)
	switch {
	case err != nil:
		fault.Raise("%w", err)
	case width < 0 || height < 0:
		fault.Raise("cannot resize to %d by %d: a side cannot be negative", width, height)
	case width == 0 && height == 0:
		fault.Raise("cannot resize to 0 by 0: give the width, the height or both")
	}
	return bitmap.Derive(img, func(r *recipe.Recipe) *recipe.Recipe {
		oldWidth, oldHeight := sidesOf(r)
		w, h := int64(width), int64(height)
		if w == 0 {
			w = scale(oldWidth, height, oldHeight)
		} else if h == 0 {
			h = scale(oldHeight, width, oldWidth)
		}
		checkSize(w, h)
		return resample.To(r, image.Pt(int(w), int(h)), chosen)
	})
}

// Thumbnail returns a copy of an image, shrunk if need be to fit inside width
// by height. A 0 leaves that side unbounded.
func Thumbnail(img *Image, width, height int32) *Image {
	if width < 0 || height < 0 {
		fault.Raise("cannot fit a thumbnail inside %d by %d: a side cannot be negative", width, height)
	}
	return bitmap.Derive(img, func(r *recipe.Recipe) *recipe.Recipe {
		oldWidth, oldHeight := sidesOf(r)
		w, h := bound(oldWidth, width), bound(oldHeight, height)
		if int64(w)*int64(oldHeight) <= int64(h)*int64(oldWidth) {
			h = int32(scale(oldHeight, w, oldWidth))
		} else {
			w = int32(scale(oldWidth, h, oldHeight))
		}
		return resample.To(r, image.Pt(int(w), int(h)), option.Lanczos)
	})
}

func sidesOf(r *recipe.Recipe) (width, height int32) { return int32(r.Width), int32(r.Height) }

// move is for an operation that puts pixels in other places, other than by scaling them.
func move(img *Image, operation func(*recipe.Recipe) *recipe.Recipe) *Image {
	return bitmap.Apply(img, func(img *Image) *Image {
		moved := bitmap.Derive(img, operation)
		if m := bitmap.MetadataOf(img); !m.Moved && m.HasPlaces() { // a clone can cost a copy of the pixels
			m.Moved = true
			return bitmap.Clone(moved, m)
		}
		return moved
	})
}

// moveIf is move for an operation that may leave each pixel in its place.
func moveIf(moves bool, img *Image, operation func(*recipe.Recipe) *recipe.Recipe) *Image {
	if moves {
		return move(img, operation)
	}
	return bitmap.Derive(img, operation)
}

func bound(side, limit int32) int32 {
	if limit == 0 {
		return side
	}
	return min(side, limit)
}

// scale returns side × to / from, rounded, and at least 1.
func scale(side, to, from int32) int64 {
	return max((int64(side)*int64(to)+int64(from)/2)/int64(from), 1)
}

func checkSize(width, height int64) {
	if err := bitmap.CheckSize(width, height); err != nil {
		fault.Raise("%w", err)
	}
}
