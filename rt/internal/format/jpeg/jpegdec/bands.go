package jpegdec

import "math/bits"

// A spectrum is what the kernels of a progressive scan of AC coefficients need. The
// assembly knows its layout.
type spectrum struct {
	first, last, shift int
	band               uint64
	ac                 *lookup
	places             *[256]uint8
	step               int // the coefficients from one block to the next
}

// readEmptyRun returns the number of blocks that an end-of-block entry ends.
func (c *cursor) readEmptyRun(data []byte, e entry) int {
	n := e.advance() - endOfBlock
	return 1<<n + c.take(data, n)
}

func readBandsGo(c *cursor, data []byte, s *spectrum, line []int16, nonzero []uint64, from, to int) int {
	for ; from < to && c.position <= c.end; from++ {
		if c.emptyBlocks > 0 {
			c.emptyBlocks--
		} else if !s.read(c, data, line[from*s.step:], &nonzero[from]) {
			return ^from
		}
	}
	return from
}

// read decodes the highest bits of a block's band.
func (s *spectrum) read(c *cursor, data []byte, block []int16, nonzero *uint64) bool {
	dc, found := block[0], *nonzero
	for k := s.first - 1; k < s.last; {
		window := peek(data, c.position)
		e := s.ac.find(window)
		c.position, k = c.position+e.bits(), k+e.advance()
		switch {
		case e.mask() != 0 && k <= 63:
			block[s.places[k]] = int16(e.value(window) << (s.shift & 15))
			found |= 1 << (k & 63)
		case e.advance() >= endOfBlock:
			c.emptyBlocks = c.readEmptyRun(data, e) - 1
		case e == 0 || e.mask() != 0:
			block[0] = dc
			return false
		}
	}
	block[0], *nonzero = dc, found
	return true
}

func refineBandsGo(c *cursor, data []byte, s *spectrum, line []int16, nonzero, corrections []uint64, from, to int) int {
	for ; from < to && c.position <= c.end; from++ {
		if !s.refine(c, data, line[from*s.step:], &nonzero[from], &corrections[from]) {
			return ^from
		}
	}
	return from
}

// refine reads new coefficients of size one. Their runs count only zeros, and each
// earlier coefficient that a run passes gets one more bit, which goes in corrections.
func (s *spectrum) refine(c *cursor, data []byte, block []int16, nonzero, corrections *uint64) bool {
	dc, earlier, ahead := block[0], *nonzero, s.band
	var found, ones uint64
	for ahead != 0 && c.emptyBlocks == 0 {
		window := peek(data, c.position)
		e := s.ac.find(window)
		if e.advance() >= endOfBlock {
			c.position += e.bits()
			c.emptyBlocks = c.readEmptyRun(data, e)
			break
		}
		zeros := ahead &^ earlier
		for range e.advance() - 1 {
			zeros &= zeros - 1
		}
		if e == 0 || zeros == 0 && e.mask() != 0 {
			block[0] = dc
			return false
		}
		c.position += e.bits()
		passed := ahead & (zeros ^ (zeros - 1))
		ones |= c.takeFor(data, passed&earlier)
		if ahead &^= passed; e.mask() != 0 {
			block[s.places[bits.TrailingZeros64(zeros)]] = (int16(window>>(-e&63)&1)*2 - 1) << (s.shift & 15)
			found |= zeros & -zeros
		}
	}
	if c.emptyBlocks > 0 {
		c.emptyBlocks--
		ones |= c.takeFor(data, ahead&earlier)
	}
	block[0], *nonzero, *corrections = dc, earlier|found, ones
	return true
}

// takeFor reads a bit for each member of a set, and returns those that get a one.
func (c *cursor) takeFor(data []byte, set uint64) (ones uint64) {
	for ; set != 0; set &= set - 1 {
		ones |= set & -set & -uint64(data[c.position>>3]>>(^c.position&7)&1)
		c.position++
	}
	return ones
}

// correctGo moves each block's set of coefficients away from zero.
func (t *transform) correctGo(line []int16, corrections []uint64, by int16) {
	for i, set := range corrections[:len(line)/t.size] {
		for set &= band(1, t.kept-1); set != 0; set &= set - 1 {
			if place := t.places[bits.TrailingZeros64(set)]; place != 0 {
				v := &line[i*t.size+int(place)]
				*v += (*v>>15 | 1) * by
			}
		}
	}
}
