package webp

import (
	"cmp"
	"math/bits"
	"slices"
)

// A bitWriter fills bytes from their lowest bit.
type bitWriter struct {
	out     []byte
	pending uint64
	count   int
}

func (w *bitWriter) put(value uint32, n int) {
	w.pending |= uint64(value) << w.count
	if w.count += n; w.count >= 32 {
		w.out = le.AppendUint32(w.out, uint32(w.pending))
		w.pending, w.count = w.pending>>32, w.count-32
	}
}

func (w *bitWriter) finish() []byte {
	return le.AppendUint32(w.out, uint32(w.pending))[:len(w.out)+(w.count+7)/8]
}

// A prefixCode is a canonical Huffman code.
type prefixCode struct {
	lengths []int
	words   []uint32
	only    int // the symbol of a code that needs no bits, or -1
}

func newPrefixCode(counts []int, limit int) prefixCode {
	code := prefixCode{make([]int, len(counts)), make([]uint32, len(counts)), -1}
	var used []int
	for symbol, n := range counts {
		if n > 0 {
			used = append(used, symbol)
		}
	}
	switch {
	case len(used) == 0:
		code.only = 0
		return code
	case len(used) == 1 && used[0] < 256 && limit == 15:
		code.only = used[0]
		return code
	case len(used) == 1:
		used = append(used, 1-min(used[0], 1)) // the long form wants a whole tree
	}
	slices.SortStableFunc(used, func(a, b int) int { return cmp.Compare(counts[a], counts[b]) })
	// Overrating the rare symbols makes the tree shallower.
	for floor := 1; floor == 1 || slices.Max(code.lengths) > limit; floor *= 2 {
		weights := make([]int, len(used))
		for i, symbol := range used {
			weights[i] = max(counts[symbol], floor)
		}
		for i, depth := range depths(weights) {
			code.lengths[used[i]] = depth
		}
	}
	var word uint32
	for length := 1; length <= limit; length, word = length+1, word<<1 {
		for symbol, l := range code.lengths {
			if l == length {
				code.words[symbol] = bits.Reverse32(word) >> (32 - length)
				word++
			}
		}
	}
	return code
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

func (w *bitWriter) symbol(code *prefixCode, symbol uint32) {
	w.put(code.words[symbol], code.lengths[symbol])
}

// code writes a code's lengths, in a code of their own.
func (w *bitWriter) code(code prefixCode) {
	if code.only >= 0 {
		w.put(0b101|uint32(code.only)<<3, 11)
		return
	}
	order := [...]int{17, 18, 0, 1, 2, 3, 4, 5, 16, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}
	counts := make([]int, len(order))
	lengthSymbols(code.lengths, func(symbol, _, _ int) { counts[symbol]++ })
	inner := newPrefixCode(counts, 7)
	w.put(uint32(len(order)-4)<<1, 5)
	for _, symbol := range order {
		w.put(uint32(inner.lengths[symbol]), 3)
	}
	w.put(0, 1) // every symbol has a length
	lengthSymbols(code.lengths, func(symbol, extra, n int) {
		w.symbol(&inner, uint32(symbol))
		w.put(uint32(extra), n)
	})
}

// lengthSymbols shortens runs of zeros.
func lengthSymbols(lengths []int, emit func(symbol, extra, n int)) {
	for len(lengths) > 0 {
		zeros := 0
		for zeros < min(len(lengths), 138) && lengths[zeros] == 0 {
			zeros++
		}
		switch {
		case zeros >= 11:
			emit(18, zeros-11, 7)
		case zeros >= 3:
			emit(17, zeros-3, 3)
		default:
			emit(lengths[0], 0, 0)
			zeros = 1
		}
		lengths = lengths[zeros:]
	}
}
