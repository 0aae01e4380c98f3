// Package tilt turns a picture by any angle.
package tilt

import (
	"image"
	"math"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
)

// A place in the source is held in fixed point, which rounds alike on every
// processor. Its top weightBits of fraction weigh the pixels around it.
const (
	placeBits  = 30
	weightBits = 8
)

// Size returns that of a picture once it is turned.
func Size(r *recipe.Recipe, sin, cos float64) (width, height int64) {
	w, h := float64(r.Width), float64(r.Height)
	return side(w, h, sin, cos), side(h, w, sin, cos)
}

// By returns r turned clockwise, on a canvas of one colour. It needs all of r.
func By(r *recipe.Recipe, sin, cos float64, colour int32) *recipe.Recipe {
	width, height := Size(r, sin, cos)
	shape := recipe.Shape{Width: int(width), Height: int(height), Opaque: r.Opaque && colour&pixel.Clear == 0}
	fixed := func(v float64) int64 { return int64(math.Round(v * (1 << placeBits))) }
	const half = 1 << (placeBits - weightBits - 1) // rounds the weights
	stepX, stepY, dx := fixed(cos), fixed(-sin), float64(1-width)/2

	return recipe.New(shape, func(j *job.Job, part image.Rectangle) pixel.Reader {
		src, _ := r.Grid(j, r.Bounds())
		next, left := part.Min.Y, int64(part.Min.X)
		return func(strip pixel.Grid) {
			parallel.Rows(strip.Height, 4*strip.Width, func(from, to int) {
				for y := from; y < to; y++ {
					dy := float64(2*int64(next+y)+1-height) / 2
					atX := fixed(float64(dx*cos)+float64(dy*sin)+float64(float64(src.Width-1)/2)) + half + left*stepX
					atY := fixed(float64(dy*cos)-float64(dx*sin)+float64(float64(src.Height-1)/2)) + half + left*stepY
					row := strip.Row(y)
					for x := range row {
						row[x] = bilinear(&src, atX, atY, colour)
						atX, atY = atX+stepX, atY+stepY
					}
				}
			})
			next += strip.Height
		}
	}, r)
}

// side returns the pixels that a side needs once it is turned. An
// overhang too small to see does not earn another.
func side(length, other, sin, cos float64) int64 {
	return int64(math.Ceil(float64(length*math.Abs(cos)) + float64(other*math.Abs(sin)) - 1e-3))
}

// bilinear returns the colour at a place in src, which has outside all around it.
func bilinear(src *pixel.Grid, atX, atY int64, outside int32) int32 {
	x, y := atX>>placeBits, atY>>placeBits
	w, h := int64(src.Width), int64(src.Height)
	if x < -1 || y < -1 || x >= w || y >= h {
		return outside
	}
	at := func(x, y int64) int32 {
		if uint64(x) >= uint64(w) || uint64(y) >= uint64(h) {
			return outside
		}
		return src.Pix[y*w+x]
	}
	a, b, c, d := at(x, y), at(x+1, y), at(x, y+1), at(x+1, y+1)

	const one, drop = 1 << weightBits, placeBits - weightBits
	right, down := uint64(atX>>drop)%one, uint64(atY>>drop)%one
	wa, wb, wc, wd := (one-right)*(one-down), right*(one-down), (one-right)*down, right*down
	if ((a^b)|(a^c)|(a^d))>>24 == 0 {
		// With equal alphas there is no division, and two channels share a product.
		const round = one * one / 2 * (1<<32 | 1)
		pair := func(p int32) uint64 { return uint64(p&0xff0000)<<16 | uint64(p&0xff) }
		redBlue := pair(a)*wa + pair(b)*wb + pair(c)*wc + pair(d)*wd + round
		green := channel(a, 8)*wa + channel(b, 8)*wb + channel(c, 8)*wc + channel(d, 8)*wd + round
		return a&pixel.Clear | int32(redBlue>>32&0xff0000|green>>8&0xff00|redBlue>>16&0xff)
	}
	wa, wb, wc, wd = wa*channel(^a, 24), wb*channel(^b, 24), wc*channel(^c, 24), wd*channel(^d, 24)
	total := wa + wb + wc + wd
	if total == 0 {
		return a | pixel.Clear
	}
	level := func(shift int) int32 {
		return int32((channel(a, shift)*wa+channel(b, shift)*wb+channel(c, shift)*wc+channel(d, shift)*wd+total/2)/total) << shift
	}
	return ^int32((total+one*one/2)/(one*one))<<24 | level(16) | level(8) | level(0)
}

func channel(colour int32, shift int) uint64 { return uint64(colour >> shift & 255) }
