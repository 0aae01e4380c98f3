package deflate

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

const (
	endOfBlock  = 256
	firstLength = 257

	storedBlock  = 0 << 1
	dynamicBlock = 2 << 1

	// The symbols that stand for several sizes in a block's header.
	repeatSize, fewZeros, manyZeros = 16, 17, 18
)

// A blockWriter writes blocks with codes made for each.
type blockWriter struct {
	out       []byte
	pending   uint64
	size      uint // of pending, which is less than a byte between calls
	literals  [maxSymbols]code
	distances [30]code
}

// put writes up to 56 bits. There must be room in out for 8 more bytes.
func (w *blockWriter) put(value uint64, size uint) {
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
func (w *blockWriter) write(data []byte, matches []match) {
	literals := w.chooseCodes(data, matches)
	w.out = slices.Grow(w.out, 1024+2*literals+6*len(matches))
	w.putHeader()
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

// chooseCodes returns the number of literals.
func (w *blockWriter) chooseCodes(data []byte, matches []match) (total int) {
	var literals [maxSymbols]uint32
	var distances [len(w.distances)]uint32
	count := func(text []byte) {
		total += len(text)
		for _, b := range text {
			literals[b]++
		}
	}
	for _, m := range matches {
		count(data[:m.literals])
		literals[firstLength+m.lengthRange().symbol]++
		distances[m.distanceRange().symbol]++
		data = data[int(m.literals)+int(m.length):]
	}
	count(data)
	literals[endOfBlock]++
	assignCodes(w.literals[:], literals[:], maxCodeSize)
	assignCodes(w.distances[:], distances[:], maxCodeSize)
	return total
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

func (w *blockWriter) putHeader() {
	literals, distances := used(w.literals[:]), used(w.distances[:])
	sizes := abridge(slices.Concat(literals, distances))
	var counts [manyZeros + 1]uint32
	var codes [len(counts)]code
	for _, r := range sizes {
		counts[r.symbol]++
	}
	assignCodes(codes[:], counts[:], 7)

	w.put(dynamicBlock, 3)
	w.put(uint64(len(literals)-firstLength), 5)
	w.put(uint64(len(distances)-1), 5)
	w.put(uint64(len(codes)-4), 4)
	for _, symbol := range [...]int{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15} {
		w.put(uint64(codes[symbol].size), 3)
	}
	for _, r := range sizes {
		w.putRanged(codes[:], r)
	}
}

func used(codes []code) []code {
	for codes[len(codes)-1].size == 0 {
		codes = codes[:len(codes)-1]
	}
	return codes
}

// abridge lists the sizes of codes, with runs shortened.
func abridge(codes []code) []ranged {
	sizes := make([]ranged, 0, len(codes))
	for at := 0; at < len(codes); {
		size, run := codes[at].size, uint(1)
		for at+int(run) < len(codes) && run < 138 && codes[at+int(run)].size == size {
			run++
		}
		switch {
		case size == 0 && run >= 11:
			sizes = append(sizes, ranged{manyZeros, run - 11, 7})
		case size == 0 && run >= 3:
			sizes = append(sizes, ranged{fewZeros, run - 3, 3})
		case at > 0 && codes[at-1].size == size && run >= 3:
			run = min(run, 6)
			sizes = append(sizes, ranged{repeatSize, run - 3, 2})
		default:
			run = 1
			sizes = append(sizes, ranged{symbol: uint(size)})
		}
		at += int(run)
	}
	return sizes
}

// finish returns the output, after an empty stored block that reaches a whole byte.
func (w *blockWriter) finish(last bool) []byte {
	header := uint64(storedBlock)
	if last {
		header |= 1
	}
	w.out = slices.Grow(w.out, 16)
	w.put(header, 3)
	w.put(0, -w.size&7)
	out := append(w.out, 0, 0, 0xff, 0xff)
	w.out = nil
	return out
}
