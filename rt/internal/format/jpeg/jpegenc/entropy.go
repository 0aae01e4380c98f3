package jpegenc

import (
	"bytes"
	"encoding/binary"
	"math/bits"
)

const (
	endOfBlock   = 0x00
	sixteenZeros = 0xf0

	// No coefficient takes more than 27 bits, and a store reaches 8 bytes ahead.
	maxBlockBytes = 64*27/8 + 8
)

// A bitWriter collects codes. Stuffing comes later, so that it never branches.
type bitWriter struct {
	buf     []byte
	size    uint   // in bits
	pending uint64 // the latest bits
}

// put stores a code and a value after the first size bits of buf.
func put(buf []byte, size uint, pending uint64, c code, value uint32) (uint, uint64) {
	pending = pending<<(c.size&63) | uint64(c.bits|value)
	binary.BigEndian.PutUint64(buf[size>>3:size>>3+8], pending<<(-(size&7+uint(c.size))&63))
	return size + uint(c.size), pending
}

// split returns the number of bits in a value's magnitude, and the bits that a file has for it.
func split(value int32) (size, rest uint32) {
	sign := value >> 31
	value += sign
	size = uint32(bits.Len32(uint32(value^sign)<<1|1) - 1)
	return size, uint32(value) & (1<<(size&31) - 1)
}

// block writes a block, given the change in its first coefficient.
func (w *bitWriter) block(b *block, nonzero uint64, change int32, with *coding) {
	if int(w.size>>3)+maxBlockBytes > len(w.buf) {
		w.buf = append(w.buf, make([]byte, len(w.buf)+maxBlockBytes)...)
	}
	buf, codes := w.buf, &with.ac.codes
	width, rest := split(change)
	size, pending := put(buf, w.size, w.pending, with.dc.codes[byte(width)], rest)
	next := 1
	for nonzero &^= 1; nonzero != 0; nonzero &= nonzero - 1 {
		at := bits.TrailingZeros64(nonzero)
		run := at - next
		for next = at + 1; run >= 16; run -= 16 {
			size, pending = put(buf, size, pending, codes[sixteenZeros], 0)
		}
		width, rest := split(int32(b[zigzag[at&63]&63]))
		size, pending = put(buf, size, pending, codes[byte(run<<4)|byte(width)], rest)
	}
	if next < 64 {
		size, pending = put(buf, size, pending, codes[endOfBlock], 0)
	}
	w.size, w.pending = size, pending
}

// drain appends what was written, padded with ones and with a zero after each 0xff.
func (w *bitWriter) drain(out []byte) []byte {
	rest := w.buf[:(w.size+7)/8]
	rest[len(rest)-1] |= 1<<(-w.size&7) - 1
	w.size = 0
	for {
		at := bytes.IndexByte(rest, 0xff)
		if at < 0 {
			return append(out, rest...)
		}
		out, rest = append(append(out, rest[:at+1]...), 0), rest[at+1:]
	}
}
