package raster

import (
	"math"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/elementary"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
)

// A BlurHash is the first few terms of a picture's cosine transform, in linear light, as
// digits of base 83. The transform is separable, so each row is first reduced to one term
// for each wave across, and only those are multiplied by the waves down.

const wavesAcross, wavesDown = 4, 3

// A term has red, green and blue.
type term [3]float64

func (t *term) add(other term, scale float64) {
	t[0] += float64(other[0] * scale)
	t[1] += float64(other[1] * scale)
	t[2] += float64(other[2] * scale)
}

// BlurHash returns an image's BlurHash of 4 by 3 components. As in other encoders, transparency is ignored.
func BlurHash(img *Image) string {
	var terms []term
	bitmap.Use(img, nil, func(j *job.Job, r *recipe.Recipe) { terms = cosineTerms(j, r) })
	mean, waves := terms[0], terms[1:]
	// The encoder on npm scales by the highest term, and not by the one furthest from zero.
	highest := math.Inf(-1)
	for _, t := range waves {
		highest = max(highest, t[0], t[1], t[2])
	}
	scale := floorWithin(float64(highest*166)-0.5, 82)
	hash := appendBase83(nil, wavesAcross-1+9*(wavesDown-1), 1)
	hash = appendBase83(hash, scale, 1)
	hash = appendBase83(hash, levelOfLight(mean[0])<<16|levelOfLight(mean[1])<<8|levelOfLight(mean[2]), 4)
	for _, t := range waves {
		packed := 0
		for _, amount := range t {
			root := math.Copysign(math.Sqrt(math.Abs(amount)/(float64(scale+1)/166)), amount)
			packed = 19*packed + floorWithin(float64(root*9)+9.5, 18)
		}
		hash = appendBase83(hash, packed, 2)
	}
	return string(hash)
}

// cosineTerms adds the rows up in order, so that the sums do not depend on the strips or the cores.
func cosineTerms(j *job.Job, r *recipe.Recipe) []term {
	wave := func(number, at, length int) float64 {
		return elementary.Cos(math.Pi * float64(number) * float64(at) / float64(length))
	}
	var light [256]float64
	for level := range light {
		light[level] = lightOfLevel(level)
	}
	across := job.Make[[wavesAcross]float64](j, r.Width)
	for x := range across {
		for i := range wavesAcross {
			across[x][i] = wave(i, x, r.Width)
		}
	}
	terms, y := make([]term, wavesAcross*wavesDown), 0
	for strip := range allStrips(j, r) {
		rows := make([][wavesAcross]term, strip.Height)
		parallel.Rows(strip.Height, 4*strip.Width, func(from, to int) {
			for i := from; i < to; i++ {
				rows[i] = reduceRow(strip.Row(i), across, &light)
			}
		})
		for _, row := range rows {
			for k := range wavesDown {
				down := wave(k, y, r.Height) / (float64(r.Width) * float64(r.Height))
				for i, sum := range row {
					terms[k*wavesAcross+i].add(sum, down*float64(min(k+i+1, 2))) // all but the mean count double
				}
			}
			y++
		}
	}
	return terms
}

// reduceRow takes a channel at a time, so that its four sums stay in registers.
func reduceRow(row []int32, across [][wavesAcross]float64, light *[256]float64) (sums [wavesAcross]term) {
	for channel := range 3 {
		var a, b, c, d float64
		for x, p := range row {
			l, waves := light[byte(p>>(16-8*channel))], &across[x]
			a, b, c, d = a+l, b+float64(l*waves[1]), c+float64(l*waves[2]), d+float64(l*waves[3])
		}
		sums[0][channel], sums[1][channel], sums[2][channel], sums[3][channel] = a, b, c, d
	}
	return sums
}

// lightOfLevel and levelOfLight are sRGB's curve.
func lightOfLevel(level int) float64 {
	v := float64(level) / 255
	if v <= 0.04045 {
		return v / 12.92
	}
	return elementary.Pow((v+0.055)/1.055, 2.4)
}

func levelOfLight(light float64) int {
	v := light * 12.92
	if light > 0.0031308 {
		v = float64(1.055*elementary.Pow(light, 1/2.4)) - 0.055
	}
	return floorWithin(float64(v*255)+0.5, 255)
}

func floorWithin(x, most float64) int { return int(min(max(x, 0), most)) }

func appendBase83(out []byte, value, digits int) []byte {
	const alphabet = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz#$%*+,-.:;=?@[]^_{|}~"
	if digits > 1 {
		out = appendBase83(out, value/83, digits-1)
	}
	return append(out, alphabet[value%83])
}
