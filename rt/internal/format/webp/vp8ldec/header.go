package vp8ldec

import (
	"cmp"
	"image"
	"slices"
	"sync"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
)

const (
	mostFields = 64 // is more bytes than come between two codes or pictures
	// No encoder makes more groups than this, and their tables could take gigabytes.
	mostGroups = 2600
	// Kernels work on whole vectors, so rows have this many pixels to spare.
	padding = 8
)

// A tiling is a small picture that has a pixel for each square of a larger one.
type tiling struct {
	pix         []uint32
	width, bits int
}

func (t tiling) row(y int) []uint32 { return t.pix[y>>t.bits*t.width:][:t.width] }

func tilesIn(pixels, bits int) int { return (pixels + 1<<bits - 1) >> bits }

func (r *codeReader) readTiling(width, height int) (t tiling, err error) {
	t.bits = 2 + r.number(3)
	t.width = tilesIn(width, t.bits)
	t.pix, err = r.readPicture(t.width, tilesIn(height, t.bits))
	return t, err
}

// readPicture reads all of one that describes the main one. Its memory grows as its data arrives.
func (r *codeReader) readPicture(width, height int) ([]uint32, error) {
	c, err := r.readCoded(width, height, false)
	for err == nil && c.y < height {
		r.job.Check()
		rows := min(height-c.y, max(batchPixels/width, 1))
		if c.at+rows*width+padding > len(c.ring) {
			grown := job.Make[uint32](r.job, min(4*(c.y+rows), height)*width+padding)
			copy(grown, c.ring)
			c.ring = grown
		}
		err = c.readRows(rows)
	}
	if err == nil {
		err = r.Need(mostFields)
	}
	return c.ring, err
}

// readCoded reads what comes before a picture's pixels. Only the main one can have several groups.
func (r *codeReader) readCoded(width, height int, main bool) (c *coded, err error) {
	c = &coded{bits: r.bitReader, width: width, height: height, cacheShift: 32, tiles: tiling{[]uint32{0}, 1, 14}}
	if r.flag() {
		if c.cacheShift -= r.number(4); c.cacheShift == 32 || 1<<(32-c.cacheShift) > mostCached {
			return c, r.check(format.Damaged("its colour cache has an invalid size"))
		}
	}
	if main && r.flag() {
		if c.tiles, err = r.readTiling(width, height); err != nil {
			return c, err
		}
	}
	c.tileBits = c.tiles.bits
	for i, p := range neighbours() {
		c.nearby[i] = int32(max(p.X+p.Y*width, 1))
	}
	last := 0
	for _, tile := range c.tiles.pix {
		last = max(last, groupOf(tile))
	}
	if last >= mostGroups {
		return c, format.Unsupported("more than 2600 groups of prefix codes")
	}
	c.groups = make([]group, last+1)
	for i := 0; i <= last && err == nil; i++ {
		r.job.Check()
		err = r.readGroup(&c.groups[i], 1<<(32-c.cacheShift)&^1)
	}
	return c, err
}

func (r *codeReader) readGroup(g *group, cached int) (err error) {
	sizes := [...]int{literals + lengthCodes + cached, literals, literals, literals, 40}
	for i, c := range [...]*code{&g.green, &g.red, &g.blue, &g.alpha, &g.distance} {
		if *c, err = r.read(sizes[i]); err != nil {
			return err
		}
	}
	if g.alpha.mask == 0 {
		g.fixed = uint32(g.alpha.table[0]>>4) << 24
	}
	if g.onlyGreen = g.red.mask|g.blue.mask|g.alpha.mask == 0; g.onlyGreen {
		g.fixed |= uint32(g.red.table[0]>>4)<<16 | uint32(g.blue.table[0]>>4)
	}
	return nil
}

// neighbours are the places that the short distance codes name, to the left and up.
// The specification's table is in order of distance, and then of these two.
var neighbours = sync.OnceValue(func() (all []image.Point) {
	for y := range 8 {
		for x := -7; x <= 8; x++ {
			if y > 0 || x > 0 {
				all = append(all, image.Pt(x, y))
			}
		}
	}
	slices.SortFunc(all, func(a, b image.Point) int {
		return cmp.Or(a.X*a.X+a.Y*a.Y-b.X*b.X-b.Y*b.Y, b.Y-a.Y, b.X-a.X)
	})
	return all
})
