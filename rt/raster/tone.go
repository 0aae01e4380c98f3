package raster

import (
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/elementary"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
	"github.com/imagen2go/imagen2go/rt/internal/simd/tone"
)

// Grayscale returns an image in greys: 0.299 red + 0.587 green + 0.114 blue.
func Grayscale(img *Image) *Image { return Saturation(img, 0) }

// Invert returns an image's negative.
func Invert(img *Image) *Image {
	pass := curvePass(func(level int64) int64 { return 255 - level })
	return bitmap.Derive(img, linear(func(r *recipe.Recipe) *recipe.Recipe { return r.Then(pass, r.Shape) }))
}

// Brightness returns an image with each channel scaled by a percentage.
func Brightness(img *Image, percent int32) *Image {
	checkPercent("brightness", percent, 0)
	return stretchLevels(img, 0, percent)
}

// Contrast returns an image with each channel's distance from 128 scaled by a
// percentage.
func Contrast(img *Image, percent int32) *Image {
	checkPercent("contrast", percent, 0)
	return stretchLevels(img, 128, percent)
}

// Saturation returns an image with each channel's distance from the pixel's
// grey scaled by a percentage.
func Saturation(img *Image, percent int32) *Image {
	checkPercent("saturation", percent, 0)
	percent = min(percent, tone.MaxSaturation)
	saturate := func(r *recipe.Recipe) *recipe.Recipe {
		shape := r.Shape
		shape.Grey = shape.Grey || percent == 0
		return r.Then(recipe.Pass{Recolour: func(dst, src []int32) { tone.Saturate(dst, src, percent) }}, shape)
	}
	if percent == 0 {
		saturate = linear(saturate)
	}
	return bitmap.Derive(img, saturate)
}

// Gamma returns an image with each channel, as a fraction of 255, raised to
// the power 100 / percent. Above 100 it lightens.
func Gamma(img *Image, percent int32) *Image {
	checkPercent("gamma", percent, 1)
	return applyCurve(img, func(level int64) int64 {
		return int64(float64(255*elementary.Pow(float64(level)/255, 100/float64(percent))) + 0.5)
	})
}

// Threshold returns an image that is white where img's grey is at least level,
// and black elsewhere.
func Threshold(img *Image, level int32) *Image {
	return bitmap.Derive(img, func(r *recipe.Recipe) *recipe.Recipe {
		shape := r.Shape
		shape.Grey = true
		return r.Then(recipe.Pass{Recolour: func(dst, src []int32) { tone.Threshold(dst, src, level) }}, shape)
	})
}

// Flatten returns an opaque image: img laid over a colour, whose own
// transparency is ignored.
func Flatten(img *Image, colour int32) *Image {
	return bitmap.Derive(img, func(r *recipe.Recipe) *recipe.Recipe {
		shape := r.Shape
		shape.Opaque, shape.Grey = true, r.Grey && (r.Opaque || !pixel.HasHue(colour))
		return r.Then(recipe.Pass{Recolour: func(dst, src []int32) { tone.Over(dst, src, colour&rgbMask) }}, shape)
	})
}

func checkPercent(what string, percent, least int32) {
	if percent < least {
		fault.Raise("the %s cannot be %d percent: it must be at least %d, and 100 changes nothing", what, percent, least)
	}
}

func stretchLevels(img *Image, pivot int64, percent int32) *Image {
	return applyCurve(img, func(level int64) int64 { return (100*pivot + (level-pivot)*int64(percent) + 50) / 100 })
}

func applyCurve(img *Image, f func(level int64) int64) *Image {
	return bitmap.Derive(img, func(r *recipe.Recipe) *recipe.Recipe { return r.Then(curvePass(f), r.Shape) })
}

// curvePass puts each channel through f, and clamps the result.
func curvePass(f func(level int64) int64) recipe.Pass {
	var curve tone.Curve
	for level := range curve {
		curve[level] = byte(min(max(f(int64(level)), 0), 255))
	}
	return recipe.Pass{Curve: &curve}
}

// linear lets a change of tone be done to a file that is decoded at a reduced size.
// Any other kind would clamp or bend what should have been averaged afterwards.
func linear(change func(*recipe.Recipe) *recipe.Recipe) func(*recipe.Recipe) *recipe.Recipe {
	return func(r *recipe.Recipe) *recipe.Recipe {
		return change(r).After(r, func(resize recipe.Resizer) recipe.Resizer {
			return func(want recipe.Resize) *recipe.Recipe {
				want.Tones = append(want.Tones, change)
				return resize(want)
			}
		})
	}
}
