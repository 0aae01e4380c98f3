package vp8lenc

import "math/bits"

// The five alphabets are numbered as one. These are where each starts.
const (
	reds      = 0
	blues     = reds + 256
	alphas    = blues + 256
	distances = alphas + 256
	greens    = distances + 40
	lengths   = greens + 256 // this and the cache's slots are part of green's alphabet
	slots     = lengths + 24

	mostCacheBits = 10
	symbolCount   = slots + 1<<mostCacheBits
)

// alphabets returns the bounds of each, in the order of their codes.
func alphabets(cacheBits int) [5][2]int {
	return [5][2]int{{greens, slots + 1<<cacheBits&^1}, {reds, blues}, {blues, alphas}, {alphas, distances}, {distances, greens}}
}

// A token is a literal pixel, a pixel from the colour cache, or a copy of earlier pixels.
type token struct {
	value  uint32 // the pixel, or the distance's code less one
	length uint16
	symbol uint16 // in green's alphabet
}

// split returns the symbol for a length or a distance's code, less one, and how many of its bits follow that.
func split(v uint32) (symbol uint32, extra uint) {
	extra = uint(bits.Len32(v|2)-2) & 31
	return uint32(2*extra) + v>>extra, extra
}

// symbols calls use with each of the token's.
func (t token) symbols(use func(symbol uint32)) {
	use(uint32(t.symbol))
	if t.symbol < lengths {
		use(reds + t.value>>16&255)
		use(blues + t.value&255)
		use(alphas + t.value>>24)
	} else if t.symbol < slots {
		symbol, _ := split(t.value)
		use(distances + symbol)
	}
}

// A codebook is a group of five prefix codes.
type codebook [symbolCount]word

// codebook makes and writes the codes for a histogram.
func (w *bitWriter) codebook(h *histogram, cacheBits int) *codebook {
	book := new(codebook)
	for _, a := range alphabets(cacheBits) {
		w.code(book[a[0]:a[1]], h[a[0]:a[1]])
	}
	return book
}

func (w *bitWriter) token(book *codebook, t token) {
	first := book[t.symbol]
	switch {
	case t.symbol < lengths:
		w.pair(first, book[reds+t.value>>16&255])
		w.pair(book[blues+t.value&255], book[alphas+t.value>>24])
	case t.symbol < slots:
		_, extra := split(uint32(t.length - 1))
		w.pair(first, word{(t.length - 1) & (1<<extra - 1), uint16(extra)})
		symbol, extra := split(t.value)
		w.word(book[distances+symbol])
		w.put(t.value&(1<<extra-1), extra)
	default:
		w.word(first)
	}
}

func (w *bitWriter) pair(a, b word) {
	w.put(uint32(a.bits)|uint32(b.bits)<<(a.length&15), uint(a.length+b.length))
}
