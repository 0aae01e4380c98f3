package vp8enc

import "encoding/binary"

// A mode is a way to predict samples from those above and to the left.
type mode uint8

const (
	flat mode = iota
	trueMotion
	downwards
	across
	wholeModes      // the rest are diagonals, for single blocks only
	blockModes mode = 10
)

// A modeSet has a bit for each of some modes.
type modeSet int

const onlyFlat, anyWhole modeSet = 1 << flat, 1<<wholeModes - 1

// A pick names, for each lane, one of 16 bytes, in the form that a vector shuffle takes.
type pick = [16]struct{ index, high uint8 }

const nothing = 0x80

func newPick(index func(lane int) int) (p pick) {
	for lane := range p {
		p[lane].index, p[lane].high = uint8(index(lane)), nothing
	}
	return p
}

// sides are what a macroblock's luma is predicted from, or its two squares of chroma, with 8 samples each.
type sides struct {
	above, left [16]uint8
	others      [16]uint8 // two corners, and then two flat levels
}

// A layout says which of the sides' samples belong to each lane.
type layout struct {
	above, left  [4]pick // by column and by row in the block
	corner, flat pick
}

// Luma's lanes are its blocks in rows. Chroma's are two rows, each with two blocks of blue and two of red, and then the same again.
var lumaLayout, chromaLayout = newLayout(0), newLayout(1)

func newLayout(chroma int) (l layout) {
	plane := func(lane int) int { return lane >> 1 & chroma }
	for i := range 4 {
		l.above[i] = newPick(func(lane int) int { return lane%4*4 + i })
		l.left[i] = newPick(func(lane int) int { return lane/4*4&(15>>chroma) + 8*plane(lane) + i })
	}
	l.corner, l.flat = newPick(plane), newPick(func(lane int) int { return 2 + plane(lane) })
	return l
}

// guessWhole sets the guesses and misses by the closest of some modes. It returns that mode and its squared error.
func (t *trial) guessWhole(src *bank, s *sides, l *layout, modes modeSet) (mode, int) {
	var best uint32
	if useAVX2 {
		best = guessWholeAVX2(t, src, s, l, int(modes))
	} else {
		best = guessWholeGo(t, src, s, l, int(modes))
	}
	return mode(best & 3), int(best >> 2)
}

func guessWholeGo(t *trial, src *bank, s *sides, l *layout, modes int) uint32 {
	best := ^uint32(0)
	for m := range wholeModes {
		if modes>>m&1 == 0 {
			continue
		}
		var columns, rows [4]lanes // a sample is the sum of its column's and its row's
		for i := range 4 {
			for lane := range 16 {
				above, left := int16(s.above[l.above[i][lane].index&15]), int16(s.left[l.left[i][lane].index&15])
				switch m {
				case flat:
					columns[i][lane] = int16(s.others[l.flat[lane].index&15])
				case trueMotion:
					columns[i][lane], rows[i][lane] = above, left-int16(s.others[l.corner[lane].index&15])
				case downwards:
					columns[i][lane] = above
				case across:
					rows[i][lane] = left
				}
			}
		}
		var guess, miss bank
		var squares int32
		for i := range guess {
			for lane, row := range &rows[i/4] {
				g := clamp(row + columns[i%4][lane])
				d := src[i][lane] - g
				guess[i][lane], miss[i][lane], squares = g, d, squares+int32(d)*int32(d)
			}
		}
		if score := uint32(squares)<<2 | uint32(m); score < best {
			if best, t.guess, t.miss = score, guess, miss; squares == 0 {
				break
			}
		}
	}
	return best
}

// taps says where each sample of a mode comes from: below 15, the smoothed edge at that place; at 15, the
// flat level; from 16, the mean of two neighbours on the edge; and from 32, true motion.
var taps = [blockModes][16]uint8{
	{15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15},
	{32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46, 47},
	{5, 6, 7, 8, 5, 6, 7, 8, 5, 6, 7, 8, 5, 6, 7, 8},
	{3, 3, 3, 3, 2, 2, 2, 2, 1, 1, 1, 1, 0, 0, 0, 0},
	{4, 5, 6, 7, 3, 4, 5, 6, 2, 3, 4, 5, 1, 2, 3, 4},
	{21, 22, 23, 24, 4, 5, 6, 7, 3, 21, 22, 23, 2, 4, 5, 6},
	{6, 7, 8, 9, 7, 8, 9, 10, 8, 9, 10, 11, 9, 10, 11, 12},
	{22, 23, 24, 25, 6, 7, 8, 9, 23, 24, 25, 10, 7, 8, 9, 11},
	{20, 4, 5, 6, 19, 3, 20, 4, 18, 2, 19, 3, 17, 1, 18, 2},
	{19, 2, 18, 1, 18, 1, 17, 0, 17, 0, 16, 16, 16, 16, 16, 16},
}

// tapPicks has the taps by sample and by each 16 of their sources.
var tapPicks = func() (picks [16][3]pick) {
	for i := range picks {
		for source := range 3 {
			picks[i][source] = newPick(func(m int) int {
				if m < len(taps) && int(taps[m][i]/16) == source {
					return int(taps[m][i] % 16)
				}
				return nothing
			})
		}
	}
	return picks
}()

// guessBlock predicts one of src's blocks in every mode, a lane each. The bytes of low and high are its
// edge: up the left side, the corner, and 8 along the top, with each end twice.
func (t *trial) guessBlock(src *bank, block int, low, high uint64) {
	if useAVX2 {
		guessBlockAVX2(t, src, block, low, high, &tapPicks)
	} else {
		guessBlockGo(t, src, block, low, high, &tapPicks)
	}
}

func guessBlockGo(t *trial, src *bank, block int, low, high uint64, _ *[16][3]pick) {
	var edge [16]uint8
	binary.LittleEndian.PutUint64(edge[:], low)
	binary.LittleEndian.PutUint64(edge[8:], high)
	at := func(i int) int16 { return int16(edge[i]) }
	var values [64]int16
	for i := range 13 {
		values[i], values[16+i] = (at(i)+2*at(i+1)+at(i+2)+2)>>2, (at(i)+at(i+1)+1)>>1
	}
	values[15] = (at(1) + at(2) + at(3) + at(4) + at(6) + at(7) + at(8) + at(9) + 4) >> 3
	for i := range 16 {
		values[32+i] = clamp(at(4-i/4) + at(6+i%4) - at(5))
		for m := range taps {
			guess := values[taps[m][i]&63]
			t.guess[i][m], t.miss[i][m] = guess, src[i][block]-guess
		}
	}
}

// cheapest returns the mode with the least sum of its trial's cost and its own price, above 16 bits of that sum.
func (t *trial) cheapest(prices *lanes) uint32 {
	if useAVX2 {
		return cheapestAVX2(t, prices)
	}
	return cheapestGo(t, prices)
}

func cheapestGo(t *trial, prices *lanes) uint32 {
	best := 0
	for m := range int(blockModes) {
		if t.costs[m]+prices[m] < t.costs[best]+prices[best] {
			best = m
		}
	}
	return uint32(best)<<16 | uint32(t.costs[best]+prices[best])
}
