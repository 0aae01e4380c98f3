package vp8enc

// record adds the macroblock's modes and levels to the row.
func (r *rowCoder) record(summary mode) {
	r.modes = append(r.modes, summary)
	kind, levels, ends := lumaWithoutMean, &r.whole.levels, &r.whole.ends
	if summary&isSplit != 0 {
		r.modes = append(r.modes, r.split.modes[:]...)
		kind, levels, ends = lumaWithMean, &r.split.levels, &r.split.ends
	} else if summary&isEmpty != 0 {
		r.above.filled[8], r.left.filled[8] = 0, 0
	} else {
		r.label(lumaMeans, 8, 8, r.means.end)
		r.levels = append(r.levels, r.means.levels[:r.means.end]...)
	}
	if summary&isEmpty != 0 {
		clear(r.above.filled[:8])
		clear(r.left.filled[:8])
		return
	}
	for b, end := range ends {
		r.label(kind, b%4, b/4, int(end))
		r.addLane(levels[1-kind/lumaWithMean:], b, int(end)-1+kind/lumaWithMean)
	}
	for _, b := range [...]int{0, 1, 4, 5, 2, 3, 6, 7} {
		end := int(r.chroma.ends[b])
		r.label(chromaBlock, 4+b%4, 4+b&2+b/4, end)
		r.addLane(r.chroma.levels[:], b, end)
	}
}

// label starts a block, given its places in the borders.
func (r *rowCoder) label(kind, x, y, end int) {
	r.levels = append(r.levels, label(kind, int(r.above.filled[x]+r.left.filled[y]), end))
	r.above.filled[x], r.left.filled[y] = uint8(min(end, 1)), uint8(min(end, 1))
}

func (r *rowCoder) addLane(levels []lanes, lane, n int) {
	out := r.levels
	for i := range n {
		out = append(out, levels[i][lane&15])
	}
	r.levels = out
}
