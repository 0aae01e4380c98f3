package vp8dec

import (
	"math/bits"

	"github.com/imagen2go/imagen2go/rt/internal/format/webp/vp8"
	"github.com/imagen2go/imagen2go/rt/internal/simd"
)

// A block is 4 by 4 coefficients, row after row.
type block [16]int16

// places says where in a list each block of a macroblock is. Those without tokens
// all share the first, which is zero. After 16 of luma come two rows of chroma,
// each with two blocks of Cb and two of Cr, and last the means of luma.
type places [25]uint16

const firstChroma, meansPlace = 16, 24

// The kinds of block, each with its own odds.
const (
	lumaWithoutMean = iota
	lumaMeans
	chromaBlock
	lumaWithMean
	kinds
)

// A position is what is needed to read one coefficient.
type position struct {
	odds  [3][11]uint64 // by context and node, shifted as the kernel wants them
	place uint64        // in the block
}

const oddsShift = 48

// A task is the reading of one block. A list of them ends with one that has no neighbours.
type task struct {
	first      *position
	neighbours uint32 // two bits of a border
	place      uint16
	kind       uint8
	start      uint8
}

// A border has a bit for each block along a macroblock's top that had tokens: four
// of luma, two of each chroma, and the means. The high half is for the left side.
const meansBorder = 1<<8 | 1<<24

// A tokenPlan is a frame's odds, laid out for reading (section 13).
type tokenPlan struct {
	positions    [kinds][17]position // the kernel looks one ahead
	whole, split []task
}

func newTokenPlan(odds []uint8) *tokenPlan {
	p := new(tokenPlan)
	bands := [16]int{0, 1, 2, 3, 6, 4, 5, 6, 6, 6, 6, 6, 6, 6, 6, 7}
	zigzag := [16]uint64{0, 1, 4, 8, 5, 2, 3, 6, 9, 12, 13, 10, 7, 11, 14, 15}
	for kind := range kinds {
		for i, band := range bands {
			at := &p.positions[kind][i]
			at.place = zigzag[i]
			for n, chance := range odds[(kind*8+band)*33:][:33] {
				at.odds[n/11][n%11] = uint64(chance) << oddsShift
			}
		}
	}
	p.whole = append([]task{p.task(lumaMeans, meansPlace, 8, 8)}, p.tasks(lumaWithoutMean)...)
	p.split = p.tasks(lumaWithMean)
	return p
}

func (p *tokenPlan) task(kind, place, x, y int) task {
	t := task{neighbours: 1<<x | 1<<(16+y), place: uint16(place), kind: uint8(kind)}
	if kind == lumaWithoutMean {
		t.start = 1
	}
	t.first = &p.positions[kind][t.start]
	return t
}

func (p *tokenPlan) tasks(luma int) (list []task) {
	for i := range 16 {
		list = append(list, p.task(luma, i, i&3, i>>2))
	}
	for i := range 8 {
		plane, x, y := i>>2, i&1, i>>1&1
		list = append(list, p.task(chromaBlock, firstChroma+4*y+2*plane+x, 4+2*plane+x, 4+2*plane+y))
	}
	return append(list, task{first: list[0].first})
}

// mostTokens is more bytes than one macroblock's tokens can take.
const mostTokens = 8192

// readRow adds the blocks of a row to a list that has room for them all.
func (p *tokenPlan) readRow(b *bools, row []macroblock, aboves []uint16, list []block) ([]block, error) {
	var border uint32
	for x := range row {
		mb, tasks, kept := &row[x], p.whole, uint32(0)
		if mb.split {
			tasks, kept = p.split, meansBorder
		}
		if border = border&^0xffff | uint32(aboves[x]); mb.empty {
			border &= kept
		} else if err := b.Need(mostTokens); err != nil {
			return nil, err
		} else {
			used, room := len(list), list[:len(list)+len(mb.places)]
			if simd.AVX2() {
				border, used = tokensAVX2(b, &tasks[0], border, &mb.places, &room[0], used)
			} else {
				border, used = p.tokensGo(b, tasks, border, &mb.places, room, used)
			}
			list, mb.empty = room[:used], used == len(list)
		}
		aboves[x] = uint16(border)
	}
	return list, b.check()
}

func (p *tokenPlan) tokensGo(b *bools, tasks []task, border uint32, places *places, list []block, used int) (uint32, int) {
	for _, t := range tasks[:len(tasks)-1] {
		odds := &t.first.odds[bits.OnesCount32(border&t.neighbours)]
		if border &^= t.neighbours; b.node(odds, 0) == 1 {
			b.readBlock(&list[used], &p.positions[t.kind], int(t.start), odds)
			border, places[t.place], used = border|t.neighbours, uint16(used), used+1
		}
	}
	return border, used
}

func (b *bools) node(odds *[11]uint64, n int) int { return b.bit(uint8(odds[n] >> oddsShift)) }

// readBlock reads a block that is known not to end at once.
func (b *bools) readBlock(dst *block, positions *[17]position, start int, odds *[11]uint64) {
	*dst = block{}
	for i := start; i < len(dst); i++ {
		next := &positions[i+1].odds
		if b.node(odds, 1) == 0 {
			odds = &next[0]
			continue
		}
		level := 1
		if b.node(odds, 2) == 1 {
			level = b.largeLevel(odds)
		}
		dst[positions[i].place&15] = int16(level * (1 - 2*b.bit(128)))
		if odds = &next[min(level, 2)]; i == len(dst)-1 || b.node(odds, 0) == 0 {
			return
		}
	}
}

func (b *bools) largeLevel(odds *[11]uint64) int {
	var category int
	switch {
	case b.node(odds, 3) == 0:
		if b.node(odds, 4) == 0 {
			return 2
		}
		return 3 + b.node(odds, 5)
	case b.node(odds, 6) == 0:
		category = b.node(odds, 7)
	default:
		high := b.node(odds, 8)
		category = 2 + 2*high + b.node(odds, 9+high)
	}
	extra := 0
	for _, chance := range []byte(vp8.Categories[category].Odds) {
		extra = extra<<1 | b.bit(chance)
	}
	return vp8.Categories[category].Least + extra
}
