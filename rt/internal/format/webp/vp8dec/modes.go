package vp8dec

import (
	"sync"

	"github.com/imagen2go/imagen2go/rt/internal/format/webp/vp8"
	"github.com/imagen2go/imagen2go/rt/internal/simd"
)

// A mode is a way to predict samples, in the order of vp8.ModeOdds.
type mode uint8

const (
	flat mode = iota
	trueMotion
	downwards
	across
	// The rest are diagonals, for single blocks only.
	downRight
	steepRight
	downLeft
	steepLeft
	shallowDown
	shallowUp
	blockModes
)

// A macroblock is what the partitions say about 16 by 16 pixels.
type macroblock struct {
	modes        [16]mode // of each block, if it is split
	places       places
	luma, chroma mode
	segment      uint8
	split        bool // each block of luma is predicted by itself
	empty        bool // it has no tokens
}

// mostModes is more bytes than one macroblock's modes can take.
const mostModes = 256

// readModes reads a row (section 11). It keeps the modes along its bottom in aboves.
func (h *header) readModes(row []macroblock, aboves [][4]mode) error {
	b := &h.first
	var left [4]mode
	for x := range row {
		if err := b.Need(mostModes); err != nil {
			return err
		}
		mb := &row[x]
		*mb = macroblock{}
		if h.segmentOdds != nil {
			high := b.bit(h.segmentOdds[0])
			mb.segment = uint8(high<<1 | b.bit(h.segmentOdds[1+high]))
		}
		mb.empty = h.skips && b.bit(h.skipOdds) == 1
		switch mb.split = b.bit(145) == 0; {
		case !mb.split:
			high := b.bit(vp8.LumaOdds[0])
			mb.luma = [...]mode{flat, downwards, across, trueMotion}[high<<1|b.bit(vp8.LumaOdds[1+high])]
			left = [4]mode{mb.luma, mb.luma, mb.luma, mb.luma}
			aboves[x] = left
		case simd.AVX2():
			blockModesAVX2(b, &wideModeOdds()[0], &mb.modes, &aboves[x], &left)
		default:
			blockModesGo(b, &mb.modes, &aboves[x], &left)
		}
		node := 0
		for node < len(vp8.ChromaOdds) && b.bit(vp8.ChromaOdds[node]) == 1 {
			node++
		}
		mb.chroma = [...]mode{flat, downwards, across, trueMotion}[node]
	}
	return b.check()
}

// wideModeOdds are as the kernel wants them.
var wideModeOdds = sync.OnceValue(func() (wide []uint64) {
	for _, odds := range []byte(vp8.ModeOdds) {
		wide = append(wide, uint64(odds)<<oddsShift)
	}
	return wide
})

// modeTree has each node's two children: another node, or the complement of a mode.
var modeTree = [blockModes - 1][2]int8{
	{^int8(flat), 1}, {^int8(trueMotion), 2}, {^int8(downwards), 3}, {4, 6},
	{^int8(across), 5}, {^int8(downRight), ^int8(steepRight)},
	{^int8(downLeft), 7}, {^int8(steepLeft), 8}, {^int8(shallowDown), ^int8(shallowUp)},
}

func blockModesGo(b *bools, modes *[16]mode, above, left *[4]mode) {
	for i := range modes {
		odds := vp8.ModeOdds[int(above[i&3]*blockModes+left[i>>2])*len(modeTree):]
		var node int8
		for node >= 0 {
			node = modeTree[node][b.bit(odds[node])]
		}
		modes[i], above[i&3], left[i>>2] = mode(^node), mode(^node), mode(^node)
	}
}
