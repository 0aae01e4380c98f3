package jpegdec

import "github.com/imagen2go/imagen2go/rt/internal/job"

// No block takes more bytes than this, with those that a kernel reads ahead.
const maxBlockBytes = 64*4 + 8

// A cursor is the state of decoding within one restart interval. The assembly
// knows its layout.
type cursor struct {
	position, end int // in bits; a kernel stops after the MCU that passes end
	dc            [maxComponents]int32
	emptyBlocks   int // how many more a progressive scan has no new coefficients for
}

// A kernel decodes a run of a line's MCUs. It returns the number of the next, which
// falls short if the cursor has passed its end, or else the complement of the number of
// one that has a bad code.
type kernel func(from, to int) int

// A reader goes through the data of a scan.
type reader struct {
	*scan
	input
	cursor
	next int // MCU

	data      []byte // a part of one interval, without stuffing, and room to read past it
	filled    int
	ended     bool // the data reaches the end of the interval
	flat      bool // the rest of the interval is zeros
	abandoned bool // the rest of the interval is lost
	margin    int  // the most bytes in an MCU
}

func newReader(src *source, s *scan) *reader {
	r := &reader{scan: s, input: input{source: src}}
	for _, p := range s.parts {
		r.margin += p.h * p.v * maxBlockBytes
	}
	r.data = job.Make[byte](src.job, int(min(int64(chunkBytes), src.file.Size()-s.start))+1+2*r.margin)
	r.jump(mark{offset: s.start})
	return r
}

// jump goes to the start of an interval.
func (r *reader) jump(to mark) {
	if r.mark != to {
		r.mark, r.ahead = to, nil
	}
	r.next, r.cursor, r.filled = to.restarts*r.interval, cursor{}, 0
	r.ended, r.flat, r.abandoned = false, false, false
}

// seek goes to the start of the interval that an MCU is in, unless it is in that one already.
func (r *reader) seek(mcu int) error {
	if mcu < (r.restarts+1)*r.interval {
		return nil
	}
	err := r.restart(r.scan, mcu/r.interval)
	r.jump(r.mark)
	return err
}

// run decodes the next MCUs, which the kernel knows by the numbers from one up to another.
func (r *reader) run(from, to int, read kernel) error {
	for from < to {
		if err := r.seek(r.next); err != nil {
			return err
		}
		reached := min(to, from+(r.restarts+1)*r.interval-r.next)
		if !r.abandoned {
			var err error
			if reached, err = r.decode(from, reached, read); err != nil {
				return err
			}
		}
		r.next, from = r.next+reached-from, reached
	}
	return nil
}

// decode is one step of run, within an interval. It returns the number of the next MCU.
func (r *reader) decode(from, to int, read kernel) (int, error) {
	if !r.ended && r.position >= r.end {
		if err := r.refill(); err != nil {
			return 0, err
		}
	}
	reached := read(from, to)
	if reached < 0 {
		reached = ^reached + 1
	} else if !r.ended || r.position <= r.end {
		return reached, nil
	}
	return reached, r.abandon(r.next + reached - from - 1)
}

// refill sets the cursor's end where the data ends, or an MCU's worth before that if more will come.
func (r *reader) refill() error {
	left := copy(r.data, r.data[r.position>>3:r.filled])
	room := r.data[left : len(r.data)-r.margin]
	n, err := r.unstuff(room)
	if r.flat {
		clear(room)
		n = len(room)
	}
	r.position, r.filled, r.ended = r.position&7, left+n, n < len(room)
	if r.end = 8 * r.filled; !r.ended {
		r.end -= 8 * r.margin
	}
	clear(r.data[r.filled:][:r.margin]) // so that an MCU that runs past the end is always the same
	return err
}

// take returns the next n bits, at most 32.
func (c *cursor) take(data []byte, n int) int {
	window := peek(data, c.position)
	c.position += n
	return int(window >> 1 >> ((63 - n) & 63))
}

func (c *cursor) readDC(data []byte, l *lookup, predictor int) bool {
	window := peek(data, c.position)
	e := l.find(window)
	c.position += e.bits()
	c.dc[predictor] += e.value(window)
	return e != 0
}
