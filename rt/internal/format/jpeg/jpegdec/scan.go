package jpegdec

import (
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
)

// A scan of a few bytes can cost a pass over the whole picture. Encoders write about ten.
const maxScans = 500

// A scan is one pass over some components.
type scan struct {
	parts        []part
	first, last  int         // the coefficients that it covers, in zigzag order
	refines      bool        // it adds a bit to coefficients that earlier scans began
	shift        int         // the place of the lowest bit that it gives
	across, down int         // in its own MCUs, which are single blocks if it has one part
	wide, high   int         // how many of those are in one of the picture's
	interval     int         // the MCUs from one restart to the next
	start        int64       // of its data
	area         int         // the pixels in one of its MCUs
	zeros        int64       // the bytes that were taken off the end of the file
	lenient      bool        // as for its File
	lacking      atomic.Bool // some of its blocks have been given up
}

// A part is a component's share of a scan.
type part struct {
	index  int // of the component
	h, v   int // its blocks across and down in an MCU
	dc, ac *code
}

// A plan lists a file's scans, so that they can all be read side by side.
type plan struct {
	written format.File // the part of the file that may hold them
	scans   []*scan
	steps   [maxComponents]*[64]int16 // the quantisation table at each component's first scan
}

// A planner finds a file's scans.
type planner struct {
	*File
	plan
	tables tables
	// For each component, a bit for each coefficient that has been in a scan, and
	// for each whose lowest bit has.
	started, finished [maxComponents]uint64
}

// findScans stops at the scan that makes the picture whole, so what follows cannot
// spoil it, and a file with one scan is not searched at all.
func (f *File) findScans(j *job.Job) (*plan, error) {
	if known := f.found.Load(); known != nil {
		return known, nil
	}
	p, count := planner{File: f, plan: plan{written: f.file}, tables: f.tables}, len(f.components)
	if f.lenient {
		// Zeros would decode as stripes. Those of a flat area have the end marker after them.
		var err error
		if p.written, err = f.file.Written(j); err != nil {
			return nil, err
		}
	}
	in := input{source: &source{p.written, j}, mark: mark{offset: f.start}}
	for slices.Min(p.finished[:count]) != band(0, 63) {
		s, err := in.segment()
		if err == nil && s.Marker == markerEnd {
			break
		}
		switch {
		case err != nil:
		case s.Marker != markerScan:
			err = p.tables.define(s)
		case len(p.scans) == maxScans:
			err = format.Unsupported(fmt.Sprintf("more than %d scans", maxScans))
		default:
			err = p.addScan(s.Body, in.offset)
		}
		if err != nil {
			return nil, err
		}
	}
	// A progression may leave out detail, but not a whole component.
	if slices.ContainsFunc(p.started[:count], func(set uint64) bool { return set&1 == 0 }) {
		return nil, format.Damaged("a component has no scan")
	}
	f.found.CompareAndSwap(nil, &p.plan)
	return f.found.Load(), nil
}

// band has a bit for each coefficient from first to last.
func band(first, last int) uint64 { return ^uint64(0) << first & (^uint64(0) >> (63 - last)) }

func (p *planner) addScan(header []byte, start int64) error {
	if len(header) < 6 || header[0] < 1 || header[0] > maxComponents || len(header) < 4+2*int(header[0]) {
		return format.Damaged("bad scan header")
	}
	count := int(header[0])
	s := &scan{last: 63, wide: 1, high: 1, start: start, zeros: p.file.Size() - p.written.Size(), lenient: p.lenient}
	if b := header[1+2*count:]; p.progressive {
		s.first, s.last, s.refines, s.shift = int(b[0]), int(b[1]), b[2]>>4 != 0, int(b[2]&15)
		if s.first > s.last || s.last > 63 || s.shift > 13 || s.first == 0 && s.last > 0 || s.first > 0 && count > 1 {
			return format.Damaged("bad progression")
		}
	}
	for i := range count {
		if err := p.addPart(s, header[1+2*i], header[2+2*i]); err != nil {
			return err
		}
	}
	s.across, s.down = p.mcus()
	if only := &s.parts[0]; count == 1 {
		s.wide, s.high, only.h, only.v = only.h, only.v, 1, 1
		s.across, s.down = p.blocks(p.components[only.index])
	}
	s.area = 64 * p.maxH * p.maxV / (s.wide * s.high)
	if s.interval = p.tables.restartInterval; s.interval == 0 {
		s.interval = s.across * s.down
	}
	p.scans = append(p.scans, s)
	return nil
}

func (p *planner) addPart(s *scan, id, codes byte) (err error) {
	for i, c := range p.components {
		// Some encoders give all components the same identifier.
		if c.id != id || slices.ContainsFunc(s.parts, func(taken part) bool { return taken.index == i }) {
			continue
		}
		if p.steps[i] == nil {
			if p.steps[i] = p.tables.quantise[c.quantise]; p.steps[i] == nil {
				return format.Damaged("missing quantisation table")
			}
		}
		if p.started[i] |= band(s.first, s.last); s.shift == 0 {
			p.finished[i] |= band(s.first, s.last)
		}
		added := part{index: i, h: c.h, v: c.v}
		if s.first == 0 && !s.refines {
			added.dc, err = p.tables.code(0, codes>>4)
		}
		if s.last > 0 && err == nil {
			added.ac, err = p.tables.code(1, codes&15)
		}
		s.parts = append(s.parts, added)
		return err
	}
	return format.Damaged("a scan of an unknown component")
}

// needed leaves out the scans that have only coefficients that no channel keeps.
// A scan that refines can be read only by knowing which coefficients of its band
// are not zero, so it needs the earlier scans of that band, kept or not.
func (p *plan) needed(src *source, channels []channel) []*scan {
	var (
		scans []*scan
		reach [maxComponents]int // the last coefficient that a later scan needs
	)
	for i, s := range slices.Backward(p.scans) {
		c := s.parts[0].index
		if s.first > max(channels[c].kept-1, reach[c]) && (i < len(p.scans)-1 || s.isClosed(src)) {
			continue
		}
		if scans = append(scans, s); s.refines {
			reach[c] = max(reach[c], s.last)
		}
	}
	slices.Reverse(scans)
	return scans
}

// isClosed reports whether a segment follows the scan. If none does, only decoding
// can tell whether the file is truncated.
func (s *scan) isClosed(src *source) bool {
	in := input{source: src, mark: mark{offset: s.start}}
	_, err := in.segment()
	return err == nil
}
