package vp8dec

import (
	"bytes"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/simd"
)

// A planar is two rows of luma, and one of each chroma.
type planar struct{ upper, lower, cb, cr []uint8 }

func (p planar) tiles(from, to int) planar {
	from, to = Grain*from, Grain*to
	return planar{p.upper[from:to], p.lower[from:to], p.cb[from/2 : to/2], p.cr[from/2 : to/2]}
}

// Samples makes the part of rows y and y+1 that starts at the column left, in YCbCr
// of full range. The first is even. Each chroma has one row for the two.
//
// Beside a sharp edge between strong colours, samples stand for colours that have to
// be clipped. Averaging them unclipped would tint a shrink, so there they are made
// again from the colours.
func (d *Decoder) Samples(upper, lower, cb, cr []uint8, left, y int) error {
	if err := d.reach(y + 1); err != nil {
		return err
	}
	if d.clipped == nil {
		d.clipped, d.colours, d.opaque = make([]bool, d.columns), make([]int32, 2*Grain*d.columns), bytes.Repeat([]byte{255}, Grain*d.columns)
	}
	count := len(upper) / Grain
	dst := planar{upper, lower, cb, cr}.tiles(0, count)
	tiles, clipped := d.tileRow(y / 16)[1+left/Grain:][:count], d.clipped[:count]
	if simd.AVX2() {
		samplesAVX2(&dst.upper[0], &dst.lower[0], &dst.cb[0], &dst.cr[0], &clipped[0], &tiles[0][y%16], &tiles[0][y%16/2], count)
	} else {
		samplesGo(dst, clipped, tiles, y%16)
	}
	for to := 0; ; {
		skipped := slices.Index(clipped[to:], true)
		if skipped < 0 {
			return nil
		}
		from := to + skipped
		for to = from; to < count && clipped[to]; {
			to++
		}
		d.recode(dst.tiles(from, to), left+Grain*from, y)
	}
}

// times multiplies by so many 32768ths.
func times(v, factor int) int { return (v*factor + 1<<14) >> 15 }

func samplesGo(dst planar, clipped []bool, tiles []tile, y int) {
	const tolerance = 3
	stretch := func(v uint8, from, gain int) int { return int(v) - from + times(int(v)-from, gain) }
	clear(clipped)
	for x := range dst.cb {
		t := &tiles[x/8]
		u, v := stretch(t[y/2][16+x%8], 128, 4535), stretch(t[y/2][24+x%8], 128, 4535)
		dst.cb[x], dst.cr[x] = clamp(128+u), clamp(128+v)
		darkest, lightest := 255, 0
		for i := 2 * x; i < 2*x+2; i++ {
			dst.upper[i], dst.lower[i] = clamp(stretch(t[y][i%16], 16, 5387)), clamp(stretch(t[y+1][i%16], 16, 5387))
			darkest, lightest = min(darkest, int(dst.upper[i]), int(dst.lower[i])), max(lightest, int(dst.upper[i]), int(dst.lower[i]))
		}
		red, green, blue := v+times(v, 13173), times(u, -11277)+times(v, -23401), u+times(u, 25297)
		if min(max(red, green, blue)-tolerance, 255) > 255-lightest || min(-min(red, green, blue)-tolerance, 255) > darkest {
			clipped[x/8] = true
		}
	}
}

func (d *Decoder) recode(dst planar, left, y int) {
	width := len(dst.upper)
	d.convert(d.colours[:width], d.opaque, left, y)
	d.convert(d.colours[width:2*width], d.opaque, left, min(y+1, d.size.Y-1))
	if simd.AVX2() {
		recodeAVX2(&dst.upper[0], &dst.lower[0], &dst.cb[0], &dst.cr[0], &d.colours[0], width/Grain)
	} else {
		recodeGo(dst, d.colours)
	}
}

func recodeGo(dst planar, colours []int32) {
	for x := range dst.cb {
		var red, green, blue int
		for y, row := range [][]uint8{dst.upper, dst.lower} {
			for i := 2 * x; i < 2*x+2; i++ {
				c := int(colours[y*len(row)+i])
				r, g, b := c>>16&255, c>>8&255, c&255
				row[i], red, green, blue = uint8((9798*r+19234*g+3736*b+1<<14)>>15), red+r, green+g, blue+b
			}
		}
		dst.cb[x] = clamp(128 + (16384*blue-10855*green-5529*red+1<<16)>>17)
		dst.cr[x] = clamp(128 + (16384*red-13720*green-2664*blue+1<<16)>>17)
	}
}
