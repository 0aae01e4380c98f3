package vp8enc

import "encoding/binary"

// splitLuma is a macroblock whose luma blocks each have their own mode.
type splitLuma struct {
	modes       [16]mode
	levels      bank
	ends        lanes
	above, left border
}

// trySplit gives each luma block its own mode, and reports whether that costs less than limit and can be afforded.
func (r *rowCoder) trySplit(limit int) bool {
	cost, size := splitCost, price(false, splitOdds)
	if cost+16*leastBlockCost >= limit {
		return false
	}
	s, t := &r.split, &r.block
	s.above.modes, s.left.modes = r.above.modes, r.left.modes
	aboves := r.aboveWords()
	for y, corner := 0, r.corners[0]; y < 4; y++ {
		left := binary.BigEndian.Uint32(r.left.luma[4*y:]) // from the bottom up
		for x := range 4 {
			b, top := 4*y+x, uint64(aboves[x])|uint64(aboves[x+1])<<32
			t.guessBlock(&r.src, b, uint64(left&255)|uint64(left)<<8|uint64(corner)<<40|top<<48, top>>16|top>>56<<48)
			t.quantise(r.blockSteps, int(blockModes))
			choices := &r.sizes.blocks[s.above.modes[x]][s.left.modes[y]]
			best := t.cheapest(&choices.prices)
			m := int(best >> 16 & 15)
			if cost, size = cost+int(best&0xffff), size+int(choices.sizes[m]); cost+(15-b)*leastBlockCost >= limit {
				return false
			}
			s.modes[b], s.above.modes[x], s.left.modes[y], s.ends[b] = mode(m), mode(m), mode(m), t.ends[m]
			if t.ends[m] > 0 {
				t.restore(r.blockSteps, m, m+1)
				for i := range t.levels[:t.ends[m]] {
					s.levels[i][b] = t.levels[i][m]
				}
			}
			g := &t.guess
			corner, aboves[x] = uint8(aboves[x]>>24), word(g[12][m], g[13][m], g[14][m], g[15][m])
			left = word(g[15][m], g[11][m], g[7][m], g[3][m])
		}
		binary.BigEndian.PutUint32(s.left.luma[4*y:], left)
		corner = r.left.luma[4*y+3]
	}
	// When room is short, it goes to the macroblocks that gain most.
	if size > r.credit || r.allowance < ampleAllowance && limit-cost < size*scarcity/r.credit*bitPrice {
		return false
	}
	for x, w := range aboves[:4] {
		binary.LittleEndian.PutUint32(s.above.luma[4*x:], w)
	}
	r.credit -= size
	return true
}

func word(a, b, c, d int16) uint32 { return uint32(a) | uint32(b)<<8 | uint32(c)<<16 | uint32(d)<<24 }

// aboveWords returns the luma above each column of blocks, and above the next macroblock's first.
func (r *rowCoder) aboveWords() (words [5]uint32) {
	for x := range 4 {
		words[x] = binary.LittleEndian.Uint32(r.above.luma[4*x:])
	}
	if words[4] = words[3] >> 24 * 0x01010101; r.column+1 < len(r.aboves) {
		words[4] = binary.LittleEndian.Uint32(r.aboves[r.column+1].luma[:])
	}
	return words
}
