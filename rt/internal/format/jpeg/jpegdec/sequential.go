package jpegdec

import (
	"runtime"
	"sync"

	"github.com/imagen2go/imagen2go/rt/internal/parallel"
)

const (
	// Below this many coefficients, waking a thread costs more than it saves.
	minOverlapped = 256 << 10
	ringRows      = 4
)

// A slot is one of the blocks of an MCU. The assembly knows its layout, and
// those of cursor and lookup.
type slot struct {
	lastKept  int // a zigzag index
	dc, ac    *lookup
	places    *[256]uint8
	predictor int // the index of its DC value in a cursor
	at, step  int // where its coefficients go in a row, for the first MCU and from one to the next
}

// A sequence decodes a sequential scan, a row of MCUs at a time.
type sequence struct {
	*scan
	slots   []slot
	rowSize int // in coefficients
}

func (s *scan) decodeSequential() error {
	q := sequence{scan: s}
	for i, p := range s.parts {
		if p.kept < 64 {
			p.ac.buildLeaps()
		}
		for range p.v {
			for x := range p.h {
				q.slots = append(q.slots, slot{p.kept - 1, p.dc, p.ac, &p.places, i, q.rowSize + x*p.size, p.h * p.size})
			}
			q.rowSize += s.across * p.h * p.size
		}
	}
	// Each core takes the rows from one that opens with a restart to another.
	group := 1
	for group < s.down && group*s.across%s.interval != 0 {
		group++
	}
	if group == s.down && s.down*q.rowSize >= minOverlapped && runtime.GOMAXPROCS(0) > 1 {
		return q.decodeOverlapped()
	}
	var (
		mu      sync.Mutex
		failure error
		topmost = s.down
	)
	parallel.Rows(ceilDiv(s.down, group), group*q.rowSize, func(from, to int) {
		if err := q.decodeRows(from*group, min(to*group, s.down)); err != nil {
			mu.Lock()
			defer mu.Unlock()
			if from < topmost {
				failure, topmost = err, from
			}
		}
	})
	return failure
}

func (q *sequence) decodeRows(from, to int) error {
	var c cursor
	row := make([]int16, q.rowSize)
	for y := from; y < to; y++ {
		if err := q.readRow(&c, row, y); err != nil {
			return err
		}
		q.transformRow(row, y)
	}
	return nil
}

// decodeOverlapped reads rows on this core and transforms them on another. If
// that one is busy, this one does both, so it never waits.
func (q *sequence) decodeOverlapped() error {
	type job struct {
		row []int16
		y   int
	}
	full, free := make(chan job, ringRows), make(chan []int16, ringRows)
	for range ringRows - 1 {
		free <- make([]int16, q.rowSize)
	}
	drain := func() {
		for j := range full {
			q.transformRow(j.row, j.y)
			free <- j.row
		}
	}
	var helper sync.WaitGroup
	helper.Go(drain)
	defer helper.Wait()
	defer drain()
	defer close(full)

	var c cursor
	row := make([]int16, q.rowSize)
	for y := range q.down {
		if err := q.readRow(&c, row, y); err != nil {
			return err
		}
		select {
		case next := <-free:
			full <- job{row, y}
			row = next
		default:
			q.transformRow(row, y)
		}
	}
	return nil
}

// readRow sets the coefficients of a row of MCUs, which must be clear.
func (q *sequence) readRow(c *cursor, row []int16, y int) error {
	for x := 0; x < q.across; {
		mcu := y*q.across + x
		if mcu%q.interval == 0 {
			*c = q.start(mcu)
		}
		end := min(x+q.interval-mcu%q.interval, q.across)
		if !readMCUs(c, q.data, q.slots, row, x, end) {
			return q.failure(c)
		}
		x = end
	}
	return nil
}

func (q *sequence) transformRow(row []int16, y int) {
	for _, p := range q.parts {
		n := q.across * p.h * p.size
		for i := range p.v {
			p.transformRow(y*p.v+i, row[:n])
			row = row[n:]
		}
	}
}

func readMCUsGo(c *cursor, data []byte, slots []slot, row []int16, from, to int) bool {
	for x := from; x < to; x++ {
		for i := range slots {
			if s := &slots[i]; !s.read(c, data, row[s.at+x*s.step:]) {
				return false
			}
		}
		if c.position > c.end {
			return false
		}
	}
	return true
}

func (s *slot) read(c *cursor, data []byte, block []int16) bool {
	if !c.readDC(data, s.dc, s.predictor) {
		return false
	}
	position, k := c.position, 0
	var e entry
	for k < 63 {
		window := peek(data, position)
		if e = s.ac.find(window); e == 0 {
			c.position = position
			return false
		}
		position, k = position+e.bits(), k+e.advance()
		block[s.places[uint8(k)]] = int16(e.value(window))
	}
	c.position, block[0] = position, int16(c.dc[s.predictor])
	return k == 63 || e.mask() == 0 // only zeros may run past the end
}

func (c *cursor) readDC(data []byte, l *lookup, predictor int) bool {
	window := peek(data, c.position)
	e := l.find(window)
	c.position += e.bits()
	c.dc[predictor] += e.value(window)
	return e != 0
}
