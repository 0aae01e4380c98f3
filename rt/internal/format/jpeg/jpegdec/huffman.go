package jpegdec

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/job"
)

const (
	maxCodeBits = 16
	lookupBits  = 11
	pairBits    = 11
	tailBits    = maxCodeBits - lookupBits

	// endOfBlock is an advance that takes any place in a block far past its end.
	endOfBlock = 128
)

// A code is a Huffman code as a file gives it.
type code struct {
	counts  []byte // of the code words of each length, from 1 bit on
	symbols []byte
}

// An entry is what a code word and the value after it do. Zero stands for no
// code word.
type entry uint32

// bits returns the length of the code word and the value together.
func (e entry) bits() int { return int(e & 0xff) }

// advance returns the number of coefficients that the entry covers. At the end
// of a block it is endOfBlock plus the symbol's run.
func (e entry) advance() int { return int(e >> 8 & 0xff) }

// mask has a one for each bit of the value.
func (e entry) mask() int32 { return int32(e >> 16) }

// value returns the signed number in a window that starts with the code word.
func (e entry) value(window uint64) int32 {
	v := int32(window>>(-e&63)) & e.mask()
	return v - e.mask()&((2*v-e.mask())>>31)
}

// A use is what the symbols of a code stand for.
type use int

const (
	forDC use = iota
	forAC
	// A value is only a sign when a scan refines. So the mask of an entry with a value
	// is instead 1<<run, which picks the coefficient out from among the zeros.
	forRefining
)

func newEntry(length int, symbol byte, use use) entry {
	run, size := int(symbol>>4), int(symbol&15)
	advance, mask := run+1, 1<<size-1
	switch {
	case use == forDC && run > 0, use == forRefining && size > 1:
		return 0
	case use != forDC && size == 0 && run < 15:
		advance = endOfBlock + run
	case use == forRefining:
		mask <<= run
	}
	return entry(length+size) | entry(advance)<<8 | entry(mask)<<16
}

// A lookup finds the entry for the next bits of a scan.
type lookup struct {
	short [1 << lookupBits]entry
	// long goes by sixteen bits, less firstLong. Long words follow the short
	// ones without a gap, so 256 of them cannot need more room.
	long      [256 << (tailBits - 1)]entry
	firstLong uint64
	pairs     *pairs // if the scan is sequential
}

// A pair is what the next two symbols of a sequential scan do. The assembly takes
// most of them two at a time, since each lookup must wait for the one before. The
// first lies wholly within pairBits, or else is a stand-in that stores one zero.
// Of the second, the code word and the sign do.
// If not even one fits, the first advance is too far for any block.
type pair struct {
	bits                  uint8 // of both, with their values
	firstAdvance, advance uint8
	firstValue            int16
	bias                  int16 // added to all the bits, as a number, gives the second value
}

type pairs [1 << pairBits]pair

func newPairs(j *job.Job, l *lookup) *pairs {
	table := &job.Make[pairs](j, 1)[0]
	// fits reports whether an entry's word and sign lie within so many bits.
	fits := func(e entry, room int) bool { return e != 0 && e.bits()-bits.Len32(uint32(e.mask()>>1)) <= room }
	for i := range table {
		window := uint64(i) << (64 - pairBits)
		p, last := pair{firstAdvance: 1}, l.short[window>>(64-lookupBits)]
		if !fits(last, pairBits) {
			table[i].firstAdvance = 63
			continue
		}
		if next := l.short[window<<last.bits()>>(64-lookupBits)]; last.advance() < endOfBlock && fits(next, pairBits-last.bits()) {
			p, last = pair{uint8(last.bits()), uint8(last.advance()), uint8(last.advance()), int16(last.value(window)), 0}, next
		}
		value := last.value(window << p.bits)
		p.bits, p.advance = p.bits+uint8(last.bits()), p.advance+uint8(last.advance())
		p.bias = int16(value) - int16(window>>(64-p.bits))
		table[i] = p
	}
	return table
}

func newLookup(j *job.Job, c *code, use use) *lookup {
	l := &job.Make[lookup](j, 1)[0]
	next, symbols := 0, c.symbols // next is a code word, padded to sixteen bits
	for i, count := range c.counts {
		length := i + 1
		span := 1 << (maxCodeBits - length)
		for _, symbol := range symbols[:count] {
			if e := newEntry(length, symbol, use); length <= lookupBits {
				fill(l.short[next>>tailBits:][:span>>tailBits], e)
				l.firstLong = uint64(next + span)
			} else {
				fill(l.long[next-int(l.firstLong):][:span], e)
			}
			next += span
		}
		symbols = symbols[count:]
	}
	return l
}

func fill[T any](s []T, value T) {
	for i := range s {
		s[i] = value
	}
}

func (l *lookup) find(window uint64) entry {
	if e := l.short[window>>(64-lookupBits)]; e != 0 {
		return e
	}
	if i := window>>(64-maxCodeBits) - l.firstLong; i < uint64(len(l.long)) {
		return l.long[i]
	}
	return 0
}

// peek returns at least 57 bits of data from a position in bits, the first one highest.
func peek(data []byte, position int) uint64 {
	return binary.BigEndian.Uint64(data[position>>3:]) << (position & 7)
}

// standardTables returns the codes of annex K, which frames of Motion JPEG take for granted.
func standardTables() (t tables) {
	sizes := []byte{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}
	t.huffman[0][0] = &code{[]byte{0, 1, 5, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0}, sizes}
	t.huffman[0][1] = &code{[]byte{0, 3, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0}, sizes}
	t.huffman[1][0] = standardAC([]byte{0, 2, 1, 3, 3, 2, 4, 3, 5, 5, 4, 4, 0, 0, 1, 125},
		"\x01\x02\x03\x00\x04\x11\x05\x12\x21\x31\x41\x06\x13\x51\x61\x07\x22\x71\x14\x32\x81\x91\xa1\x08"+
			"\x23\x42\xb1\xc1\x15\x52\xd1\xf0\x24\x33\x62\x72\x82")
	t.huffman[1][1] = standardAC([]byte{0, 2, 1, 2, 4, 4, 3, 4, 7, 5, 4, 4, 0, 1, 2, 119},
		"\x00\x01\x02\x03\x11\x04\x05\x21\x31\x06\x12\x41\x51\x07\x61\x71\x13\x22\x32\x81\x08\x14\x42\x91"+
			"\xa1\xb1\xc1\x09\x23\x33\x52\xf0\x15\x62\x72\xd1\x0a\x16\x24\x34\xe1\x25\xf1")
	return t
}

// standardAC gives the longest words to the remaining symbols, in order.
func standardAC(counts []byte, shorter string) *code {
	symbols := []byte(shorter)
	for s := range 256 {
		if size := s & 15; 1 <= size && size <= 10 && !slices.Contains(symbols[:len(shorter)], byte(s)) {
			symbols = append(symbols, byte(s))
		}
	}
	return &code{counts, symbols}
}
