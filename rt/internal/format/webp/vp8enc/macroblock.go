package vp8enc

import (
	"encoding/binary"
	"math"

	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/option"
)

// This file chooses how to code each macroblock, of 16 by 16 pixels.

const (
	splitCost      = 4 * bitPrice
	leastBlockCost = bitPrice      // what a block of a split macroblock is expected to cost at best
	busyCost       = 24 * bitPrice // past which chroma is tried in every mode, at the usual effort
)

// leastSplit is, by effort, what luma must cost with one mode for a mode in each block to be tried.
var leastSplit = [option.UsualEffort + 1]int{math.MaxInt32, 400 * bitPrice, 160 * bitPrice, 64 * bitPrice, 0}

// A border is what a macroblock's neighbour needs to know of its bottom or right side.
type border struct {
	luma, chroma [16]uint8 // as a decoder has them, before it smooths edges
	modes        [4]mode
	filled       [9]uint8 // which blocks have levels: four of luma, two of each chroma, and the means
}

func outside(level uint8) (b border) {
	for i := range 16 {
		b.luma[i], b.chroma[i] = level, level
	}
	return b
}

// A rowCoder works along a row of macroblocks.
type rowCoder struct {
	*encoder
	codedRow
	row, column int
	above       *border
	left        border
	corners     [3]uint8 // of luma and each chroma
	credit      int      // in the first partition, in 256ths of a bit
	*workspace
}

// A workspace has no pointers, so that the allocator aligns its vectors.
type workspace struct {
	src, srcChroma       bank
	whole, block, chroma trial
	means                meanBlock
	split                splitLuma

	census census // of all the rows that have been coded here
	marks  tally  // and of their macroblocks being empty
}

// code adds the macroblock at the current column, from some row of a strip.
func (r *rowCoder) code(strip pixel.Grid, top int) {
	r.above, r.credit = &r.aboves[r.column], r.credit+r.allowance
	visible, modes := load(&r.src, &r.srcChroma, strip, 16*r.column, top), anyWhole
	if !visible || r.credit < dearestWhole {
		modes = onlyFlat
	}
	corners := [3]uint8{r.above.luma[15], r.above.chroma[7], r.above.chroma[15]}
	chromaMode, chromaFilled := r.codeChroma(modes, visible)
	r.credit -= r.sizes.chroma[chromaMode]
	lumaMode, cost, lumaFilled := r.codeWhole(modes, visible)
	if r.effort > option.UsualEffort && modes == anyWhole && cost > busyCost>>(r.effort-option.UsualEffort-1) {
		lumaMode, cost, lumaFilled = r.codeWhole(1<<r.cheapestWhole(lumaMode, cost), visible)
	}
	summary := lumaMode | chromaMode<<2
	if modes == anyWhole && cost >= leastSplit[min(r.effort, option.UsualEffort)] && r.trySplit(cost) {
		summary, lumaFilled = summary|isSplit, r.split.ends != lanes{}
		r.above.luma, r.above.modes, r.left.luma, r.left.modes = r.split.above.luma, r.split.above.modes, r.split.left.luma, r.split.left.modes
	} else {
		r.keepWhole(lumaMode, lumaFilled)
	}
	if r.marksEmpty && !lumaFilled && !chromaFilled {
		summary |= isEmpty
	}
	r.marks[summary/isEmpty]++
	r.record(summary)
	r.corners = corners
}

// flatLevel is the mean of whichever sides are in the picture.
func (r *rowCoder) flatLevel(above, left []uint8) uint8 {
	switch {
	case r.row == 0 && r.column == 0:
		return 128
	case r.row == 0:
		above = left
	case r.column == 0:
		left = above
	}
	var sums uint64 // four of 16 bits
	for i := 0; i < len(above); i += 8 {
		const even = 0x00ff00ff00ff00ff
		a, b := binary.LittleEndian.Uint64(above[i:]), binary.LittleEndian.Uint64(left[i:])
		sums += a&even + a>>8&even + b&even + b>>8&even
	}
	return uint8((int(sums*0x0001000100010001>>48) + len(above)) >> (3 + len(above)/8))
}

