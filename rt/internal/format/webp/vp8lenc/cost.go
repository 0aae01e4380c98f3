package vp8lenc

import (
	"math/bits"
	"sync"
)

// Costs are whole numbers, so that every machine chooses alike. This is one bit.
const bit = 256

// A logTable has the logarithms of the numbers from 1 to 2.
type logTable [256]uint8

var logarithms = sync.OnceValue(func() (table *logTable) {
	table = new(logTable)
	for i := range table {
		// Each squaring brings out one more bit.
		for v, n := uint64(256+i)<<22, 0; n < 8; n++ {
			v = v * v >> 30
			table[i], v = table[i]<<1|uint8(v>>31), v>>(v>>31)
		}
	}
	return table
})

// of returns the cost of choosing among n.
func (t *logTable) of(n uint32) int32 {
	zeros := bits.LeadingZeros32(n | 1)
	return int32(31-zeros)*bit + int32(t[uint8(n<<zeros>>23)])
}

// A histogram counts symbols.
type histogram [symbolCount]uint32

func (h *histogram) count(tokens []token) {
	for _, t := range tokens {
		t.symbols(func(symbol uint32) { h[symbol]++ })
	}
}

func (h *histogram) add(other *histogram) {
	for i, n := range other {
		h[i] += n
	}
}

func sum(counts []uint32) (total uint32) {
	for _, n := range counts {
		total += n
	}
	return total
}

// symbolCost is that of a symbol with a share of a total. A prefix code spends a whole
// bit on even the commonest, unless there is no other.
func (t *logTable) symbolCost(n, total uint32) int32 {
	if n == total {
		return 0
	}
	return max(t.of(total)-t.of(n), bit)
}

// A priceList has the cost of each symbol.
type priceList [symbolCount]int32

// prices fills dst with what each symbol would cost, including those that have not occurred.
func (h *histogram) prices(dst *priceList, cacheBits int) {
	log := logarithms()
	for _, a := range alphabets(cacheBits) {
		total := sum(h[a[0]:a[1]])
		unseen := log.of(total+16) + 2*bit
		for i := a[0]; i < a[1]; i++ {
			if dst[i] = unseen; h[i] > 0 {
				dst[i] = log.symbolCost(h[i], total)
			}
		}
	}
}

// size estimates the cost of the symbols and their codes.
func (h *histogram) size(cacheBits int) (size int64) {
	log := logarithms()
	for _, a := range alphabets(cacheBits) {
		counts := h[a[0]:a[1]]
		total, header, previous := sum(counts), 50, uint32(0)
		for _, n := range counts {
			if n > 0 {
				size += int64(n) * int64(log.symbolCost(n, total))
				if header += 3; previous == 0 {
					header += 5
				}
				if n == total {
					header = 8
				}
			}
			previous = n
		}
		size += int64(header) * bit
	}
	return size
}
