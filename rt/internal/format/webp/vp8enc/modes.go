package vp8enc

import (
	"sync"

	"github.com/imagen2go/imagen2go/rt/internal/format/webp/vp8"
)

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

const splitOdds = 145 // that each luma block has its own mode

func blockModeOdds(above, left mode) string { return vp8.ModeOdds[9*int(above*blockModes+left):] }

func pathSize(path []branch, odds string) (size int) {
	for _, b := range path {
		size += price(b.bit, odds[b.node])
	}
	return size
}

// A modeTable has what modes take, in 256ths of a bit.
type modeTable struct {
	luma, chroma [wholeModes]int
	blocks       [blockModes][blockModes]struct { // by the modes above and to the left
		sizes  [blockModes]int16
		prices lanes // in the units of a trial; the spare lanes are never cheapest
	}
}

var modeSizes = sync.OnceValue(func() *modeTable {
	t := new(modeTable)
	for m := range wholeModes {
		t.luma[m], t.chroma[m] = price(true, splitOdds)+pathSize(lumaPaths[m], vp8.LumaOdds), pathSize(chromaPaths[m], vp8.ChromaOdds)
	}
	for above := range blockModes {
		for left := range blockModes {
			b := &t.blocks[above][left]
			b.prices = all(-1)
			for m, path := range blockPaths {
				size := pathSize(path, blockModeOdds(above, left))
				b.sizes[m], b.prices[m] = int16(size), int16(size*bitPrice>>8)
			}
		}
	}
	return t
})

// A row's modes are kept as a summary for each macroblock, followed by 16 modes if it is split.
// The luma's mode is in the summary's lowest two bits, and the chroma's in the next two.
const (
	isSplit mode = 1 << (4 + iota)
	isEmpty
)

// A modeWriter writes the macroblocks' part of the first partition.
type modeWriter struct {
	*partition
	emptyOdds uint8 // 0 if macroblocks do not say whether they are empty
	aboves    [][4]mode
}

func (w *modeWriter) path(path []branch, odds string) {
	for _, b := range path {
		w.put(b.bit, odds[b.node])
	}
}

func (w *modeWriter) row(modes []mode) {
	var left [4]mode
	for column := range w.aboves {
		summary, above := modes[0], &w.aboves[column]
		if modes = modes[1:]; w.emptyOdds > 0 {
			w.put(summary&isEmpty != 0, w.emptyOdds)
		}
		w.put(summary&isSplit == 0, splitOdds)
		if summary&isSplit != 0 {
			for b, m := range modes[:16] {
				w.path(blockPaths[m], blockModeOdds(above[b%4], left[b/4]))
				above[b%4], left[b/4] = m, m
			}
			modes = modes[16:]
		} else {
			m := summary & 3
			w.path(lumaPaths[m], vp8.LumaOdds)
			*above, left = [4]mode{m, m, m, m}, [4]mode{m, m, m, m}
		}
		w.path(chromaPaths[summary>>2&3], vp8.ChromaOdds)
	}
}
