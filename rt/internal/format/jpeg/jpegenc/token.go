package jpegenc

import (
	"math/bits"
	"sync"

	"github.com/imagen2go/imagen2go/rt/internal/simd"
)

// A token is a symbol that awaits its code word. From the top, it has two bits that
// say which code, eight for the symbol, and six for the value that follows the word.
// A longer value goes on in a second token, whose symbol has no word.
type token = uint16

const (
	valueBits = 6
	symbols   = 4 << 8 // in all four codes

	// The codes. For chroma, each is two further on.
	codeDC, codeAC, codeChroma = 0 << 14, 1 << 14, 2 << 14

	endOfBlock   = 0x00 << valueBits
	sixteenZeros = 0xf0 << valueBits
	// No DC symbol has a run, so these are free for so many bits without a word.
	bareBits = 0x10 << valueBits

	maxBlockTokens = 2 * 64
)

// counts says how often each symbol has come.
type counts = [symbols]uint64

// A coded is a block that is ready to become tokens. The assembly knows its layout.
type coded struct {
	block          // with the change in the DC coefficient
	nonzero uint64 // in zigzag order
	code    uint64 // for that change
	_       [16]byte
}

// valueTokens has, for the low twelve bits of a value, its token with no code and no run.
// The upper half is its second token, or 0.
var valueTokens = sync.OnceValue(func() *[4096]uint32 {
	var table [4096]uint32
	for v := int32(-2047); v <= 2047; v++ {
		size := uint32(bits.Len32(uint32(max(v, -v))))
		value, rest := uint32(v+v>>31)&(1<<size-1), max(size, valueBits)-valueBits
		if table[v&4095] = size<<valueBits | value>>rest; rest > 0 {
			table[v&4095] |= (bareBits | rest<<valueBits | value&(1<<rest-1)) << 16
		}
	}
	return &table
})

// tokenise stores and counts the tokens of some blocks, and returns their number.
func tokenise(dst []token, blocks []coded, seen *counts) int {
	if dst = dst[:len(blocks)*maxBlockTokens]; simd.AVX2() {
		return tokeniseBMI2(dst, &blocks[0].block, len(blocks), seen, valueTokens(), &zigzag)
	}
	return tokeniseGo(dst, blocks, seen)
}

func tokeniseGo(dst []token, blocks []coded, seen *counts) (n int) {
	values := valueTokens()
	put := func(tokens uint32) {
		seen[token(tokens)>>valueBits]++
		dst[n] = token(tokens)
		if n++; tokens>>16 != 0 {
			dst[n] = token(tokens >> 16)
			n++
		}
	}
	for i := range blocks {
		b := &blocks[i]
		put(uint32(b.code) | values[b.block[0]&4095])
		ac, next := uint32(b.code)|codeAC, 1
		for nonzero := b.nonzero &^ 1; nonzero != 0; nonzero &= nonzero - 1 {
			at := bits.TrailingZeros64(nonzero)
			run := at - next
			for next = at + 1; run >= 16; run -= 16 {
				put(ac | sixteenZeros)
			}
			put(ac | uint32(run)<<(4+valueBits) | values[b.block[zigzag[at&63]&63]&4095])
		}
		if next < 64 {
			put(ac | endOfBlock)
		}
	}
	return n
}
