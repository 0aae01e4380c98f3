package jpegdec

import (
	"cmp"
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// A scale gives the samples across and down that each component gets from a block.
type scale [maxComponents]image.Point

// scaleFor returns the smallest scale that has so many samples, where a component can.
func (f *File) scaleFor(size image.Point) (s scale) {
	eighths := func(want, pixels, factor, largest int) int {
		return min(pixel.CeilDiv(8*largest*min(max(want, 1), pixels), pixels*factor), 8)
	}
	for i, c := range f.components {
		s[i] = image.Pt(eighths(size.X, f.Width, c.h, f.maxH), eighths(size.Y, f.Height, c.v, f.maxV))
	}
	return s
}

// A layout says which coefficients of a row of MCUs are wanted, and where they go:
// component after component, and in each, line after line of blocks.
type layout struct {
	channels    []channel
	lookups     *Lookups // or nil
	left, right int      // the MCUs that are wanted
	size        int      // the coefficients in a row
	blocks      int      // in a row, wanted or not
}

// A channel is a component that is being decoded.
type channel struct {
	component
	*transform
	at, line           int // the start of its coefficients, and their number in a line
	firstBlock, across int // the same for its blocks, wanted or not
}

func (f *File) newLayout(p *plan, to scale, left, right int) *layout {
	l := &layout{lookups: f.Lookups, left: left, right: right}
	across, _ := f.mcus()
	for i, c := range f.components {
		t := newTransform(to[i].X, to[i].Y, p.steps[i])
		ch := channel{c, t, l.size, (right - left) * c.h * t.size, l.blocks, across * c.h}
		l.channels, l.size, l.blocks = append(l.channels, ch), l.size+c.v*ch.line, l.blocks+c.v*ch.across
	}
	return l
}

// columns returns which of the MCUs in a scan's line are wanted.
func (l *layout) columns(s *scan) (left, right int) {
	return min(l.left*s.wide, s.across), min(l.right*s.wide, s.across)
}

// A row is the memory for a row of MCUs. It is clear before the first scan.
type row struct {
	coefficients []int16
	// In a progressive frame, each block has a bit for each coefficient, wanted or
	// not, in zigzag order.
	nonzero []uint64
}

func (l *layout) newRow(j *job.Job, progressive bool) row {
	r := row{coefficients: job.Make[int16](j, l.size)}
	if progressive {
		r.nonzero = job.Make[uint64](j, l.blocks)
	}
	return r
}

// A slot is one of the blocks of an MCU. The assembly knows its layout, and that of a lookup.
type slot struct {
	predictor int // the index of its DC value in a cursor
	dc, ac    *lookup
	places    *[256]uint8
	at, step  int // where its coefficients go in a row, for the first MCU and from one to the next
}

// slots returns the blocks of a scan's MCU, and the same for an MCU that is not
// wanted, which puts one coefficient at the start of a row and nothing else.
func (l *layout) slots(j *job.Job, s *scan) (wanted, passed []slot) {
	made, acUse := cmp.Or(l.lookups, new(Lookups)), forAC
	if s.refines {
		acUse = forRefining
	}
	for i, p := range s.parts {
		c, dc, ac := &l.channels[p.index], made.of(j, p.dc, forDC), made.of(j, p.ac, acUse)
		for n := range p.h * p.v {
			wanted = append(wanted, slot{i, dc, ac, &c.places, c.at + n/p.h*c.line + n%p.h*c.size, p.h * c.size})
			passed = append(passed, slot{predictor: i, dc: dc, ac: ac, places: &nowhere})
		}
	}
	return wanted, passed
}

var nowhere [256]uint8
