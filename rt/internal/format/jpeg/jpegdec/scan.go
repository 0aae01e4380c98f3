package jpegdec

import (
	"bytes"
	"slices"
)

// No block takes more bytes than this, with the eight that peek reads. An MCU
// has at most 64 blocks, and positions are checked between MCUs.
const (
	maxBlockBytes = 64*4 + 8
	padding       = 64 * maxBlockBytes
)

// A scan is one pass over some components.
type scan struct {
	parts        []part
	first, last  int  // the coefficients that it covers, in zigzag order
	refines      bool // it adds a bit to coefficients that earlier scans began
	shift        int  // the place of the lowest bit that it gives
	across, down int  // in MCUs
	interval     int  // the MCUs from one restart to the next

	data   []byte // without stuffing and markers, and with padding
	bounds []int  // where in data each interval starts, and where the last ends
	cut    bool   // the file ends inside it
}

// A part is a component's share of a scan.
type part struct {
	*channel
	h, v   int // its blocks across and down in an MCU
	dc, ac *lookup
}

// A cursor is the state of decoding within one restart interval.
type cursor struct {
	position, end int // in bits
	dc            [maxComponents]int32
	emptyBlocks   int // how many more a progressive scan has no new coefficients for
}

// start returns the cursor for the interval that an MCU opens.
func (s *scan) start(mcu int) cursor {
	i := mcu / s.interval
	return cursor{position: 8 * s.bounds[i], end: 8 * s.bounds[i+1]}
}

// failure explains why decoding stopped at a cursor.
func (s *scan) failure(c *cursor) error {
	switch {
	case s.cut && c.end == 8*s.bounds[len(s.bounds)-1]:
		return errTruncated
	case c.position > c.end:
		return damaged("the picture data ends early")
	}
	return damaged("bad Huffman code")
}

// readScan reads a scan's header, and makes its tables ready.
func (d *decoder) readScan(body []byte) (*scan, error) {
	if len(body) < 6 || body[0] < 1 || body[0] > maxComponents || len(body) < 4+2*int(body[0]) {
		return nil, damaged("bad scan header")
	}
	count := int(body[0])
	s := &scan{last: 63}
	if b := body[1+2*count:]; d.progressive {
		s.first, s.last, s.refines, s.shift = int(b[0]), int(b[1]), b[2]>>4 != 0, int(b[2]&15)
		if s.first > s.last || s.last > 63 || s.shift > 13 || s.first == 0 && s.last > 0 || s.first > 0 && count > 1 {
			return nil, damaged("bad progression")
		}
	}
	for i := range count {
		if err := d.addPart(s, body[1+2*i], body[2+2*i]); err != nil {
			return nil, err
		}
	}
	s.across, s.down = d.mcus()
	if p := &s.parts[0]; count == 1 {
		p.h, p.v = 1, 1
		s.across, s.down = d.blocks(p.component)
	}
	if s.interval = d.tables.restartInterval; s.interval == 0 {
		s.interval = s.across * s.down
	}
	return s, nil
}

func (d *decoder) addPart(s *scan, id, codes byte) error {
	// Some encoders give all components the same identifier.
	i := slices.IndexFunc(d.channels, func(c *channel) bool {
		return c.id == id && !slices.ContainsFunc(s.parts, func(p part) bool { return p.channel == c })
	})
	if i < 0 {
		return damaged("a scan of an unknown component")
	}
	c := d.channels[i]
	if !c.begun {
		steps := d.tables.quantise[c.quantise]
		if steps == nil {
			return damaged("missing quantisation table")
		}
		c.setSteps(steps)
		c.begun = true
	}
	p := part{channel: c, h: c.h, v: c.v}
	var err error
	if s.first == 0 && !s.refines {
		p.dc, err = d.lookup(0, codes>>4)
	}
	if s.last > 0 && err == nil {
		p.ac, err = d.lookup(1, codes&15)
	}
	s.parts = append(s.parts, p)
	return err
}

func (d *decoder) lookup(class int, id byte) (*lookup, error) {
	if id > 3 {
		return nil, damaged("missing Huffman table")
	}
	l := &d.lookups[class][id]
	return l, l.build(d.tables.huffman[class][id], class == 1)
}

// unstuff copies the scan's data from the start of src into buffer, which has
// room for all of src and the padding. It returns what follows the data.
func (s *scan) unstuff(buffer, src []byte) (rest []byte, err error) {
	intervals := ceilDiv(s.across*s.down, s.interval)
	data := buffer[:0]
	s.bounds = []int{0}
	for {
		i := bytes.IndexByte(src, 0xff)
		if i < 0 {
			i = len(src)
		}
		data, src = append(data, src[:i]...), src[i:]
		if s.cut = len(src) < 2; s.cut {
			break
		}
		if marker := src[1]; marker == 0 {
			data, src = append(data, 0xff), src[2:]
		} else if marker == 0xff {
			src = src[1:]
		} else if len(s.bounds) < intervals && int(marker) == markerRestart+(len(s.bounds)-1)%8 {
			s.bounds, src = append(s.bounds, len(data)), src[2:]
		} else {
			break
		}
	}
	s.bounds, s.data = append(s.bounds, len(data)), data[:len(data)+padding]
	clear(s.data[len(data):])
	switch {
	case len(s.bounds) > intervals:
		return src, nil
	case s.cut:
		return nil, errTruncated
	}
	return nil, damaged("missing restart marker")
}
