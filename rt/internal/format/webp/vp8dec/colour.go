package vp8dec

import "github.com/imagen2go/imagen2go/rt/internal/simd"

// Lossy pictures are in BT.601 YCbCr of limited range, with luma from 16 to
// 235 and a chroma sample in the middle of each 2 by 2 pixels.

// Grain is the width of a macroblock. Rows are made in multiples of it.
const Grain = 16

// Colours makes the part of row y that starts at the column left. It interpolates
// chroma between the four nearest samples. There is an alpha for each colour.
func (d *Decoder) Colours(dst []int32, alpha []uint8, left, y int) error {
	err := d.reach(y)
	if err == nil {
		d.convert(dst, alpha, left, y)
	}
	return err
}

func (d *Decoder) convert(dst []int32, alpha []uint8, left, y int) {
	if d.chromas == nil {
		d.chromas = make([]int16, Grain*(d.columns+2))
	}
	first, end := left/Grain, (left+len(dst))/Grain
	from, to := max(first-1, 0), min(end+1, d.columns)
	near, far := y/2, min(max(y/2+y&1*2-1, 0), (d.size.Y-1)/2)
	nears, fars := d.tileRow(near / 8)[1+from:1+to], d.tileRow(far / 8)[1+from:1+to]
	if blended := d.chromas[Grain*(1+from):]; simd.AVX2() {
		blendAVX2(&blended[0], &nears[0][near%8], &fars[0][far%8], len(nears))
	} else {
		blendGo(blended, nears, fars, near%8, far%8)
	}
	last := Grain + (d.size.X-1)&^1
	copy(d.chromas[Grain-2:Grain], d.chromas[Grain:])
	copy(d.chromas[last+2:last+4], d.chromas[last:])

	tiles, chromas := d.tileRow(y / 16)[1+first:1+end], d.chromas[Grain*(1+first)-2:]
	if simd.AVX2() {
		coloursAVX2(&dst[0], &tiles[0][y%16], &chromas[0], &alpha[:len(dst)][0], len(tiles))
	} else {
		coloursGo(dst, tiles, y%16, chromas, alpha)
	}
}

// blendGo makes pairs of Cb and Cr, in quarters, between two rows.
func blendGo(dst []int16, nears, fars []tile, near, far int) {
	for t := range nears {
		pairs, a, b := dst[Grain*t:][:Grain], nears[t][near][16:], fars[t][far][16:]
		for i := range pairs {
			pairs[i&7*2+i>>3] = 3*int16(a[i]) + int16(b[i]) - 4*128
		}
	}
}

// coloursGo takes chroma from one pair before the first pixel's.
func coloursGo(dst []int32, tiles []tile, y int, chromas []int16, alpha []uint8) {
	for x := range dst {
		own, other := chromas[x&^1+2:][:2], chromas[x&^1+x&1*4:][:2]
		u, v := int(3*own[0]+other[0]), int(3*own[1]+other[1]) // in sixteenths
		grey := 76309*(int(tiles[x/Grain][y][x%Grain])-16) + 1<<15
		dst[x] = int32(^alpha[x])<<24 | int32(clamp((grey+6537*v)>>16))<<16 |
			int32(clamp((grey-1605*u-3330*v)>>16))<<8 | int32(clamp((grey+8263*u)>>16))
	}
}
