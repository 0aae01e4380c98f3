package jpegdec

import (
	"fmt"
	"slices"
	"sync"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// A scan of a few bytes can cost a pass over the whole picture. Encoders write about ten.
const maxScans = 500

// A decoder holds the state of one decoding of a file.
type decoder struct {
	*File
	*workspace
	tables   tables
	channels []*channel
}

// A workspace is the memory that one decoding hands on to the next.
type workspace struct {
	lookups   [2][4]lookup
	unstuffed []byte
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

// A channel is a component that is being decoded.
type channel struct {
	component
	*transform
	plane        plane
	across, down int    // in blocks, with those that only fill an MCU
	begun        bool   // a scan has named it
	started      uint64 // a bit for each coefficient that has been in a scan
	finished     uint64 // a bit for each whose lowest bit has

	// A progressive frame keeps these for all blocks until its last scan.
	coefficients []int16
	nonzero      []uint64 // a bit for each coefficient, kept or not, in zigzag order
}

// decode returns a plane for each component.
func (f *File) decode(to scale) ([]plane, error) {
	blocks := 0
	for _, c := range f.components {
		across, down := f.blocks(c)
		blocks += across * down
	}
	if blocks/8 > len(f.scans) { // no block takes less than a bit
		return nil, errTruncated
	}
	d := decoder{File: f, workspace: workspaces.Get().(*workspace), tables: f.tables}
	defer workspaces.Put(d.workspace)
	if size := len(f.scans) + padding; len(d.unstuffed) < size {
		d.unstuffed = job.Make[byte](nil, size)
	}
	var planes []plane
	for i, c := range f.components {
		ch := f.newChannel(c, newTransform(to[i].X, to[i].Y))
		d.channels, planes = append(d.channels, ch), append(planes, ch.plane)
	}
	if err := d.readScans(); err != nil {
		return nil, err
	}
	if f.progressive {
		d.transformAll()
	}
	return planes, nil
}

func (f *File) newChannel(c component, t *transform) *channel {
	across, down := f.mcus()
	ch := &channel{component: c, transform: t, across: across * c.h, down: down * c.v}
	stride := ch.across*t.width + overrun
	ch.plane = plane{pixel.Shape{Stride: stride, Rows: c.v * t.height, Count: c.h * t.width, Span: 8 * f.maxH}, make([]byte, stride*ch.down*t.height+pixel.Slack)}
	if f.progressive {
		ch.coefficients = job.Make[int16](nil, ch.across*ch.down*t.size)
		ch.nonzero = job.Make[uint64](nil, ch.across*ch.down)
	}
	return ch
}

// readScans stops once the picture is whole, so what follows cannot spoil it.
func (d *decoder) readScans() error {
	unfinished := func(c *channel) bool { return ^c.finished != 0 }
	for rest, scans := d.scans, 0; slices.ContainsFunc(d.channels, unfinished); {
		s, after, err := nextSegment(rest)
		switch {
		case err != nil:
		case s.Marker == markerEnd:
			// A progression may leave out detail, but not a whole component.
			if slices.ContainsFunc(d.channels, func(c *channel) bool { return c.started&1 == 0 }) {
				return damaged("a component has no scan")
			}
			return nil
		case s.Marker != markerScan:
			err = d.tables.define(s)
		case scans == maxScans:
			err = unsupported(fmt.Sprintf("more than %d scans", maxScans))
		default:
			scans++
			after, err = d.decodeScan(s.Body, after)
		}
		if err != nil {
			return err
		}
		rest = after
	}
	return nil
}

func (d *decoder) decodeScan(header, data []byte) (rest []byte, err error) {
	s, err := d.readScan(header)
	if err != nil {
		return nil, err
	}
	if rest, err = s.unstuff(d.unstuffed, data); err != nil {
		return nil, err
	}
	for _, p := range s.parts {
		p.started |= band(s.first, s.last)
		if s.shift == 0 {
			p.finished |= band(s.first, s.last)
		}
	}
	if d.progressive {
		return rest, s.decodeProgressive()
	}
	return rest, s.decodeSequential()
}

// band has a bit for each coefficient from first to last.
func band(first, last int) uint64 { return ^uint64(0) << first & (^uint64(0) >> (63 - last)) }

// transformRow turns the coefficients of a row of blocks into samples, and clears them.
func (c *channel) transformRow(y int, coefficients []int16) {
	c.apply(c.plane.Pix[y*c.height*c.plane.Stride:], c.plane.Stride, coefficients)
}
