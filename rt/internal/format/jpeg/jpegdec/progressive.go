package jpegdec

import (
	"math/bits"

	"github.com/imagen2go/imagen2go/rt/internal/parallel"
)

// decodeProgressive adds what a scan holds to the coefficients of its channels.
func (s *scan) decodeProgressive() error {
	read := s.readFirstAC
	switch {
	case s.first == 0:
		read = s.readDCs
	case s.refines:
		read = s.refineAC
	}
	var c cursor
	left := 0
	for y := range s.down {
		for x := range s.across {
			if left == 0 {
				c, left = s.start(y*s.across+x), s.interval
			}
			if left--; !read(&c, x, y) || c.position > c.end {
				return s.failure(&c)
			}
		}
	}
	return nil
}

// take returns the next n bits, at most 32.
func (c *cursor) take(data []byte, n int) int {
	window := peek(data, c.position)
	c.position += n
	return int(window >> 1 >> ((63 - n) & 63))
}

func (s *scan) readDCs(c *cursor, x, y int) bool {
	for i := range s.parts {
		p := &s.parts[i]
		for row := y * p.v; row < (y+1)*p.v; row++ {
			for column := x * p.h; column < (x+1)*p.h; column++ {
				dc := &p.coefficients[(row*p.across+column)*p.size]
				if s.refines {
					*dc |= int16(c.take(s.data, 1) << s.shift)
				} else if c.readDC(s.data, p.dc, i) {
					*dc = int16(c.dc[i] << s.shift)
				} else {
					return false
				}
			}
		}
	}
	return true
}

// readEmptyRun returns the number of blocks that an end-of-block entry ends.
func (c *cursor) readEmptyRun(data []byte, e entry) int {
	n := e.advance() - endOfBlock
	return 1<<n + c.take(data, n)
}

func (s *scan) readFirstAC(c *cursor, x, y int) bool {
	if c.emptyBlocks > 0 {
		c.emptyBlocks--
		return true
	}
	p := &s.parts[0]
	i := y*p.across + x
	block := p.coefficients[i*p.size:]
	dc, nonzero := block[0], p.nonzero[i]
	for k := s.first - 1; k < s.last; {
		window := peek(s.data, c.position)
		e := p.ac.find(window)
		c.position, k = c.position+e.bits(), k+e.advance()
		switch {
		case e.mask() != 0 && k <= 63:
			block[p.places[k]] = int16(e.value(window) << (s.shift & 15))
			nonzero |= 1 << (k & 63)
		case e.advance() >= endOfBlock:
			c.emptyBlocks = c.readEmptyRun(s.data, e) - 1
		case e == 0 || e.mask() != 0:
			return false
		}
	}
	block[0], p.nonzero[i] = dc, nonzero
	return true
}

// refineAC reads new coefficients of size one. Their runs count only zeros, and
// each earlier coefficient that a run passes gets one more bit.
func (s *scan) refineAC(c *cursor, x, y int) bool {
	p := &s.parts[0]
	i := y*p.across + x
	block := p.coefficients[i*p.size:]
	dc, nonzero := block[0], p.nonzero[i]
	ahead := band(s.first, s.last)
	for ahead != 0 && c.emptyBlocks == 0 {
		window := peek(s.data, c.position)
		e := p.ac.find(window)
		c.position += e.bits()
		if e.advance() >= endOfBlock {
			c.emptyBlocks = c.readEmptyRun(s.data, e)
			break
		}
		zeros := ahead &^ nonzero
		for range e.advance() - 1 {
			zeros &= zeros - 1
		}
		if e == 0 || e.mask() > 1 || zeros == 0 && e.mask() != 0 {
			return false
		}
		passed := ahead & (zeros ^ (zeros - 1))
		s.correct(c, block, passed&nonzero)
		if ahead &^= passed; e.mask() != 0 {
			block[p.places[bits.TrailingZeros64(zeros)]] = int16(e.value(window) << (s.shift & 15))
			nonzero |= zeros & -zeros
		}
	}
	if c.emptyBlocks > 0 {
		c.emptyBlocks--
		s.correct(c, block, ahead&nonzero)
	}
	block[0], p.nonzero[i] = dc, nonzero
	return true
}

// correct reads a bit for each of a set of coefficients, which moves it away from zero.
func (s *scan) correct(c *cursor, block []int16, set uint64) {
	t, position := s.parts[0].transform, c.position
	c.position += bits.OnesCount64(set)
	for set &= 1<<t.kept - 1; set != 0; set &= set - 1 {
		bit := int16(s.data[position>>3] >> (^position & 7) & 1)
		v := &block[t.places[bits.TrailingZeros64(set)]]
		*v += (*v>>15 | 1) * bit << (s.shift & 15)
		position++
	}
}

func (d *decoder) transformAll() {
	for _, c := range d.channels {
		n := c.across * c.size
		parallel.Rows(c.down, n, func(from, to int) {
			for y := from; y < to; y++ {
				c.transformRow(y, c.coefficients[y*n:][:n])
			}
		})
	}
}
