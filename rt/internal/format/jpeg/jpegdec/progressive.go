package jpegdec

import "github.com/imagen2go/imagen2go/rt/internal/job"

// A progression reads one scan of a progressive frame. It must be given every
// row, unless it starts at a restart.
type progression struct {
	*reader
	layout         *layout
	channel        *channel // of its first part
	wanted, passed []slot
	corrections    []uint64
	waste          [1]int16
}

func newProgression(src *source, s *scan, l *layout) *progression {
	p := &progression{reader: newReader(src, s), layout: l, channel: &l.channels[s.parts[0].index]}
	if p.wanted, p.passed = l.slots(src.job, s); s.refines && s.first > 0 {
		p.corrections = job.Make[uint64](src.job, s.across)
	}
	return p
}

// readRow adds what the scan holds to row y. If that has no coefficients, it only
// notes which are not zero.
func (p *progression) readRow(dst row, y int) error {
	if err := p.seek(y * p.high * p.across); err != nil {
		return err
	}
	left, right := p.layout.columns(p.scan)
	for i := range min(p.high, p.down-y*p.high) {
		nonzero := dst.nonzero[p.channel.firstBlock+i*p.channel.across:][:p.across]
		var err error
		if dst.coefficients == nil {
			err = p.read(p.passed, p.waste[:], nonzero)
		} else if err = p.read(p.passed, p.waste[:], nonzero[:left]); err == nil {
			if err = p.read(p.wanted, dst.coefficients[i*p.channel.line:], nonzero[left:right]); err == nil {
				err = p.read(p.passed, p.waste[:], nonzero[right:])
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// read decodes as many MCUs as there are masks.
func (p *progression) read(slots []slot, line []int16, nonzero []uint64) error {
	c, s := &p.cursor, &slots[0]
	b := spectrum{p.first, p.last, p.shift, band(p.first, p.last), s.ac, s.places, s.step}
	if p.corrections != nil {
		clear(p.corrections[:len(nonzero)]) // a block that is lost gets none
	}
	err := p.run(0, len(nonzero), func(from, to int) int {
		switch {
		case p.first == 0 && p.refines:
			return refineDCs(c, p.data, slots, p.shift, line, from, to)
		case p.first == 0:
			return readDCs(c, p.data, slots, p.shift, line, from, to)
		case p.refines:
			return refineBands(c, p.data, &b, line[s.at:], nonzero, p.corrections, from, to)
		}
		return readBands(c, p.data, &b, line[s.at:], nonzero, from, to)
	})
	if err == nil && p.corrections != nil && s.step > 0 {
		p.channel.correct(line[s.at:][:len(nonzero)*s.step], p.corrections, 1<<p.shift)
	}
	return err
}

func readDCs(c *cursor, data []byte, slots []slot, shift int, line []int16, from, to int) int {
	position := c.position
	for ; from < to && position <= c.end; from++ {
		for i := range slots {
			s, window := &slots[i], peek(data, position)
			e := s.dc.find(window)
			if e == 0 {
				c.position = position
				return ^from
			}
			position += e.bits()
			c.dc[s.predictor] += e.value(window)
			line[s.at+from*s.step] = int16(c.dc[s.predictor] << (shift & 15))
		}
	}
	c.position = position
	return from
}

func refineDCs(c *cursor, data []byte, slots []slot, shift int, line []int16, from, to int) int {
	position := c.position
	for ; from < to && position <= c.end; from++ {
		for i := range slots {
			line[slots[i].at+from*slots[i].step] |= int16(data[position>>3]>>(^position&7)&1) << (shift & 15)
			position++
		}
	}
	c.position = position
	return from
}
