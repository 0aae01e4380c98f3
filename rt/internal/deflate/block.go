package deflate

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

const (
	endOfBlock  = 256
	firstLength = 257

	lastBlock    = 1
	storedBlock  = 0 << 1
	fixedBlock   = 1 << 1
	dynamicBlock = 2 << 1

	// The symbols that stand for several sizes in a block's header.
	repeatSize, fewZeros, manyZeros = 16, 17, 18
)

// A blockWriter writes blocks with codes chosen for each.
type blockWriter struct {
	bitWriter
	codes
}

type bitWriter struct {
	out     []byte
	pending uint64
	size    uint // of pending, which is less than a byte between calls
}

func (w *bitWriter) written() int { return 8*len(w.out) + int(w.size) }

// put writes up to 56 bits. There must be room in out for 8 more bytes.
func (w *bitWriter) put(value uint64, size uint) {
	pending, total, at := w.pending|value<<(w.size&7), w.size+size, len(w.out)
	binary.LittleEndian.PutUint64(w.out[at:at+8], pending)
	w.out, w.pending, w.size = w.out[:at+int(total>>3)], pending>>(total&56), total&7
}

// A ranged is a symbol for a range of numbers, and the bits that choose among them.
type ranged struct{ symbol, extra, size uint }

// rangeOf splits a number where 2^kept symbols cover each doubling.
func rangeOf(n, kept uint) ranged {
	size := uint(bits.Len(n>>kept|1) - 1)
	return ranged{size<<kept + n>>(size&31), n & (1<<(size&31) - 1), size}
}

func (m match) lengthRange() ranged {
	if m.length == maxMatch {
		return ranged{symbol: maxSymbols - 1 - firstLength}
	}
	return rangeOf(uint(m.length-minMatch), 2)
}

func (m match) distanceRange() ranged { return rangeOf(uint(m.distance-1), 1) }

func (w *blockWriter) putRanged(codes []code, r ranged) {
	c := codes[r.symbol]
	w.put(uint64(c.bits)|uint64(r.extra)<<(c.size&15), uint(c.size)+r.size)
}

// write writes data as one block. What follows its last match is literals.
func (w *blockWriter) write(data []byte, matches []match, last bool) {
	var counts census
	w.out = slices.Grow(w.out, 1024+2*counts.take(data, matches)+6*len(matches))
	w.putHeader(&counts, last)
	for _, m := range matches {
		if m.literals > 0 {
			w.putLiterals(data[:m.literals])
		}
		w.putRanged(w.literals[firstLength:], m.lengthRange())
		w.putRanged(w.distances[:], m.distanceRange())
		data = data[int(m.literals)+int(m.length):]
	}
	w.putLiterals(data)
	w.putRanged(w.literals[:], ranged{symbol: endOfBlock})
}

func (w *blockWriter) putLiterals(text []byte) {
	for ; len(text) >= 3; text = text[3:] {
		a, b, c := w.literals[text[0]], w.literals[text[1]], w.literals[text[2]]
		w.put((uint64(c.bits)<<(b.size&15)|uint64(b.bits))<<(a.size&15)|uint64(a.bits), uint(a.size+b.size+c.size))
	}
	for _, b := range text {
		w.put(uint64(w.literals[b].bits), uint(w.literals[b].size))
	}
}

// finish returns the output. If more is to follow, an empty stored block reaches a whole byte.
func (w *blockWriter) finish(last bool) []byte {
	w.out = slices.Grow(w.out, 16)
	if !last {
		w.put(storedBlock, 3)
	}
	if w.put(0, -w.size&7); !last {
		w.put(0xffff0000, 32)
	}
	out := w.out
	w.out = nil
	return out
}
