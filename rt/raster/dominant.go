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
// largest family. But if a quarter of that is one flat colour, as in a logo, it is that colour.

const (
	cellsPerSide = 16

	hues, greys = 24, 8 // the shades; a family is three, side by side
	firstGrey   = 2 * hues
	leastChroma = 24 // between a colour's highest channel and its lowest, or it is a grey
)

// A cell sums the pixels in one part of the colour cube, each weighted by its opacity.
type cell struct{ weight, red, green, blue int64 }

func (c *cell) add(d cell) {
	c.weight, c.red, c.green, c.blue = c.weight+d.weight, c.red+d.red, c.green+d.green, c.blue+d.blue
}

func heavier(c, d cell) cell {
	if d.weight > c.weight {
		return d
	}
	return c
}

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
				weight := int64(Alpha(p))
				cube[p>>12&0xf00|p>>8&0xf0|p>>4&0xf].add(cell{weight, weight * int64(Red(p)), weight * int64(Green(p)), weight * int64(Blue(p))})
			}
		}
	})
	var shades, fullest [firstGrey + greys]cell
	for _, c := range cube {
		if c.weight > 0 {
			shade := shadeOf(c.mean())
			shades[shade].add(c)
			fullest[shade] = heavier(fullest[shade], c)
		}
	}
	var family, flat cell
	for middle := range shades {
		var sum, most cell
		for shade := range shades {
			if related(shade, middle) {
				sum.add(shades[shade])
				most = heavier(most, fullest[shade])
			}
		}
		if sum.weight > family.weight {
			family, flat = sum, most
		}
	}
	switch {
	case family.weight == 0:
		return pixel.Clear
	case 4*flat.weight >= family.weight:
		return flat.mean()
	}
	return family.mean()
}

func related(a, b int) bool {
	gap := max(a-b, b-a)
	return gap <= 1 || gap == hues-1 && min(a, b) == 0
}

// shadeOf returns a colour's place around the wheel of hues, or a number well past those for a grey.
func shadeOf(c int32) int32 {
	r, g, b := Red(c), Green(c), Blue(c)
	high, low := max(r, g, b), min(r, g, b)
	chroma := high - low
	if chroma < leastChroma {
		return firstGrey + (high+low)*greys/512
	}
	sixths := 4*chroma + r - g // of the wheel, times the chroma
	if high == r {
		sixths = 6*chroma + g - b
	} else if high == g {
		sixths = 2*chroma + b - r
	}
	return (sixths*hues/6 + chroma/2) / chroma % hues
}