func (r *rowCoder) codeChroma(modes modeSet, visible bool) (m mode, filled bool) {
	t, above, left := &r.chroma, &r.above.chroma, &r.left.chroma
	s := sides{*above, *left, [16]uint8{r.corners[1], r.corners[2], r.flatLevel(above[:8], left[:8]), r.flatLevel(above[8:], left[8:])}}
	m, squares := t.guessWhole(&r.srcChroma, &s, &chromaLayout, modes)
	if t.ends = (lanes{}); visible && squares > 0 {
		// Where there is much to code, the closest guess need not be the cheapest.
		for least, others := r.chromaCost(t, m), modes&^(1<<m); others != 0 && least > busyCost<<option.UsualEffort>>r.effort; {
			other, _ := r.block.guessWhole(&r.srcChroma, &s, &chromaLayout, others&-others)
			if cost := r.chromaCost(&r.block, other); cost < least {
				*t, m, least = r.block, other, cost
			}
			others &^= 1 << other
		}
	}
	if filled = [8]int16(t.ends[:]) != [8]int16{}; filled {
		t.restore(r.chromaSteps, 0, 8)
	}
	for i := range 4 {
		bottom, right := &t.guess[12+i], &t.guess[4*i+3]
		above[i], above[4+i], above[8+i], above[12+i] = uint8(bottom[4]), uint8(bottom[5]), uint8(bottom[6]), uint8(bottom[7])
		left[i], left[4+i], left[8+i], left[12+i] = uint8(right[1]), uint8(right[5]), uint8(right[3]), uint8(right[7])
	}
	return m, filled
}

func (r *rowCoder) chromaCost(t *trial, m mode) int {
	t.quantise(r.chromaSteps, 8)
	cost := r.sizes.chroma[m] * bitPrice >> 8
	for _, c := range t.costs[:8] {
		cost += int(c)
	}
	return cost
}

// codeWhole tries luma with one mode.
func (r *rowCoder) codeWhole(modes modeSet, visible bool) (m mode, cost int, filled bool) {
	t := &r.whole
	s := sides{r.above.luma, r.left.luma, [16]uint8{r.corners[0], 0, r.flatLevel(r.above.luma[:], r.left.luma[:])}}
	m, squares := t.guessWhole(&r.src, &s, &lumaLayout, modes)
	if t.ends, r.means.end = (lanes{}), 0; !visible || squares == 0 {
		return m, 0, false
	}
	t.quantise(r.wholeSteps, 16)
	cost = r.means.quantise(t, r.meanSteps, r.wholeSteps) + r.sizes.luma[m]*bitPrice>>8
	for _, c := range &t.costs {
		cost += int(c)
	}
	return m, cost, r.means.end > 0 || t.ends != lanes{}
}

// cheapestWhole tries luma with each mode but the closest guess, whose cost is known.
func (r *rowCoder) cheapestWhole(guess mode, least int) mode {
	best := guess
	for m := range wholeModes {
		if m == guess {
			continue
		}
		if _, cost, _ := r.codeWhole(1<<m, true); cost < least {
			best, least = m, cost
		}
	}
	return best
}

func (r *rowCoder) keepWhole(m mode, filled bool) {
	t, above, left := &r.whole, &r.above.luma, &r.left.luma
	if filled {
		t.restore(r.wholeSteps, 0, 16)
	}
	for i := range 4 {
		bottom, right := &t.guess[12+i], &t.guess[4*i+3]
		above[i], above[4+i], above[8+i], above[12+i] = uint8(bottom[12]), uint8(bottom[13]), uint8(bottom[14]), uint8(bottom[15])
		left[i], left[4+i], left[8+i], left[12+i] = uint8(right[3]), uint8(right[7]), uint8(right[11]), uint8(right[15])
	}
	r.above.modes, r.left.modes, r.credit = [4]mode{m, m, m, m}, [4]mode{m, m, m, m}, r.credit-r.sizes.luma[m]
}
