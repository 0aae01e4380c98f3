package vp8enc

import (
	"cmp"

	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// Pictures are in BT.601 YCbCr of limited range, with luma from 16 to 235 and a chroma sample in the middle of each 2 by 2 pixels.

// samples are a macroblock's 16 rows of luma, and then 8 rows that have blue and red chroma side by side.
type samples = [24][16]uint8

// load fills two banks from the macroblock at a place in a strip. It reports false if none of it can be seen.
func load(luma, chroma *bank, strip pixel.Grid, left, top int) bool {
	var s samples
	if left+16 > strip.Width || top+16 > strip.Height || convert(&s, strip.Pix[top*strip.Width+left:], strip.Width)&pixel.Clear != 0 {
		var square [256]int32
		for y := range 16 { // the last row and column repeat
			row := strip.Row(min(top+y, strip.Height-1))
			for x := copy(square[16*y:][:16], row[left:]); x < 16; x++ {
				square[16*y+x] = row[len(row)-1]
			}
		}
		if !fillUnseen(&square) {
			return false
		}
		if convert(&s, square[:], 16)&pixel.Clear != 0 {
			weighChroma(&s, &square)
		}
	}
	if useAVX2 {
		spreadAVX2(luma, chroma, &s)
	} else {
		spreadGo(luma, chroma, &s)
	}
	return true
}

// fillUnseen gives clear pixels the mean colour of the others in their block, or else in the
// macroblock, which is cheap to code. It reports whether there are any others.
func fillUnseen(square *[256]int32) bool {
	var blocks [16]colourSum
	var whole colourSum
	blockOf := func(i int) *colourSum { return &blocks[i>>4&12|i>>2&3] }
	for i, c := range square {
		if c&pixel.Clear != pixel.Clear {
			*blockOf(i) += colourSum(c&0xff0000)<<16 | colourSum(c&0xff00)<<8 | colourSum(c&255) | 1<<48
		}
	}
	for _, b := range blocks {
		whole += b
	}
	if seen := whole >> 48; seen == 0 || seen == 256 {
		return seen > 0
	}
	for b, sum := range blocks {
		mean := cmp.Or(sum, whole).mean()
		for i := range 16 {
			if c := &square[b&12<<4|i&12<<2|b&3<<2|i&3]; *c&pixel.Clear == pixel.Clear {
				*c = pixel.Clear | mean
			}
		}
	}
	return true
}

// A colourSum has 16 bits each for a number of pixels, and their red, green and blue.
type colourSum uint64

func (s colourSum) mean() int32 {
	part := func(shift int) int32 { return int32(s>>shift&0xffff) / int32(s>>48) }
	return part(32)<<16 | part(16)<<8 | part(0)
}

// weighChroma keeps a colour that can hardly be seen from tinting its neighbours.
func weighChroma(dst *samples, square *[256]int32) {
	for y := range 8 {
		for x := range 8 {
			at := 32*y + 2*x
			four := [...]int32{square[at], square[at+1], square[at+16], square[at+17]}
			if differ := (four[0] ^ four[1]) | (four[0] ^ four[2]) | (four[0] ^ four[3]); differ&pixel.Clear == 0 || differ&^pixel.Clear == 0 {
				continue
			}
			var red, green, blue, total int32
			for _, c := range four {
				weight := 256 - c>>24&255
				red, green, blue, total = red+c>>16&255*weight, green+c>>8&255*weight, blue+c&255*weight, total+weight
			}
			dst[16+y][x], dst[16+y][8+x] = chromaOf(4*red/total, 4*green/total, 4*blue/total)
		}
	}
}

// chromaOf takes the sums of four pixels.
func chromaOf(r, g, b int32) (cb, cr uint8) {
	return uint8((28784*b - 9714*r - 19070*g + 257<<17) >> 18), uint8((28784*r - 24103*g - 4681*b + 257<<17) >> 18)
}

// convert fills dst from 16 by 16 pixels, and returns the bits that any of them has.
func convert(dst *samples, pix []int32, stride int) int32 {
	if pix = pix[:15*stride+16]; useAVX2 {
		return convertAVX2(dst, pix, stride)
	}
	return convertGo(dst, pix, stride)
}

func convertGo(dst *samples, pix []int32, stride int) (bits int32) {
	for y := range 8 {
		for x := range 8 {
			var red, green, blue int32
			for i := range 4 {
				c := pix[(2*y+i>>1)*stride+2*x+i&1]
				r, g, b := c>>16&255, c>>8&255, c&255
				dst[2*y+i>>1][2*x+i&1] = uint8((16829*r + 33039*g + 6416*b + 33<<15) >> 16)
				red, green, blue, bits = red+r, green+g, blue+b, bits|c
			}
			dst[16+y][x], dst[16+y][8+x] = chromaOf(red, green, blue)
		}
	}
	return bits
}

// spreadGo gives each block a lane.
func spreadGo(luma, chroma *bank, s *samples) {
	for i := range 16 {
		for lane := range 16 {
			x, y := lane%4*4+i%4, lane/4*4+i/4
			luma[i][lane], chroma[i][lane] = int16(s[y][x]), int16(s[16+y%8][x])
		}
	}
}
