package deflate

import "slices"

// codes are those of a block.
type codes struct {
	literals  [maxSymbols]code
	distances [30]code
}

// fixedCodes need no header, which suits a short block.
var fixedCodes = func() (c codes) {
	var literals [maxSymbols + 2]code
	at := 0
	for _, run := range [...]struct{ end, size int }{{144, 8}, {256, 9}, {280, 7}, {len(literals), 8}} {
		for ; at < run.end; at++ {
			literals[at].size = uint16(run.size)
		}
	}
	for i := range c.distances {
		c.distances[i].size = 5
	}
	numberCodes(literals[:])
	numberCodes(c.distances[:])
	copy(c.literals[:], literals[:])
	return c
}()

// A census is how often each symbol comes in a block.
type census struct {
	literals  [maxSymbols]uint32
	distances [len(codes{}.distances)]uint32
}

// take returns the number of literals.
func (c *census) take(data []byte, matches []match) (total int) {
	count := func(text []byte) {
		total += len(text)
		for _, b := range text {
			c.literals[b]++
		}
	}
	for _, m := range matches {
		count(data[:m.literals])
		c.literals[firstLength+m.lengthRange().symbol]++
		c.distances[m.distanceRange().symbol]++
		data = data[int(m.literals)+int(m.length):]
	}
	count(data)
	c.literals[endOfBlock]++
	return total
}

// cost returns the bits that the symbols take in some codes.
func (c *census) cost(in *codes) (bits int) {
	for i, count := range c.literals {
		bits += int(count) * int(in.literals[i].size)
	}
	for i, count := range c.distances {
		bits += int(count) * int(in.distances[i].size)
	}
	return bits
}

// putHeader starts a block with codes of its own, or with the fixed ones if that is shorter.
func (w *blockWriter) putHeader(counts *census, last bool) {
	var flag uint64
	if last {
		flag = lastBlock
	}
	before := w.bitWriter
	assignCodes(w.literals[:], counts.literals[:], maxCodeSize)
	assignCodes(w.distances[:], counts.distances[:], maxCodeSize)
	w.put(dynamicBlock|flag, 3)
	w.putCodes()
	if w.written()-before.written()+counts.cost(&w.codes) > 3+counts.cost(&fixedCodes) {
		w.bitWriter, w.codes = before, fixedCodes
		w.put(fixedBlock|flag, 3)
	}
}

func (w *blockWriter) putCodes() {
	literals, distances := used(w.literals[:]), used(w.distances[:])
	sizes := abridge(slices.Concat(literals, distances))
	var counts [manyZeros + 1]uint32
	var codes [len(counts)]code
	for _, r := range sizes {
		counts[r.symbol]++
	}
	assignCodes(codes[:], counts[:], 7)
	order := []int{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15}
	for codes[order[len(order)-1]].size == 0 {
		order = order[:len(order)-1]
	}

	w.put(uint64(len(literals)-firstLength), 5)
	w.put(uint64(len(distances)-1), 5)
	w.put(uint64(len(order)-4), 4)
	for _, symbol := range order {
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
