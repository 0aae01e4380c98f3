package raster

import (
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
)

// The commonest exact colour of a photo is often its black shadows, though most of it is
// sky in a hundred blues. So colours are first gathered as a person would name them: into
// families, by hue, or by lightness if they have too little. The answer is the mean of the
// fullest cell of the colour cube, in the most crowded part of the largest family.

const (
	cellsPerSide = 16

	hues        = 24 // a family is three of these, side by side
	greys       = 8  // likewise, for greys
	leastChroma = 24 // between a colour's highest channel and its lowest, or it is a grey
)

// A cell sums the pixels in one part of the colour cube, each weighted by its opacity.
type cell struct{ weight, red, green, blue int64 }

func (c cell) mean() int32 {
	level := func(sum int64) int32 { return int32((sum + c.weight/2) / c.weight) }
	return level(c.red)<<16 | level(c.green)<<8 | level(c.blue)
}

// Dominant returns the opaque colour that most of an image has, or a transparent one if it shows nothing.
func Dominant(img *Image) int32 {
	cube := make([]cell, cellsPerSide*cellsPerSide*cellsPerSide)
	bitmap.Use(img, nil, func(j *job.Job, r *recipe.Recipe) {
		for strip := range allStrips(j, r) {
			for _, p := range strip.Pix {
				c, weight := &cube[p>>12&0xf00|p>>8&0xf0|p>>4&0xf], int64(Alpha(p))
				c.weight += weight
				c.red += weight * int64(Red(p))
				c.green += weight * int64(Green(p))
				c.blue += weight * int64(Blue(p))
			}
		}
	})
	var swatches []swatch
	for _, c := range cube {
		if c.weight > 0 {
			swatches = append(swatches, swatch{c.mean(), shadeOf(c.mean()), c.weight})
		}
	}
	if len(swatches) == 0 {
		return pixel.Clear
	}
	alone := func(a, b swatch) bool { return a == b }
	return crowd(crowd(crowd(swatches, related), near), alone)[0].colour
}

// A swatch is a cell that has pixels.
type swatch struct {
	colour, shade int32
	weight        int64
}

// crowd finds the swatch whose companions weigh the most, and returns those.
func crowd(swatches []swatch, together func(a, b swatch) bool) (companions []swatch) {
	var centre swatch
	var most int64
	for _, a := range swatches {
		var weight int64
		for _, b := range swatches {
			if together(a, b) {
				weight += b.weight
			}
		}
		if weight > most {
			centre, most = a, weight
		}
	}
	for _, b := range swatches {
		if together(centre, b) {
			companions = append(companions, b)
		}
	}
	return companions
}

func related(a, b swatch) bool {
	gap := max(a.shade-b.shade, b.shade-a.shade)
	return gap <= 1 || gap == hues-1 && min(a.shade, b.shade) == 0
}

func near(a, b swatch) bool { return !changed(a.colour, b.colour, 24) }

// shadeOf returns a colour's place around the wheel of hues, or a number well past those for a grey.
func shadeOf(c int32) int32 {
	r, g, b := Red(c), Green(c), Blue(c)
	high, low := max(r, g, b), min(r, g, b)
	chroma := high - low
	if chroma < leastChroma {
		return 2*hues + (high+low)*greys/512
	}
	sixths := 4*chroma + r - g // of the wheel, times the chroma
	if high == r {
		sixths = 6*chroma + g - b
	} else if high == g {
		sixths = 2*chroma + b - r
	}
	return (sixths*hues/6 + chroma/2) / chroma % hues
}
