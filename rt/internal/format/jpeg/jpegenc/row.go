package jpegenc

import (
	"sync"

	"github.com/imagen2go/imagen2go/rt/internal/simd/tone"
)

// A row of units is converted a tile at a time, to stay in the nearest cache.
const tileWidth = 128

// A rowCoder is the memory for coding a row of units.
type rowCoder struct {
	line   [tileWidth]int32
	luma   [16 * tileWidth]int32
	chroma [2][8 * tileWidth]int32
	full   [2][2][tileWidth]int32 // two lines of each chroma, before they are halved
	lastDC [3]int16
	block  block
	bits   bitWriter
}

var coders = sync.Pool{New: func() any { return new(rowCoder) }}

// encode returns a row of units as a file has it, with a marker after it.
func (c *rowCoder) encode(f *frame, row int, marker byte) []byte {
	side, codings := 8*f.span, codings()
	code := func(component int, samples []int32) {
		kind := min(component, 1)
		nonzero := transform(&c.block, samples, tileWidth, &f.quantisers[kind].scales)
		c.bits.block(&c.block, nonzero, int32(c.block[0]-c.lastDC[component]), &codings[kind])
		c.lastDC[component] = c.block[0]
	}
	c.lastDC = [3]int16{}
	for left := 0; left < f.Width; left += tileWidth {
		width := min(tileWidth, f.across*side-left)
		c.fillTile(f, left, row*side, width)
		for unit := range width / side {
			for y := range f.span {
				for x := range f.span {
					code(0, c.luma[8*y*tileWidth+unit*side+8*x:])
				}
			}
			for i := range f.components - 1 {
				code(1+i, c.chroma[i][8*unit:])
			}
		}
	}
	size := c.bits.size / 8
	return append(c.bits.drain(make([]byte, 0, size+size/32+16)), 0xff, marker)
}

func (c *rowCoder) fillTile(f *frame, left, top, width int) {
	for y := range 8 * f.span {
		line, luma := c.readLine(f, left, top+y, width), c.luma[y*tileWidth:]
		if f.span == 1 {
			convert(luma, c.chroma[0][y*tileWidth:], c.chroma[1][y*tileWidth:], line)
			continue
		}
		convert(luma, c.full[0][y%2][:], c.full[1][y%2][:], line)
		if y%2 == 1 {
			for i := range c.chroma {
				halve(c.chroma[i][y/2*tileWidth:][:width/2], c.full[i][0][:], c.full[i][1][:])
			}
		}
	}
}

// readLine returns pixels on white. Past the picture's edges, the last ones repeat.
func (c *rowCoder) readLine(f *frame, left, y, width int) []int32 {
	src := f.Row(min(y, f.Height-1))[left:min(left+width, f.Width)]
	switch {
	case !f.Opaque:
		tone.Over(c.line[:len(src)], src, 0xffffff)
	case len(src) == width:
		return src
	default:
		copy(c.line[:], src)
	}
	for x := len(src); x < width; x++ {
		c.line[x] = c.line[x-1]
	}
	return c.line[:width]
}
