package vp8ldec

import (
	"math/bits"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
)

const (
	longest     = 15 // bits in a code
	rootBits    = 8
	literals    = 256
	lengthCodes = 24
	mostCached  = 1 << 11
	mostSymbols = literals + lengthCodes + mostCached
	mostCode    = 8192 // is more bytes than one code's description can take

	errCode = format.Damaged("it has an invalid prefix code")
)

// An entry has a symbol above the 4 bits of its length. A symbol from mostSymbols up
// is a link: it says where a second table is, in pairs of entries after the root,
// and the length is how many more bits that one looks at.
type entry uint16

// A code is a table that is indexed by the next bits of the stream.
type code struct {
	table []entry
	mask  uint64 // of the bits that the root looks at; 0 if there is only one symbol
}

// symbol needs 15 bits to be ready.
func (b *bitReader) symbol(c *code) int {
	e := c.table[b.bits&c.mask]
	if e>>4 >= mostSymbols {
		e = c.table[1<<rootBits+2*int(e>>4-mostSymbols)+int(b.bits>>rootBits&(1<<(e&15)-1))]
	}
	b.bits >>= e & 15
	b.count -= uint64(e & 15)
	return int(e >> 4)
}

// A codeReader reads the descriptions of codes (section 3.7.2.1).
type codeReader struct {
	*bitReader
	job     *job.Job
	lengths [mostSymbols]uint8
	sorted  [mostSymbols]uint16
	scratch [1<<rootBits + 2*(1<<12-mostSymbols)]entry
	spare   []entry // tables are cut from this
}

func (r *codeReader) read(symbols int) (code, error) {
	if err := r.Need(mostCode); err != nil {
		return code{}, err
	}
	lengths, read := r.lengths[:symbols], r.normalLengths
	if clear(lengths); r.flag() {
		read = r.simpleLengths
	}
	if !read(lengths) {
		return code{}, r.check(errCode)
	}
	c, ok := r.build(lengths)
	if !ok {
		return code{}, r.check(errCode)
	}
	if len(r.spare) < len(c.table) {
		r.spare = job.Make[entry](r.job, 4*len(r.scratch))
	}
	n := copy(r.spare, c.table)
	c.table, r.spare = r.spare[:n], r.spare[n:]
	return c, r.check(nil)
}

func (r *codeReader) simpleLengths(lengths []uint8) bool {
	count := 1 + r.number(1)
	for _, width := range []int{1 + 7*r.number(1), 8}[:count] {
		symbol := r.number(width)
		if symbol >= len(lengths) {
			return false
		}
		lengths[symbol] = 1
	}
	return true
}

func (r *codeReader) normalLengths(lengths []uint8) bool {
	order := [...]uint8{17, 18, 0, 1, 2, 3, 4, 5, 16, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}
	var own [len(order)]uint8
	for _, symbol := range order[:4+r.number(4)] {
		own[symbol] = uint8(r.number(3))
	}
	c, ok := r.build(own[:])
	tokens := len(lengths)
	if r.flag() {
		tokens = 2 + r.number(2+2*r.number(3))
	}
	if !ok || tokens > len(lengths) {
		return false
	}
	for last := uint8(8); tokens > 0 && len(lengths) > 0; tokens-- {
		r.refill()
		length, times := uint8(0), 1
		switch symbol := r.symbol(&c); symbol {
		case 0:
		case 16:
			length, times = last, 3+r.take(2)
		case 17:
			times = 3 + r.take(3)
		case 18:
			times = 11 + r.take(7)
		default:
			length, last = uint8(symbol), uint8(symbol)
		}
		if times > len(lengths) {
			return false
		}
		for i := range lengths[:times] {
			lengths[i] = length
		}
		lengths = lengths[times:]
	}
	return true
}

// build makes a table in scratch, and reports whether the code is complete.
func (r *codeReader) build(lengths []uint8) (code, bool) {
	var counts, starts [longest + 2]int
	for _, n := range lengths {
		if n > 0 {
			counts[n&longest]++
		}
	}
	room, deepest := 1<<longest, 0
	for n := 1; n <= longest; n++ {
		if starts[n+1], room = starts[n]+counts[n], room-counts[n]<<(longest-n); counts[n] > 0 {
			deepest = n
		}
	}
	sorted := r.sorted[:starts[longest+1]]
	for symbol, n := range lengths {
		if n > 0 {
			sorted[starts[n&longest]] = uint16(symbol)
			starts[n&longest]++
		}
	}
	if len(sorted) == 1 {
		return code{table: append(r.scratch[:0], entry(sorted[0]<<4))}, true
	} else if room != 0 {
		return code{}, false
	}

	// A code is kept at the top of 16 bits, and reversed to be an index.
	table, next := r.scratch[:1], uint16(0)
	for n := 1; n <= min(deepest, rootBits); n++ {
		table = append(table, table...)
		for _, symbol := range sorted[:counts[n]] {
			table[bits.Reverse16(next)] = entry(symbol<<4) | entry(n)
			next += 1 << (16 - n)
		}
		sorted = sorted[counts[n]:]
	}
	mask := uint64(len(table) - 1)
	for len(sorted) > 0 {
		table, sorted = addSecond(table, next, sorted, lengths)
		next += 1 << (16 - rootBits)
	}
	return code{table, mask}, true
}

// addSecond adds the table for the codes that start with prefix, and returns the symbols after them.
func addSecond(table []entry, prefix uint16, sorted []uint16, lengths []uint8) ([]entry, []uint16) {
	start, more := len(table), 0
	table = table[:start+1]
	for next := 0; next < 1<<16; sorted = sorted[1:] {
		length := int(lengths[sorted[0]])
		for ; more < length-rootBits; more++ {
			table = append(table, table[start:]...)
		}
		table[start+int(bits.Reverse16(uint16(next)))] = entry(sorted[0]<<4) | entry(length)
		next += 1 << (16 - more)
	}
	table[bits.Reverse16(prefix)] = entry(mostSymbols+(start-1<<rootBits)/2)<<4 | entry(more)
	return table, sorted
}
