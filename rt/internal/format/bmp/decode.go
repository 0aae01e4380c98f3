package bmp

import (
	"math/bits"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

const transparent = -1 << 24

// A palette is black past the colours that a file gives.
type palette [256]int32

// Decode returns the pixels. The caller must have accepted their number.
func (f *File) Decode() (pixel.Grid, error) {
	colours, body, err := f.split()
	if err != nil {
		return pixel.Grid{}, err
	}
	if f.runLength() {
		return f.decodeRuns(body, colours)
	}
	// The last row may lack its padding.
	stride, rowSize := rowStride(f.Width, f.Depth), (f.Width*f.Depth+7)/8
	if len(body) < stride*(f.Height-1)+rowSize {
		return pixel.Grid{}, format.ErrTruncated
	}
	pixels, read := pixel.NewGrid(f.Width, f.Height), f.rowReader(colours)
	parallel.Rows(f.Height, f.Width, func(from, to int) {
		for y := from; y < to; y++ {
			read(f.row(pixels, y), body[y*stride:])
		}
	})
	pixels.Opaque = f.Depth <= 8 || f.Depth == 24 && !f.masked() || f.masks[3] == 0 || !f.alphaIsCertain() && dropUnusedAlpha(pixels)
	return pixels, nil
}

// alphaIsCertain reports whether a file declares alpha twice, by a mask and by a v5
// header. Only then is a wholly transparent picture believed.
func (f *File) alphaIsCertain() bool { return f.masked() && f.paletteAt >= fileHeaderSize+v5Size }

func rowStride(width, depth int) int { return (width*depth + 31) / 32 * 4 }

// row returns the place of the file's nth row.
func (f *File) row(pixels pixel.Grid, n int) []int32 {
	if f.topDown {
		return pixels.Row(n)
	}
	return pixels.Row(f.Height - 1 - n)
}

// split returns the palette and the coded pixels.
func (f *File) split() (*palette, []byte, error) {
	count, at, entry := f.colours, f.pixelsAt, int64(f.entrySize)
	if f.Depth <= 8 && (count == 0 || count > 1<<f.Depth) {
		count = 1 << f.Depth
	}
	if at < f.paletteAt { // some writers leave the offset out
		at = f.paletteAt + count*entry
	}
	if at > int64(len(f.data)) {
		return nil, nil, format.ErrTruncated
	}
	if count = min(count, (at-f.paletteAt)/entry, 256); count == 0 && f.Depth <= 8 {
		return nil, nil, format.Damaged("no palette")
	}
	var colours palette
	for i := range count {
		colours[i] = bgr(f.data[f.paletteAt+i*entry:])
	}
	return &colours, f.data[at:], nil
}

func bgr(p []byte) int32 { return int32(p[2])<<16 | int32(p[1])<<8 | int32(p[0]) }

func (f *File) rowReader(colours *palette) func(dst []int32, src []byte) {
	depth := f.Depth
	switch {
	case depth <= 8:
		return func(dst []int32, src []byte) {
			for x := range dst {
				bit := x * depth
				dst[x] = colours[src[bit>>3]<<(bit&7)>>(8-depth)]
			}
		}
	case depth == 24 && !f.masked():
		return func(dst []int32, src []byte) {
			for x := range dst {
				dst[x] = bgr(src[3*x:])
			}
		}
	case depth == 32 && f.masks == [4]uint32{0xff0000, 0xff00, 0xff, 0xff000000}:
		return func(dst []int32, src []byte) {
			for x := range dst {
				dst[x] = int32(le.Uint32(src[4*x:])) ^ transparent
			}
		}
	}
	return f.fieldReader()
}

func (f *File) fieldReader() func(dst []int32, src []byte) {
	red, green, blue, alpha := newField(f.masks[0]), newField(f.masks[1]), newField(f.masks[2]), newField(f.masks[3])
	size := f.Depth / 8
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

// dropUnusedAlpha makes a wholly transparent picture opaque, and reports whether
// it did: many writers fill the fourth byte with zeros.
func dropUnusedAlpha(pixels pixel.Grid) bool {
	for _, c := range pixels.Pix {
		if c&transparent != transparent {
			return false
		}
	}
	for i := range pixels.Pix {
		pixels.Pix[i] &^= transparent
	}
	return true
}
