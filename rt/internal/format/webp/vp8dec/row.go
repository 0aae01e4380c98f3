package vp8dec

import "github.com/imagen2go/imagen2go/rt/internal/simd"

var nothing residual

// predict makes a row of macroblocks as they are before the loop filter.
func (d *Decoder) predict(row []macroblock, blocks []block, y int) {
	vectors, shuffles, dst := simd.AVX2(), shuffles(), d.tileRow(y)
	border := filled(129)
	for i := range dst[0] {
		dst[0][i] = border
	}
	for x := range row {
		mb, tiles, above, add := &row[x], (*[2]tile)(dst[x:]), (*[3]line)(d.above[x:]), &d.add
		switch {
		case mb.empty:
			add = &nothing
		case vectors:
			residualAVX2(add, &blocks[0], &mb.places, &d.steps[mb.segment])
		default:
			residualGo(add, blocks, &mb.places, &d.steps[mb.segment])
		}
		switch {
		case mb.split && vectors:
			predictSplitAVX2(tiles, above, &mb.modes, add, shuffles)
		case mb.split:
			predictSplitGo(tiles, above, &mb.modes, add)
		case vectors:
			predictLumaAVX2(tiles, above, recipeFor(mb.luma, x, y), add)
		default:
			predictWholeGo(tiles, above, recipeFor(mb.luma, x, y), add, parts[0])
		}
		if r := recipeFor(mb.chroma, x, y); vectors {
			predictChromaAVX2(tiles, above, r, add)
		} else {
			predictWholeGo(tiles, above, r, add, parts[1])
			predictWholeGo(tiles, above, r, add, parts[2])
		}
		// The line over the tile to the left has now served as a corner.
		above[0].takeBottom(&tiles[0])
	}
	d.above[d.columns].takeBottom(&dst[d.columns])
	d.above[d.columns+1] = filled(d.above[d.columns][15])
}

func (l *line) takeBottom(t *tile) {
	*(*[16]uint8)(l[:]), *(*[16]uint8)(l[16:]) = [16]uint8(t[15][:]), [16]uint8(t[7][16:])
}

func (d *Decoder) filter(row []macroblock, y int) {
	dst, aboves := d.tileRow(y), d.tileRow(max(y-1, 0))
	for x := range row {
		mb := &row[x]
		s, edges := &d.strengths[mb.segment][0], min(x, 1)*leftEdge|min(y, 1)*topEdge
		if mb.split {
			s = &d.strengths[mb.segment][1]
		}
		if mb.split || !mb.empty {
			edges |= innerEdges
		}
		switch tiles, above := (*[2]tile)(dst[x:]), &aboves[1+x]; {
		case s.outer == 0:
		case !simd.AVX2():
			filterGo(tiles, above, s, edges, d.simple)
		case d.simple:
			simpleFilterAVX2(tiles, above, s, edges)
		default:
			filterAVX2(tiles, above, s, edges)
		}
	}
}
