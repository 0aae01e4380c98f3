package jpegenc

import (
	"slices"
	"sync"
)

// The tables in this file are the examples in annex K of ITU-T T.81: first for
// luma, then for chroma.

// baseSteps are the quantisation steps at quality 50, row after row.
var baseSteps = [2][64]byte{{
	16, 11, 10, 16, 24, 40, 51, 61,
	12, 12, 14, 19, 26, 58, 60, 55,
	14, 13, 16, 24, 40, 57, 69, 56,
	14, 17, 22, 29, 51, 87, 80, 62,
	18, 22, 37, 56, 68, 109, 103, 77,
	24, 35, 55, 64, 81, 104, 113, 92,
	49, 64, 78, 87, 103, 121, 120, 101,
	72, 92, 95, 98, 112, 100, 103, 99,
}, {
	17, 18, 24, 47, 99, 99, 99, 99,
	18, 21, 26, 66, 99, 99, 99, 99,
	24, 26, 56, 99, 99, 99, 99, 99,
	47, 66, 99, 99, 99, 99, 99, 99,
	99, 99, 99, 99, 99, 99, 99, 99,
	99, 99, 99, 99, 99, 99, 99, 99,
	99, 99, 99, 99, 99, 99, 99, 99,
	99, 99, 99, 99, 99, 99, 99, 99,
}}

// A quantiser is a table of steps at some quality.
type quantiser struct {
	steps  [64]byte    // in zigzag order
	scales [64]float32 // what the transform multiplies by, in a block's order
}

// newQuantiser follows libjpeg's scale of quality.
func newQuantiser(base *[64]byte, quality int) (q quantiser) {
	percent := 200 - 2*quality
	if quality < 50 {
		percent = 5000 / quality
	}
	for i, at := range zigzag {
		x, y := at/8, at%8
		step := min(max((int(base[8*y+x])*percent+50)/100, 1), 255)
		q.steps[i] = byte(step)
		q.scales[at] = float32(1 / (float64(step<<(sampleBits+3)) * gains[x] * gains[y]))
	}
	return q
}

// A huffman is a code for symbols.
type huffman struct {
	spec  []byte // as a file has it: how many codes have each length, then the symbols
	codes [256]code
}

// A code has room after it for the bits of a value, and its size counts them.
type code struct{ bits, size uint32 }

// A coding is the codes for one kind of component.
type coding struct{ dc, ac huffman }

var codings = sync.OnceValue(func() *[2]coding {
	sizes := []byte{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}
	return &[2]coding{{
		newHuffman([16]byte{0, 1, 5, 1, 1, 1, 1, 1, 1}, sizes),
		newHuffman([16]byte{0, 2, 1, 3, 3, 2, 4, 3, 5, 5, 4, 4, 0, 0, 1, 125}, withRareSymbols(
			0x01, 0x02, 0x03, 0x00, 0x04, 0x11, 0x05, 0x12, 0x21, 0x31, 0x41, 0x06, 0x13, 0x51, 0x61, 0x07,
			0x22, 0x71, 0x14, 0x32, 0x81, 0x91, 0xa1, 0x08, 0x23, 0x42, 0xb1, 0xc1, 0x15, 0x52, 0xd1, 0xf0,
			0x24, 0x33, 0x62, 0x72, 0x82)),
	}, {
		newHuffman([16]byte{0, 3, 1, 1, 1, 1, 1, 1, 1, 1, 1}, sizes),
		newHuffman([16]byte{0, 2, 1, 2, 4, 4, 3, 4, 7, 5, 4, 4, 0, 1, 2, 119}, withRareSymbols(
			0x00, 0x01, 0x02, 0x03, 0x11, 0x04, 0x05, 0x21, 0x31, 0x06, 0x12, 0x41, 0x51, 0x07, 0x61, 0x71,
			0x13, 0x22, 0x32, 0x81, 0x08, 0x14, 0x42, 0x91, 0xa1, 0xb1, 0xc1, 0x09, 0x23, 0x33, 0x52, 0xf0,
			0x15, 0x62, 0x72, 0xd1, 0x0a, 0x16, 0x24, 0x34, 0xe1, 0x25, 0xf1)),
	}}
})

// withRareSymbols adds every other run and size, in order. They take 16 bits.
func withRareSymbols(symbols ...byte) []byte {
	for symbol := range 256 {
		if size := symbol & 15; 1 <= size && size <= 10 && !slices.Contains(symbols, byte(symbol)) {
			symbols = append(symbols, byte(symbol))
		}
	}
	return symbols
}

func newHuffman(counts [16]byte, symbols []byte) huffman {
	h := huffman{spec: slices.Concat(counts[:], symbols)}
	var next uint32
	for i, count := range counts {
		for _, symbol := range symbols[:count] {
			h.codes[symbol] = code{next << (symbol & 15), uint32(i+1) + uint32(symbol&15)}
			next++
		}
		symbols, next = symbols[count:], next<<1
	}
	return h
}
