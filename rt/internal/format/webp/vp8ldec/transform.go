package vp8ldec

import "github.com/imagen2go/imagen2go/rt/internal/simd"

// The kinds of transform (section 3.5).
const (
	predictorKind = iota
	colourKind
	greenKind
	paletteKind
	kinds
)

// A transform undoes one on row y, and returns memory of its own. It gets every row, in order.
type transform func(src []uint32, y int) []uint32

func newRow(width int) []uint32 { return make([]uint32, width, width+padding) }

// add adds each channel by itself.
func add(a, b uint32) uint32 { return (a&0x7f7f7f7f + b&0x7f7f7f7f) ^ (a^b)&0x80808080 }

func addGreen(width int) transform {
	dst := newRow(width)
	return func(src []uint32, _ int) []uint32 {
		if simd.AVX2() {
			addGreenAVX2(&dst[0], &src[0], width)
			return dst
		}
		for x, argb := range src {
			dst[x] = add(argb, argb>>8&255*0x10001)
		}
		return dst
	}
}

// mixColours adds shares of green to red and blue, and then of red to blue.
func mixColours(width int, tiles tiling) transform {
	dst := newRow(width)
	share := func(factor, channel uint32) uint32 { return uint32(int32(int8(factor)) * int32(int8(channel)) >> 5) }
	return func(src []uint32, y int) []uint32 {
		row := tiles.row(y)
		if simd.AVX2() {
			mixColoursAVX2(&dst[0], &src[0], width, &row[0], tiles.bits)
			return dst
		}
		for x, argb := range src {
			factors := row[x>>tiles.bits]
			red := argb>>16 + share(factors, argb>>8)
			blue := argb + share(factors>>8, argb>>8) + share(factors>>16, red)
			dst[x] = argb&0xff00ff00 | red&255<<16 | blue&255
		}
		return dst
	}
}

// lookUp replaces indices by colours. With few of those, a green holds several
// indices, so it also returns how wide the rows that it takes are.
func lookUp(width int, deltas []uint32) (transform, int) {
	var palette [256]uint32 // the rest is transparent
	var last uint32
	for i, delta := range deltas {
		last = add(last, delta)
		palette[i] = last
	}
	dst, bits := newRow(width), 0
	for bits < 3 && len(deltas) <= 1<<(4>>bits) {
		bits++
	}
	if bits == 0 {
		return func(src []uint32, _ int) []uint32 {
			if simd.AVX2() {
				lookUpAVX2(&dst[0], &src[0], width, &palette)
				return dst
			}
			for x, argb := range src {
				dst[x] = palette[argb>>8&255]
			}
			return dst
		}, width
	}
	bundles, each := new([256][padding]uint32), 8>>bits
	for green := range bundles {
		for i := range 1 << bits {
			bundles[green][i] = palette[green>>(i*each)&(1<<each-1)]
		}
	}
	return func(src []uint32, _ int) []uint32 {
		unbundle(dst[:cap(dst)], src, bundles, 1<<bits)
		return dst
	}, tilesIn(width, bits)
}

func unbundle(dst, src []uint32, bundles *[256][padding]uint32, step int) {
	for x, argb := range src {
		to, from := (*[padding]uint32)(dst[x*step:]), &bundles[argb>>8&255]
		low, high := [4]uint32(from[:]), [4]uint32(from[4:])
		*(*[4]uint32)(to[:]), *(*[4]uint32)(to[4:]) = low, high
	}
}
