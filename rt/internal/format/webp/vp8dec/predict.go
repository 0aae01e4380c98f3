package vp8dec

import "sync"

// A line is one row of a macroblock: 16 samples of luma, 8 of Cb and 8 of Cr.
type line [32]uint8

// A tile is a macroblock's samples, laid out so that one vector holds a row of
// all three planes. Only the first 8 lines have chroma.
type tile [16]line

// A part is where a plane is in a tile and in a residual.
type part struct{ x, side, residualX, residualY int }

var parts = [3]part{{0, 16, 0, 0}, {16, 8, 0, 16}, {24, 8, 8, 16}}

func clamp(v int) uint8 { return uint8(min(max(v, 0), 255)) }

// A recipe predicts a whole plane of a macroblock (section 12). A sample is the sum
// of those above it and to its left, less the corner, and a mean of the two sides.
// Each mode leaves out some of these.
type recipe struct {
	above, left, corner int16 // masks
	aboves, lefts       int16 // weights in the mean, which add up to 2
	level               int16
}

var (
	recipes = [...]recipe{trueMotion: {above: -1, left: -1, corner: -1}, downwards: {above: -1}, across: {left: -1}}
	// By whether there are macroblocks above and to the left.
	flatRecipes = [2][2]recipe{{{level: 128}, {lefts: 2}}, {{aboves: 2}, {aboves: 1, lefts: 1}}}
)

func recipeFor(m mode, x, y int) *recipe {
	if m == flat {
		return &flatRecipes[min(y, 1)][min(x, 1)]
	}
	return &recipes[m&3]
}

// predictWholeGo fills a part of the second tile. The lines are those over the tiles.
func predictWholeGo(tiles *[2]tile, above *[3]line, r *recipe, add *residual, p part) {
	top, last := above[1][p.x:][:p.side], p.x+p.side-1
	sum := p.side
	for i, v := range top {
		sum += int(v)*int(r.aboves) + int(tiles[0][i][last])*int(r.lefts)
	}
	level := int(r.level) + sum/(2*p.side) - int(int16(above[0][last])&r.corner)
	for y := range p.side {
		dst, rest := tiles[1][y][p.x:][:len(top)], add[p.residualY+y][p.residualX:][:len(top)]
		left := level + int(int16(tiles[0][y][last])&r.left)
		for x, v := range top {
			dst[x] = clamp(int(clamp(left+int(int16(v)&r.above))) + int(rest[x]))
		}
	}
}

// The edge of a block is its 13 neighbours, up the left side and along the top.
const edgeCorner, edgeSize = 4, 13

// taps says, as a hexadecimal digit, which place on the edge each sample of a
// directional mode comes from. It is smoothed there, unless a plus follows, which
// means halfway to the next, or a dot, which means as it is.
var taps = [blockModes]string{
	downwards:   "5 6 7 8 5 6 7 8 5 6 7 8 5 6 7 8 ",
	across:      "3 3 3 3 2 2 2 2 1 1 1 1 0 0 0 0 ",
	downRight:   "4 5 6 7 3 4 5 6 2 3 4 5 1 2 3 4 ",
	steepRight:  "4+5+6+7+4 5 6 7 3 4+5+6+2 4 5 6 ",
	downLeft:    "6 7 8 9 7 8 9 a 8 9 a b 9 a b c ",
	steepLeft:   "5+6+7+8+6 7 8 9 6+7+8+a 7 8 9 b ",
	shallowDown: "3+4 5 6 2+3 3+4 1+2 2+3 0+1 1+2 ",
	shallowUp:   "2+2 1+1 1+1 0+0 0+0 0.0.0.0.0.0.",
}

// A stencil gives each sample of a block as eighths of three places on its edge.
type stencil [16]struct {
	places  [3]uint8
	weights [3]int8
}

var stencils = sync.OnceValue(func() *[blockModes]stencil {
	all := new([blockModes]stencil)
	for i := range uint8(16) {
		s := &all[trueMotion][i]
		s.places, s.weights = [3]uint8{edgeCorner - 1 - i>>2, edgeCorner, edgeCorner + 1 + i&3}, [3]int8{8, -8, 8}
		for m := downwards; m < blockModes; m++ {
			s, at := &all[m][i], taps[m][2*i]-'0'
			if at > 9 {
				at -= 'a' - '0' - 10
			}
			s.places = [3]uint8{max(at, 1) - 1, at, min(at+1, edgeSize-1)}
			switch taps[m][2*i+1] {
			case '+':
				s.weights = [3]int8{0, 4, 4}
			case '.':
				s.weights = [3]int8{0, 8, 0}
			default:
				s.weights = [3]int8{2, 4, 2}
			}
		}
	}
	return all
})

// predictSplitGo fills the second tile's luma, a block at a time.
func predictSplitGo(tiles *[2]tile, above *[3]line, modes *[16]mode, add *residual) {
	// The macroblock with its neighbours. Those beyond its top right serve every row.
	var area [17][21]uint8
	area[0][0] = above[0][15]
	copy(area[0][1:], above[1][:16])
	for y := range 16 {
		area[1+y][0] = tiles[0][y][15]
		*(*[4]uint8)(area[y][17:]) = [4]uint8(above[2][:])
	}
	all := stencils()
	for b, m := range modes {
		rows, x := area[b&^3:][:5], b&3*4
		edge := [16]uint8{rows[4][x], rows[3][x], rows[2][x], rows[1][x]}
		copy(edge[edgeCorner:edgeSize], rows[0][x:])
		sum := 4
		for i := 0; m == flat && i < 4; i++ {
			sum += int(edge[i]) + int(edge[edgeCorner+1+i])
		}
		for i := range all[m] {
			s := &all[m][i]
			v := sum + int(edge[s.places[0]&15])*int(s.weights[0]) + int(edge[s.places[1]&15])*int(s.weights[1]) + int(edge[s.places[2]&15])*int(s.weights[2])
			rows[1+i>>2][1+x+i&3] = clamp(int(clamp(v>>3)) + int(add[b&^3+i>>2][x+i&3]))
		}
	}
	for y := range 16 {
		copy(tiles[1][y][:16], area[1+y][1:])
	}
}

// A shuffle is a stencil for the kernel, which takes the places in two pairs, and
// adds to every sample the sum of those of the edge's first 8 bytes that mean keeps.
type shuffle struct {
	places  [2][32]uint8
	weights [2][32]int8
	mean    [32]uint8
}

var shuffles = sync.OnceValue(func() *[blockModes]shuffle {
	// The kernel's edge has the left side, the top, and the corner last.
	moved := [edgeSize]uint8{0, 1, 2, 3, 15, 4, 5, 6, 7, 8, 9, 10, 11}
	all := new([blockModes]shuffle)
	for m, stencil := range stencils() {
		for i, s := range stencil {
			for n, place := range s.places {
				all[m].places[n/2][2*i+n%2], all[m].weights[n/2][2*i+n%2] = moved[place], s.weights[n]
			}
		}
	}
	for i := range all[flat].mean {
		all[flat].mean[i] = 255
	}
	return all
})
