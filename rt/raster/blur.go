package raster

import (
	"math"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/ops/blur"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
)

// Blur returns a copy of an image under a Gaussian whose standard deviation is
// sigma pixels. Colour is weighted by alpha, and the edge repeats outwards.
func Blur(img *Image, sigma float64) *Image {
	return withSigma("blur", blur.Blur, img, sigma)
}

// Sharpen returns a copy of an image plus its difference from Blur(img, sigma).
// Transparency is unchanged.
func Sharpen(img *Image, sigma float64) *Image {
	return withSigma("sharpen", blur.Sharpen, img, sigma)
}

func withSigma(verb string, apply func(*recipe.Recipe, float64) *recipe.Recipe, img *Image, sigma float64) *Image {
	if sigma < 0 || math.IsNaN(sigma) {
		fault.Raise("cannot %s with a sigma of %v: it must be 0 or more", verb, sigma)
	}
	if sigma < blur.MinSigma {
		return Copy(img)
	}
	return bitmap.Derive(img, func(r *recipe.Recipe) *recipe.Recipe { return apply(r, sigma) })
}
