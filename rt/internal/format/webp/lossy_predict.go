package webp

// A plane has a border above, to the left and to the right, for prediction to read.
type plane struct {
	pix    []byte
	stride int
}

func newPlane(width, height int) plane {
	p := plane{make([]byte, (width+5)*(height+1)), width + 5}
	for x := range p.stride {
		p.pix[x] = 127
	}
	for y := range height {
		p.pix[p.at(-1, y)] = 129
	}
	return p
}

func (p plane) at(x, y int) int { return (y+1)*p.stride + x + 1 }

// A block is 4 by 4 samples or coefficients, row after row.
type block [16]int32

func (p plane) load(x, y int) (b block) {
	for row := range 4 {
		s := p.pix[p.at(x, y+row):][:4]
		b[4*row], b[4*row+1], b[4*row+2], b[4*row+3] = int32(s[0]), int32(s[1]), int32(s[2]), int32(s[3])
	}
	return b
}

func (p plane) store(x, y int, b *block) {
	for row := range 4 {
		s := p.pix[p.at(x, y+row):][:4]
		s[0], s[1], s[2], s[3] = byte(b[4*row]), byte(b[4*row+1]), byte(b[4*row+2]), byte(b[4*row+3])
	}
}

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

// predictWhole predicts the square of side by side blocks at (x, y).
func (p plane) predictWhole(dst []block, m mode, x, y, side int) {
	above, corner := p.pix[p.at(x, y-1):], int32(p.pix[p.at(x-1, y-1)])
	var lefts, tops [16]int32 // a sample is the sum of its row's and its column's
	var sum, count int32
	for i := range 4 * side {
		left, top := int32(p.pix[p.at(x-1, y+i)]), int32(above[i])
		switch m {
		case trueMotion:
			lefts[i], tops[i] = left-corner, top
		case downwards:
			tops[i] = top
		case across:
			lefts[i] = left
		case flat:
			if x > 0 {
				sum, count = sum+left, count+1
			}
			if y > 0 {
				sum, count = sum+top, count+1
			}
		}
	}
	var level int32
	if count > 0 {
		level = (sum + count/2) / count
	} else if m == flat {
		level = 128
	}
	for b := range dst {
		rows, columns := lefts[b/side*4:][:4], tops[b%side*4:][:4]
		for i := range 16 {
			dst[b][i] = clamp(level + rows[i>>2] + columns[i&3])
		}
	}
}

// taps says where each sample of a directional mode comes from: below 16, the
// smoothed edge at that place; from 16, the mean of two neighbours on the edge.
var taps = [blockModes][16]uint8{
	downwards: {5, 6, 7, 8, 5, 6, 7, 8, 5, 6, 7, 8, 5, 6, 7, 8},
	{3, 3, 3, 3, 2, 2, 2, 2, 1, 1, 1, 1, 0, 0, 0, 0},
	{4, 5, 6, 7, 3, 4, 5, 6, 2, 3, 4, 5, 1, 2, 3, 4},
	{21, 22, 23, 24, 4, 5, 6, 7, 3, 21, 22, 23, 2, 4, 5, 6},
	{6, 7, 8, 9, 7, 8, 9, 10, 8, 9, 10, 11, 9, 10, 11, 12},
	{22, 23, 24, 25, 6, 7, 8, 9, 23, 24, 25, 10, 7, 8, 9, 11},
	{20, 4, 5, 6, 19, 3, 20, 4, 18, 2, 19, 3, 17, 1, 18, 2},
	{19, 2, 18, 1, 18, 1, 17, 0, 17, 0, 16, 16, 16, 16, 16, 16},
}

// predictBlock predicts the block at (x, y) in every mode.
func (p plane) predictBlock(dst *[blockModes]block, x, y int) {
	beyond := p.at(x+4, y-1)
	if x%16 == 12 {
		beyond = p.at(x+4, y&^15-1) // the next macroblock is still to come
	}
	var edge [15]int32 // up the left side and along the top, with each end twice
	sum := int32(4)
	for i := range 4 {
		edge[4-i], edge[6+i], edge[10+i] = int32(p.pix[p.at(x-1, y+i)]), int32(p.pix[p.at(x+i, y-1)]), int32(p.pix[beyond+i])
		sum += edge[4-i] + edge[6+i]
	}
	edge[0], edge[5], edge[14] = edge[1], int32(p.pix[p.at(x-1, y-1)]), edge[13]
	var values [32]int32
	for i := range 13 {
		values[i], values[16+i] = (edge[i]+2*edge[i+1]+edge[i+2]+2)>>2, (edge[i]+edge[i+1]+1)>>1
	}
	for i := range 16 {
		dst[flat][i], dst[trueMotion][i] = sum>>3, clamp(edge[4-i>>2]+edge[6+i&3]-edge[5])
	}
	for m := downwards; m < blockModes; m++ {
		for i, tap := range &taps[m] {
			dst[m][i] = values[tap&31]
		}
	}
}
