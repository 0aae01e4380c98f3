package vp8lenc

import (
	"slices"
	"unsafe"
)

// A palette collects up to 256 of the runtime's colours, and then numbers them.
type palette struct {
	colours []uint32
	table   [1 << 11]paletteSlot
}

type paletteSlot struct {
	colour uint32
	index  uint8
	used   bool
}

func (p *palette) find(c uint32) *paletteSlot {
	for i := c * 0x9e3779b1 >> 21; ; i++ {
		if s := &p.table[i%uint32(len(p.table))]; s.colour == c || !s.used {
			return s
		}
	}
}

func unsigned(pix []int32) []uint32 {
	return unsafe.Slice((*uint32)(unsafe.Pointer(unsafe.SliceData(pix))), len(pix))
}

// collect reports false once there are too many colours.
func (p *palette) collect(pix []uint32) bool {
	for i := 0; i < len(pix); i = runEnd(pix, i) + 1 {
		if s := p.find(pix[i]); !s.used {
			if len(p.colours) == 256 {
				return false
			}
			s.colour, s.used, p.colours = pix[i], true, append(p.colours, pix[i])
		}
	}
	return true
}

// number puts the colours in order, which makes the steps between them small.
func (p *palette) number() {
	slices.Sort(p.colours)
	for i, c := range p.colours {
		p.find(c).index = uint8(i)
	}
}

// packing returns the logarithm of how many indices share a pixel.
func (p *palette) packing() (shift int) {
	for shift < 3 && len(p.colours) <= 1<<(4>>shift) {
		shift++
	}
	return shift
}

// index stores a row's indices, in green.
func (p *palette) index(dst, row []uint32) {
	shift := p.packing() & 3
	depth, each := 8>>shift, 1<<shift
	for x := 0; x < len(row); {
		index, end := uint32(p.find(row[x]).index), runEnd(row, x)+1
		for x < end {
			if part := x & (each - 1); part > 0 {
				dst[x>>shift] |= index << ((8 + part*depth) & 31)
			} else if dst[x>>shift] = opaqueBlack | index<<8; end-x >= 2*each {
				whole := dst[x>>shift : end>>shift]
				c := opaqueBlack | index*(255/(1<<depth-1))<<8
				for i := range whole {
					whole[i] = c
				}
				x += len(whole)<<shift - 1
			}
			x++
		}
	}
}

// steps returns the palette as it is stored.
func (p *palette) steps() []uint32 {
	steps, previous := make([]uint32, len(p.colours)), uint32(0)
	for i, c := range p.colours {
		steps[i], previous = subtract(c^opaqueBlack, previous), c^opaqueBlack
	}
	return steps
}
