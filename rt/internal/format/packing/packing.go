// Package packing puts pixels in rows of bytes as lossless formats have them, and
// chooses the smallest way to do so.
package packing

import (
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/palette"
	"github.com/imagen2go/imagen2go/rt/internal/simd/pngrow"
)

// A Layout is a way to store pixels.
type Layout struct {
	Channels int          // grey or an index; grey and alpha; RGB; or RGBA
	Depth    int          // bits in each channel
	Colours  *palette.Set // if it is indexed
}

// RowBytes returns the size of a row, which ends on a whole byte.
func (l Layout) RowBytes(width int) int { return (width*l.Channels*l.Depth + 7) / 8 }

// Put stores pixels as a file has them.
func (l Layout) Put(dst []byte, src []int32) {
	if l.Depth == 8 {
		l.putBytes(dst, src)
		return
	}
	var values [512]byte
	for part := range slices.Chunk(src, len(values)) {
		l.putBytes(values[:], part)
		clear(values[len(part):])
		packBits(dst[:l.RowBytes(len(part))], values[:], l.Depth)
		dst = dst[l.RowBytes(len(part)):]
	}
}

// putBytes stores a byte for each channel of each pixel.
func (l Layout) putBytes(dst []byte, src []int32) {
	switch {
	case l.Colours != nil:
		l.Colours.PutIndices(dst, src)
	case l.Channels == 1:
		for x, c := range src {
			dst[x] = byte(c)
		}
	case l.Channels == 2:
		for x, c := range src {
			dst[2*x], dst[2*x+1] = byte(c), ^byte(c>>24)
		}
	case l.Channels == 3:
		pngrow.PutRGB(dst, src)
	default:
		pngrow.PutRGBA(dst, src)
	}
}

// packBits fills dst with the low bits of values, with the first highest.
func packBits(dst, values []byte, depth int) {
	count, mask := 8/depth, byte(1)<<depth-1
	for i := range dst {
		var packed byte
		for _, value := range values[i*count:][:count] {
			packed = packed<<(depth&7) | value&mask
		}
		dst[i] = packed
	}
}

// LookUp stores the colours of indices that have 1, 2, 4 or 8 bits, with the first highest.
func LookUp(dst []int32, src []byte, depth int, colours *[256]int32) {
	if depth == 8 {
		for x, index := range src[:len(dst)] {
			dst[x] = colours[index]
		}
		return
	}
	for x := range dst {
		at := x * depth
		dst[x] = colours[src[at>>3]<<(at&7)>>((8-depth)&7)]
	}
}
