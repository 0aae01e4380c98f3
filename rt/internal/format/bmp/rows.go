package bmp

import (
	"math/bits"

	"github.com/imagen2go/imagen2go/rt/internal/format/packing"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// A palette is black past the colours that a file gives.
type palette = [256]int32

func bgr(p []byte) int32 { return int32(p[2])<<16 | int32(p[1])<<8 | int32(p[0]) }

func (d *decoder) rowReader(colours *palette, masks [4]uint32) func(dst []int32, src []byte) {
	depth := d.Depth
	switch {
	case depth <= 8:
		return func(dst []int32, src []byte) { packing.LookUp(dst, src, depth, colours) }
	case depth == 24 && !d.masked():
		return func(dst []int32, src []byte) {
			last := len(dst) - 1
			for x := range dst[:last] {
				dst[x] = int32(le.Uint32(src[3*x:3*x+4])) &^ pixel.Clear
			}
			dst[last] = bgr(src[3*last:])
		}
	case depth == 32 && [3]uint32(masks[:]) == [3]uint32{0xff0000, 0xff00, 0xff} && (masks[3] == 0 || masks[3] == 0xff000000):
		alpha := int32(masks[3])
		return func(dst []int32, src []byte) {
			for x := range dst {
				dst[x] = int32(le.Uint32(src[4*x:4*x+4]))&(alpha|0xffffff) ^ alpha
			}
		}
	}
	return d.fieldReader(masks)
}

func (d *decoder) fieldReader(masks [4]uint32) func(dst []int32, src []byte) {
	red, green, blue, alpha := newField(masks[0]), newField(masks[1]), newField(masks[2]), newField(masks[3])
	size := d.Depth / 8
	return func(dst []int32, src []byte) {
		for x := range dst {
			var v uint32
			for i, b := range src[x*size:][:size] {
				v |= uint32(b) << (8 * i)
			}
			dst[x] = red.of(v)<<16 | green.of(v)<<8 | blue.of(v)
			if alpha.mask != 0 {
				dst[x] |= ^alpha.of(v) << 24
			}
		}
	}
}

// A field is the bits of a pixel that hold one channel.
type field struct {
	mask  uint32
	shift int
	scale uint64 // to 255, with 32 bits of fraction
}

func newField(mask uint32) field {
	shift := max(bits.TrailingZeros32(mask), bits.Len32(mask)-16)
	return field{mask, shift, 255 << 32 / uint64(max(mask>>shift, 1))}
}

func (f field) of(pixel uint32) int32 {
	return int32((uint64(pixel&f.mask>>f.shift)*f.scale + 1<<31) >> 32)
}
