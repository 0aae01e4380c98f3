package jpegdec

// A sequence reads a sequential scan.
type sequence struct {
	*reader
	layout         *layout
	wanted, passed []slot
	waste          [1]int16
}

func newSequence(src *source, s *scan, l *layout) *sequence {
	q := &sequence{reader: newReader(src, s), layout: l}
	q.wanted, q.passed = l.slots(src.job, s)
	for _, slot := range q.wanted {
		if slot.ac.pairs == nil {
			slot.ac.pairs = newPairs(src.job, slot.ac)
		}
	}
	return q
}

// another returns a sequence that reads the same scan by itself.
func (q *sequence) another() *sequence {
	return &sequence{reader: newReader(q.source, q.scan), layout: q.layout, wanted: q.wanted, passed: q.passed}
}

// readRow passes over whatever comes before the wanted MCUs of row y.
func (q *sequence) readRow(dst row, y int) error {
	left, right := q.layout.columns(q.scan)
	for i := range min(q.high, q.down-y*q.high) {
		if err := q.passTo((y*q.high+i)*q.across + left); err != nil {
			return err
		}
		line := dst.coefficients[i*q.layout.channels[q.parts[0].index].line:]
		if err := q.run(0, right-left, func(from, to int) int { return q.readWanted(line, from, to) }); err != nil {
			return err
		}
	}
	return nil
}

// readWanted is a kernel. After a bad code it mends the DC coefficients, on which
// those that are not kept are written.
func (q *sequence) readWanted(line []int16, from, to int) int {
	reached := readMCUs(&q.cursor, q.data, q.wanted, line, from, to)
	if reached < 0 {
		for _, s := range q.wanted {
			line[s.at+^reached*s.step] = int16(q.dc[s.predictor])
		}
	}
	return reached
}

func (q *sequence) passTo(mcu int) error {
	if err := q.seek(mcu); err != nil {
		return err
	}
	return q.run(q.next, mcu, func(from, to int) int { return readMCUs(&q.cursor, q.data, q.passed, q.waste[:], from, to) })
}

func readMCUsGo(c *cursor, data []byte, slots []slot, line []int16, from, to int) int {
	for ; from < to && c.position <= c.end; from++ {
		for i := range slots {
			if s := &slots[i]; !s.read(c, data, line[s.at+from*s.step:]) {
				return ^from
			}
		}
	}
	return from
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
