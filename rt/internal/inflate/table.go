package inflate

import "math/bits"

// A table that is indexed by n bits starts at its own mask, 2^n-1, so that one
// number in an entry gives both. After the two come the entries of longer codes.
const (
	maxCodeSize              = 15
	symbolBits, distanceBits = 11, 8

	// A kernel's step that cannot handle a distance lands here instead, half way between the two.
	idleEntries = (1<<symbolBits + 1<<distanceBits - 2) / 2

	// Long codes share their first bits at least in pairs.
	longSymbols   = 2 << symbolBits
	longDistances = longSymbols + symbolCount/2<<(maxCodeSize-symbolBits)
	tableSize     = longDistances + distanceCount/2<<(maxCodeSize-distanceBits)
)

// A word is a code, with its first bit lowest, and what that means.
type word struct {
	code  uint
	entry entry
}

// A vocabulary is the words that fit a table, by their sizes.
type vocabulary struct {
	bySize   [symbolBits + 1][]word
	literals [symbolBits + 1]int // how many of each size; they come first
	quick    [symbolBits + 1]int // and then the short lengths, up to here
}

// firstCodes returns the first code of each size, and whether the sizes make a code.
// That must leave no bits without a meaning, unless it has one word or none.
func firstCodes(sizes []byte) (first [maxCodeSize + 1]uint16, ok bool) {
	var counts [2][maxCodeSize + 1]int // so that a run of one size is not one chain of stores
	for i, size := range sizes {
		counts[i&1][size&maxCodeSize]++
	}
	code := 0
	for size := 1; size <= maxCodeSize; size++ {
		first[size] = uint16(code)
		code = (code + counts[0][size] + counts[1][size]) << 1
	}
	lone := code == 1<<maxCodeSize && counts[0][1]+counts[1][1] == 1
	return first, code == 2<<maxCodeSize || code == 0 || lone
}

// A builder makes the table of one code.
type builder struct {
	*vocabulary
	table *[tableSize]entry
	width uint // bits that index it
	long  int  // where the entries of its long codes go
	next  [maxCodeSize + 1]uint16
}

// buildTables reports whether the sizes are those of two codes.
func (d *Decoder) buildTables(symbols, distances []byte) bool {
	b := builder{vocabulary: &d.words, table: &d.table}
	if !b.start(symbols, symbolBits, longSymbols) {
		return false
	}
	b.addLiterals(symbols[:256])
	b.addLengths(symbols)
	b.finish()
	d.literal = b.mostlyLiterals()

	if !b.start(distances, distanceBits, longDistances) {
		return false
	}
	for symbol, size := range distances {
		if size > 0 {
			b.put(uint(size), word{b.assign(size), distanceEntry(symbol, size) + entry(size)*oneBit})
		}
	}
	b.finish()
	return true
}

func (b *builder) start(sizes []byte, width uint, long int) (ok bool) {
	for size := range b.bySize {
		b.bySize[size], b.literals[size] = b.bySize[size][:0], 0
	}
	b.width, b.long = width, long
	b.next, ok = firstCodes(sizes)
	return ok
}

// mark notes how many words of each size there are so far.
func (b *builder) mark(counts *[symbolBits + 1]int) {
	for size, words := range b.bySize {
		counts[size] = len(words)
	}
}

// assign returns the next code of a size.
func (b *builder) assign(size byte) uint {
	code := b.next[size&maxCodeSize]
	b.next[size&maxCodeSize]++
	return uint(bits.Reverse16(code)) >> ((16 - size) & 15)
}

func (b *builder) put(size uint, w word) {
	if size <= b.width {
		b.bySize[size] = append(b.bySize[size], w)
		return
	}
	// The long codes are the last, so their first bits count down from all ones.
	mask, rest := uint(1)<<b.width-1, maxCodeSize-b.width
	from := b.long + int(bits.Reverse16(^uint16(w.code))>>(16-b.width))<<rest
	for i := w.code >> b.width; i < 1<<rest; i += 1 << (size - b.width) {
		b.table[from+int(i)] = w.entry
	}
	if w.code>>b.width == 0 {
		b.put(b.width, word{w.code & mask, maxCodeSize | entry(b.width)<<8 | entry(from)<<valueShift | link<<kindShift})
	}
}

// addLiterals is most of the work, so it has put's usual case in line.
func (b *builder) addLiterals(sizes []byte) {
	for literal, size := range sizes {
		if size == 0 {
			continue
		}
		w := word{b.assign(size), entry(literal)<<valueShift | oneLiteral<<kindShift | thenSymbol + entry(size)*oneBit}
		if size <= symbolBits {
			b.bySize[size] = append(b.bySize[size], w)
		} else {
			b.put(uint(size), w)
		}
	}
	b.mark(&b.literals)
}

// addLengths makes a word of each short length, extra bits and all, where that fits.
func (b *builder) addLengths(sizes []byte) {
	var others [symbolCount - 256]word
	count := 0
	for symbol := 256; symbol < len(sizes); symbol++ {
		size := sizes[symbol]
		if size == 0 {
			continue
		}
		code, e := b.assign(size), symbolEntry(symbol)+entry(size)*oneBit
		choices := uint(1) << (e.size() - e.codeSize())
		if e.kind() != number || e.size() > b.width || uint(e.value())+choices-1 > stride {
			others[count] = word{code, e}
			count++
			continue
		}
		for extra := range choices {
			length := entry(uint(e.value()) + extra)
			b.put(e.size(), word{code | extra<<size, entry(e.size())*oneBit | length<<valueShift | length<<lengthShift | thenDistance})
		}
	}
	b.mark(&b.quick)
	for _, w := range others[:count] {
		b.put(w.entry.codeSize(), w)
	}
}

// mostlyLiterals judges by the sizes of their codes.
func (b *builder) mostlyLiterals() bool {
	share := 0
	for size, count := range b.literals {
		share += count << (symbolBits - size)
	}
	return share > 1<<symbolBits*3/4
}

// finish grows the table a bit at a time. Each half starts as the table before.
func (b *builder) finish() {
	table := b.table[1<<b.width-1:][:1<<b.width]
	table[0] = invalid << kindShift
	for size := uint(1); size <= b.width; size++ {
		copy(table[1<<(size-1):], table[:1<<(size-1)])
		for _, w := range b.bySize[size] {
			table[w.code] = w.entry
		}
		for first := uint(1); first < size; first++ {
			if b.literals[first] > 0 {
				b.putPairs(table, first, size-first)
			}
		}
	}
}

// putPairs makes one entry of each literal of one size, and each literal or short length of another.
func (b *builder) putPairs(table []entry, first, second uint) {
	const kept = 0xff | 0xffffffff<<kindShift // the size, kind, length and next
	for _, after := range b.bySize[second][:b.quick[second]] {
		code, added := after.code<<(first&15), after.entry&kept+entry(byte(after.entry.value()))<<(valueShift+8)-thenSymbol
		for _, w := range b.bySize[first][:b.literals[first]] {
			table[code|w.code] = w.entry + added
		}
	}
}
