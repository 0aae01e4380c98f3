package deflate

import (
	"math/bits"
	"slices"
)

const (
	maxSymbols  = 286
	maxCodeSize = 15
)

// A code is bits in the order in which they are written, the lowest first.
type code struct{ bits, size uint16 }

// assignCodes gives each symbol that occurs a code of at most limit bits.
func assignCodes(codes []code, counts []uint32, limit int) {
	ranked := make([]uint64, 0, maxSymbols) // a count, above its symbol
	for symbol, count := range counts {
		if count > 0 {
			ranked = append(ranked, uint64(count)<<16|uint64(symbol))
		}
	}
	// Decoders want a complete code, which takes two symbols.
	for symbol := 0; len(ranked) < 2; symbol++ {
		if counts[symbol] == 0 {
			ranked = append(ranked, uint64(symbol))
		}
	}
	slices.Sort(ranked)
	perSize := countSizes(ranked, limit)

	clear(codes)
	for size := 1; size <= limit; size++ {
		for range perSize[size] {
			codes[uint16(ranked[len(ranked)-1])].size = uint16(size)
			ranked = ranked[:len(ranked)-1]
		}
	}
	numberCodes(codes)
}

// numberCodes gives codes their bits, which follow from their sizes.
func numberCodes(codes []code) {
	var perSize, next [maxCodeSize + 1]uint16
	for _, c := range codes {
		perSize[c.size]++
	}
	for size := 2; size <= maxCodeSize; size++ {
		next[size] = (next[size-1] + perSize[size-1]) << 1
	}
	for symbol, c := range codes {
		if c.size > 0 {
			codes[symbol].bits = bits.Reverse16(next[c.size]) >> (16 - c.size)
			next[c.size]++
		}
	}
}

// countSizes returns how many codes of each size suit symbols that are ranked rarest first.
func countSizes(ranked []uint64, limit int) (perSize [maxCodeSize + 1]int) {
	// The leaves come first. The joints after them are made in order of weight too.
	var weight, parent, depth [2 * maxSymbols]int
	leaves, root := len(ranked), 2*len(ranked)-2
	for i, r := range ranked {
		weight[i] = int(r >> 16)
	}
	for leaf, joint, made := 0, leaves, leaves; made <= root; made++ {
		for range 2 {
			lightest := &joint
			if leaf < leaves && (joint == made || weight[leaf] <= weight[joint]) {
				lightest = &leaf
			}
			weight[made] += weight[*lightest]
			parent[*lightest] = made
			*lightest++
		}
	}
	excess := -1 << limit // in codes of the longest size
	for node := root - 1; node >= 0; node-- {
		if depth[node] = depth[parent[node]] + 1; node < leaves {
			size := min(depth[node], limit)
			perSize[size]++
			excess += 1 << (limit - size)
		}
	}
	// Each code that does not fit moves in beside the longest that can still grow.
	for ; excess > 0; excess-- {
		size := limit - 1
		for perSize[size] == 0 {
			size--
		}
		perSize[limit]--
		perSize[size]--
		perSize[size+1] += 2
	}
	return perSize
}
