package raster

import (
	"math"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/ops/blur"
)

// Blur returns a copy of an image under a Gaussian whose standard deviation is
// sigma pixels. Colour is weighted by alpha, and the edge repeats outwards.
func Blur(img *Image, sigma float64) *Image {
	return withSigma("blur", filter.Blur, img, sigma)
}

// Sharpen returns a copy of an image plus its difference from Blur(img, sigma).
// Transparency is unchanged.
func Sharpen(img *Image, sigma float64) *Image {
	return withSigma("sharpen", filter.Sharpen, img, sigma)
}

func withSigma(verb string, apply func(pixel.Grid, float64) pixel.Grid, img *Image, sigma float64) *Image {
	if sigma < 0 || math.IsNaN(sigma) {
		fault.Raise("cannot %s with a sigma of %v: it must be 0 or more", verb, sigma)
	}
	if sigma < filter.MinSigma {
		return Copy(img)
	}
	return bitmap.New(apply(bitmap.Read(img), sigma), bitmap.MetadataOf(img))
}
