package webp

import (
	"github.com/imagen2go/imagen2go/rt/internal/format/webp/vp8"
	"math/bits"
	"sync"
)

// A boolWriter is an arithmetic coder. A probability is the chance of false, in 256ths.
type boolWriter struct {
	out        []byte
	low, width uint32
	count      int // the bits in low beyond its last 8
}

func newBoolWriter() *boolWriter { return &boolWriter{width: 255} }

func (w *boolWriter) put(bit bool, probability uint8) {
	split := 1 + (w.width-1)*uint32(probability)>>8
	if bit {
		w.low, w.width = w.low+split, w.width-split
	} else {
		w.width = split
	}
	shift := bits.LeadingZeros8(uint8(w.width))
	w.low, w.width, w.count = w.low<<shift, w.width<<shift, w.count+shift
	if w.count < 8 {
		return
	}
	top := w.low >> w.count
	w.low, w.count = w.low&(1<<w.count-1), w.count-8
	for i, carry := len(w.out)-1, top > 255; carry; i-- {
		w.out[i]++
		carry = w.out[i] == 0
	}
	w.out = append(w.out, byte(top))
}

func (w *boolWriter) number(value, n int) {
	for i := n - 1; i >= 0; i-- {
		w.put(value>>i&1 == 1, 128)
	}
}

func (w *boolWriter) finish() []byte {
	w.number(0, 24)
	return w.out
}

// price returns roughly what a bit takes, in 256ths of a bit.
func price(bit bool, probability uint8) int {
	p := max(int(probability), 1)
	if bit {
		p = 256 - p
	}
	whole := bits.Len(uint(p)) - 1
	fraction := p<<8>>whole - 256
	return 256*(8-whole) - fraction - fraction*(256-fraction)*89>>16
}

// A tally counts how often a bit was false and true.
type tally [2]int

func (t *tally) add(bit bool) {
	if bit {
		t[1]++
	} else {
		t[0]++
	}
}

func (t tally) probability() uint8 { return uint8(min(max(256*t[0]/max(t[0]+t[1], 1), 1), 255)) }

func (t tally) price(probability uint8) int {
	return t[0]*price(false, probability) + t[1]*price(true, probability)
}

// A branch is one decision on the way to a leaf of a tree.
type branch struct {
	node uint8
	bit  bool
}

const no, yes = false, true

var (
	lumaPaths = [wholeModes][]branch{
		flat: {{0, no}, {1, no}}, downwards: {{0, no}, {1, yes}}, across: {{0, yes}, {2, no}}, trueMotion: {{0, yes}, {2, yes}},
	}
	chromaPaths = [wholeModes][]branch{
		flat: {{0, no}}, downwards: {{0, yes}, {1, no}}, across: {{0, yes}, {1, yes}, {2, no}}, trueMotion: {{0, yes}, {1, yes}, {2, yes}},
	}
	blockPaths = [blockModes][]branch{
		{{0, no}},
		{{0, yes}, {1, no}},
		{{0, yes}, {1, yes}, {2, no}},
		{{0, yes}, {1, yes}, {2, yes}, {3, no}, {4, no}},
		{{0, yes}, {1, yes}, {2, yes}, {3, no}, {4, yes}, {5, no}},
		{{0, yes}, {1, yes}, {2, yes}, {3, no}, {4, yes}, {5, yes}},
		{{0, yes}, {1, yes}, {2, yes}, {3, yes}, {6, no}},
		{{0, yes}, {1, yes}, {2, yes}, {3, yes}, {6, yes}, {7, no}},
		{{0, yes}, {1, yes}, {2, yes}, {3, yes}, {6, yes}, {7, yes}, {8, no}},
		{{0, yes}, {1, yes}, {2, yes}, {3, yes}, {6, yes}, {7, yes}, {8, yes}},
	}
)

func (w *boolWriter) path(path []branch, probabilities string) {
	for _, b := range path {
		w.put(b.bit, probabilities[b.node])
	}
}

func blockModeOdds(above, left mode) string { return vp8.ModeOdds[9*int(above*blockModes+left):] }

// modeBits has the whole bits that a block's mode takes, by the modes above and to the left.
var modeBits = sync.OnceValue(func() *[blockModes][blockModes][blockModes]uint8 {
	var table [blockModes][blockModes][blockModes]uint8
	for above := range blockModes {
		for left := range blockModes {
			for m, path := range blockPaths {
				total := 128
				for _, b := range path {
					total += price(b.bit, blockModeOdds(above, left)[b.node])
				}
				table[above][left][m] = uint8(total >> 8)
			}
		}
	}
	return &table
})
