package lzw

// A Packer compresses bytes as TIFF 6.0 does. Its zero value is ready.
type Packer struct {
	// A slot has a string's prefix code, its last byte and its own code. It is never 0 when full.
	slots [4 * tableSize]uint32
	out   []byte
	bits  uint64
	held  int
}

// Append appends a whole stream for some data, which is not empty.
func (p *Packer) Append(out, data []byte) []byte {
	const clearCode, endCode, firstCode, leastBits = 256, 257, 258, 9
	p.out, p.held = out, 0
	next, width := uint32(firstCode), leastBits
	restart := func() {
		p.put(clearCode, width)
		clear(p.slots[:])
		next, width = firstCode, leastBits
	}
	// A reader learns each string one code later, and widens its codes one sooner.
	grow := func() {
		if next++; next == tableSize-2 {
			restart()
		} else if next == 1<<width {
			width++
		}
	}
	restart()
	prefix := uint32(data[0])
	for _, b := range data[1:] {
		key := prefix<<8 | uint32(b)
		slot := p.find(key)
		if *slot != 0 {
			prefix = *slot % tableSize
			continue
		}
		p.put(prefix, width)
		*slot, prefix = key<<mostBits|next, uint32(b)
		grow()
	}
	p.put(prefix, width)
	grow()
	p.put(endCode, width)
	p.put(0, 7)
	return p.out
}

// find returns the slot of a string, or the empty one where it belongs.
func (p *Packer) find(key uint32) *uint32 {
	for i := key * 0x9e3779b1 >> (32 - mostBits - 2); ; i++ {
		if slot := &p.slots[i%uint32(len(p.slots))]; *slot == 0 || *slot>>mostBits == key {
			return slot
		}
	}
}

func (p *Packer) put(code uint32, width int) {
	p.bits = p.bits<<width | uint64(code)
	for p.held += width; p.held >= 8; p.held -= 8 {
		p.out = append(p.out, byte(p.bits>>(p.held-8)))
	}
}
