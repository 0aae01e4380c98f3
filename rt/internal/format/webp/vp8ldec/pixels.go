package vp8ldec

import (
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/simd"
)

const (
	farthest = 1 << 20 // pixels that a copy can reach back

	errCopy = format.Damaged("it copies pixels from outside the picture")
)

// A group is the codes for some tiles of a picture.
type group struct {
	green, red, blue, alpha, distance code

	fixed     uint32 // the channels but green that have only one value
	onlyGreen bool   // they all do
}

// A coded is a picture whose pixels are being read, into a ring that copies can reach
// back through (section 3.6). The ring is a whole number of rows. The kernel knows
// the layout as far as cache.
type coded struct {
	ring             []uint32
	groups           []group
	rowTiles         []uint32 // which group each tile has
	tileBits         int
	cacheShift       int // 32 if there is no cache
	at               int // the next pixel of the ring
	rowStart, rowEnd int
	limit            int // nothing may be written from here on
	length, distance int // of a copy that has yet to be made
	nearby           [120]int32
	cache            [mostCached]uint32

	bits          *bitReader
	tiles         tiling
	width, height int
	y             int // the next row
}

// readRows reads as many rows as there is room for before the ring's end, or fewer.
func (c *coded) readRows(n int) error {
	c.at %= len(c.ring)
	c.rowEnd, c.limit = c.at, c.at+n*c.width
	for ; c.rowEnd < c.limit; c.y++ {
		c.rowStart, c.rowEnd, c.rowTiles = c.rowEnd, c.rowEnd+c.width, c.tiles.row(c.y)
		if err := c.bits.Need(8*c.width + 32); err != nil {
			return err
		}
		if err := c.bits.check(c.readRow()); err != nil {
			return err
		}
	}
	return nil
}

func (c *coded) readRow() error {
	for c.copyBack(); c.at < c.rowEnd; c.copyBack() {
		if simd.AVX2() {
			pixelsAVX2(c, c.bits)
		} else {
			c.pixelsGo(c.bits)
		}
		if done := c.y*c.width + c.at - c.rowStart; c.length > 0 && (c.distance > done || done+c.length > c.width*c.height) {
			return errCopy
		}
	}
	return nil
}

// copyBack makes as much of a copy as the limit allows.
func (c *coded) copyBack() {
	for c.length > 0 && c.at < c.limit {
		dst, from := c.ring[c.at:min(c.at+c.length, c.limit)], c.at-c.distance
		if from < 0 {
			dst = dst[:copy(dst, c.ring[from+len(c.ring):])]
		} else {
			for done := 0; done < len(dst); {
				done += copy(dst[done:], c.ring[from:c.at+done])
			}
		}
		if c.at, c.length = c.at+len(dst), c.length-len(dst); c.cacheShift < 32 {
			// What repeats within the copy leaves the cache as its last turn does.
			for _, argb := range dst[max(len(dst)-c.distance, 0):] {
				c.remember(argb)
			}
		}
	}
}

func (c *coded) remember(argb uint32) {
	c.cache[uint64(argb*0x1e35a7bd)>>(c.cacheShift&63)%mostCached] = argb
}

// pixelsGo reads until the row ends, or there is a copy to make. The kernel makes the easy ones itself.
func (c *coded) pixelsGo(b *bitReader) {
	for ; c.at < c.rowEnd; c.at++ {
		g := &c.groups[groupOf(c.rowTiles[(c.at-c.rowStart)>>c.tileBits])]
		b.refill()
		var argb uint32
		switch symbol := b.symbol(&g.green); {
		case symbol < literals && g.onlyGreen:
			argb = uint32(symbol<<8) | g.fixed
		case symbol < literals:
			argb = uint32(symbol<<8 | b.symbol(&g.red)<<16 | b.symbol(&g.blue))
			b.refill()
			argb |= uint32(b.symbol(&g.alpha)) << 24
		case symbol < literals+lengthCodes:
			c.length = b.amount(symbol - literals)
			b.refill()
			if c.distance = b.amount(b.symbol(&g.distance)) - len(c.nearby); c.distance <= 0 {
				c.distance = int(c.nearby[c.distance+len(c.nearby)-1])
			}
			return
		default:
			argb = c.cache[symbol-literals-lengthCodes]
		}
		c.ring[c.at] = argb
		c.remember(argb)
	}
}

func groupOf(tile uint32) int { return int(tile >> 8 & 0xffff) }

// amount reads the rest of a length or a distance.
func (b *bitReader) amount(symbol int) int {
	if symbol < 2 {
		return symbol + 1
	}
	extra := symbol/2 - 1
	return (2+symbol&1)<<extra + b.take(extra) + 1
}
