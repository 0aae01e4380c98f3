package vp8lenc

import (
	"math/bits"
	"slices"
)

// A word is what a prefix code has for a symbol.
type word struct{ bits, length uint16 }

func (w *bitWriter) word(c word) { w.put(uint32(c.bits), uint(c.length)) }

// used returns the symbols that occur, each below its count, from the rarest.
func used(counts []uint32) (symbols []uint64) {
	for symbol, n := range counts {
		if n > 0 {
			symbols = append(symbols, uint64(n)<<16|uint64(symbol))
		}
	}
	slices.Sort(symbols)
	return symbols
}

// buildCode fills dst with a canonical Huffman code, with no word longer than limit.
func buildCode(dst []word, symbols []uint64, limit int) {
	if len(symbols) == 1 { // not every decoder takes half a tree
		symbols = []uint64{1 - min(symbols[0]&0xffff, 1), symbols[0]}
	}
	var lengths []int
	// Overrating the rare symbols makes the tree shallower.
	for floor := 1; floor == 1 || slices.Max(lengths) > limit; floor *= 2 {
		weights := make([]int, len(symbols), 2*len(symbols))
		for i, s := range symbols {
			weights[i] = max(int(s>>16), floor)
		}
		lengths = depths(weights)
	}
	var count, next [16]uint16
	for i, s := range symbols {
		dst[uint16(s)].length = uint16(lengths[i])
		count[lengths[i]]++
	}
	for length := 2; length <= limit; length++ {
		next[length] = (next[length-1] + count[length-1]) << 1
	}
	for i, c := range dst {
		if c.length > 0 {
			dst[i].bits = bits.Reverse16(next[c.length]) >> (16 - c.length)
			next[c.length]++
		}
	}
}

// depths returns the depth of each leaf of a Huffman tree, given rising weights.
func depths(weights []int) []int {
	leaves := len(weights)
	parents := make([]int, 2*leaves-1)
	for leaf, branch := 0, leaves; len(weights) < len(parents); {
		sum := 0
		for range 2 {
			lightest := &branch
			if leaf < leaves && (branch == len(weights) || weights[leaf] <= weights[branch]) {
				lightest = &leaf
			}
			sum += weights[*lightest]
			parents[*lightest] = len(weights)
			*lightest++
		}
		weights = append(weights, sum)
	}
	depth := make([]int, len(parents))
	for i := len(depth) - 2; i >= 0; i-- {
		depth[i] = depth[parents[i]] + 1
	}
	return depth[:leaves]
}

// code fills dst, which is zero, with the code for some counts, and writes it.
func (w *bitWriter) code(dst []word, counts []uint32) {
	symbols := used(counts)
	if len(symbols) == 0 {
		symbols = []uint64{0}
	}
	if len(symbols) > 1 || uint16(symbols[0]) > 255 {
		buildCode(dst, symbols, 15)
	}
	a, b := uint32(uint16(symbols[0])), uint32(uint16(symbols[len(symbols)-1]))
	if a, b = min(a, b), max(a, b); len(symbols) > 2 || b > 255 {
		w.lengths(dst)
		return
	}
	w.put(1|uint32(len(symbols)-1)<<1, 2) // the short form
	if a < 2 {
		w.put(a<<1, 2)
	} else {
		w.put(a<<1|1, 9)
	}
	if b != a {
		w.put(b, 8)
	}
}

// lengths writes a code's lengths, in a code of their own.
func (w *bitWriter) lengths(code []word) {
	order := []int{17, 18, 0, 1, 2, 3, 4, 5, 16, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}
	var counts [19]uint32
	var inner [19]word
	lengthSymbols(code, func(symbol, _ int, _ uint) { counts[symbol]++ })
	buildCode(inner[:], used(counts[:]), 7)
	for len(order) > 4 && inner[order[len(order)-1]].length == 0 {
		order = order[:len(order)-1]
	}
	w.put(uint32(len(order)-4)<<1, 5)
	for _, symbol := range order {
		w.put(uint32(inner[symbol].length), 3)
	}
	w.put(0, 1) // every symbol has a length
	lengthSymbols(code, func(symbol, extra int, n uint) {
		w.word(inner[symbol])
		w.put(uint32(extra), n)
	})
}

// lengthSymbols shortens runs of one length.
func lengthSymbols(code []word, emit func(symbol, extra int, n uint)) {
	for previous := uint16(8); len(code) > 0; {
		length, run := code[0].length, 1
		for run < min(len(code), 138) && code[run].length == length {
			run++
		}
		switch {
		case length == 0 && run >= 11:
			emit(18, run-11, 7)
		case length == 0 && run >= 3:
			emit(17, run-3, 3)
		case length == previous && run >= 3:
			run = min(run, 6)
			emit(16, run-3, 2)
		default:
			emit(int(length), 0, 0)
			if run = 1; length > 0 {
				previous = length
			}
		}
		code = code[run:]
	}
}
