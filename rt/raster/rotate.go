package raster

import (
	"math"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/elementary"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/ops/resample"
)

// FlipH returns an image with left and right exchanged.
func FlipH(img *Image) *Image { return reorient(img, bitmap.MirrorAcross) }

// FlipV returns an image with top and bottom exchanged.
func FlipV(img *Image) *Image { return reorient(img, bitmap.MirrorDown) }

func reorient(img *Image, o bitmap.Orientation) *Image {
	return withPixels(img, o.Upright(bitmap.Read(img)))
}

// Rotate returns an image turned clockwise. Quarter turns are exact. For other
// angles the canvas grows to fit, and colour fills its corners.
func Rotate(img *Image, degrees float64, colour int32) *Image {
	if math.IsNaN(degrees) || math.IsInf(degrees, 0) {
		fault.Raise("cannot rotate by %v degrees: the angle must be a finite number", degrees)
	}
	switch degrees = math.Mod(degrees, 360); degrees {
	case 0:
		return Copy(img)
	case 90, -270:
		return reorient(img, bitmap.TurnRight)
	case 180, -180:
		return reorient(img, bitmap.TurnHalf)
	case 270, -90:
		return reorient(img, bitmap.TurnLeft)
	}
	radians := degrees * (math.Pi / 180)
	return withPixels(img, tilt(img, elementary.Sin(radians), elementary.Cos(radians), colour))
}

// A place in the source is held in fixed point, which rounds alike on every
// processor. Its top tiltWeightBits of fraction weigh the pixels around it.
const (
	tiltPlaceBits  = 30
	tiltWeightBits = 8
)

func tilt(img *Image, sin, cos float64, colour int32) pixel.Grid {
	w, h := float64(img.Width()), float64(img.Height())
	width, height := tiltedSide(w, h, sin, cos), tiltedSide(h, w, sin, cos)
	checkSize(width, height)
	src, dst := bitmap.Read(img), pixel.NewGrid(int(width), int(height))
	dst.Opaque = src.Opaque && Alpha(colour) == 255

	fixed := func(v float64) int64 { return int64(math.Round(v * (1 << tiltPlaceBits))) }
	const half = 1 << (tiltPlaceBits - tiltWeightBits - 1) // rounds the weights
	stepX, stepY, dx := fixed(cos), fixed(-sin), float64(1-width)/2
	parallel.Rows(dst.Height, 4*dst.Width, func(from, to int) {
		for y := from; y < to; y++ {
			dy := float64(2*int64(y)+1-height) / 2
			atX := fixed(float64(dx*cos)+float64(dy*sin)+float64((w-1)/2)) + half
			atY := fixed(float64(dy*cos)-float64(dx*sin)+float64((h-1)/2)) + half
			row := dst.Row(y)
			for x := range row {
				row[x] = bilinear(&src, atX, atY, colour)
				atX, atY = atX+stepX, atY+stepY
			}
		}
	})
	return dst
}

// tiltedSide returns the pixels that a side needs once it is turned. An
// overhang too small to see does not earn another.
func tiltedSide(side, other, sin, cos float64) int64 {
	return int64(math.Ceil(float64(side*math.Abs(cos)) + float64(other*math.Abs(sin)) - 1e-3))
}

// bilinear returns the colour at a place in src, which has outside all around it.
func bilinear(src *pixel.Grid, atX, atY int64, outside int32) int32 {
	x, y := atX>>tiltPlaceBits, atY>>tiltPlaceBits
	w, h := int64(src.Width), int64(src.Height)
	if x < -1 || y < -1 || x >= w || y >= h {
		return outside
	}
	pixel := func(x, y int64) int32 {
		if uint64(x) >= uint64(w) || uint64(y) >= uint64(h) {
			return outside
		}
		return src.Pix[y*w+x]
	}
	a, b, c, d := pixel(x, y), pixel(x+1, y), pixel(x, y+1), pixel(x+1, y+1)

	const one, drop = 1 << tiltWeightBits, tiltPlaceBits - tiltWeightBits
	right, down := uint64(atX>>drop)%one, uint64(atY>>drop)%one
	wa, wb, wc, wd := (one-right)*(one-down), right*(one-down), (one-right)*down, right*down
	if ((a^b)|(a^c)|(a^d))>>24 == 0 {
		// With equal alphas there is no division, and two channels share a product.
		const round = one * one / 2 * (1<<32 | 1)
		pair := func(p int32) uint64 { return uint64(p&0xff0000)<<16 | uint64(p&0xff) }
		redBlue := pair(a)*wa + pair(b)*wb + pair(c)*wc + pair(d)*wd + round
		green := uint64(Green(a))*wa + uint64(Green(b))*wb + uint64(Green(c))*wc + uint64(Green(d))*wd + round
		return a&^rgbMask | int32(redBlue>>32&0xff0000|green>>8&0xff00|redBlue>>16&0xff)
	}
	wa, wb, wc, wd = wa*uint64(Alpha(a)), wb*uint64(Alpha(b)), wc*uint64(Alpha(c)), wd*uint64(Alpha(d))
	total := wa + wb + wc + wd
	if total == 0 {
		return a | ^rgbMask
	}
	level := func(of func(int32) int32) int32 {
		return int32((uint64(of(a))*wa + uint64(of(b))*wb + uint64(of(c))*wc + uint64(of(d))*wd + total/2) / total)
	}
	return RGBA(level(Red), level(Green), level(Blue), int32((total+one*one/2)/(one*one)))
}
