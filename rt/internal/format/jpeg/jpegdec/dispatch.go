package jpegdec

import (
	"sync"

	"github.com/imagen2go/imagen2go/rt/internal/simd"
)

// The assembly takes each struct as a pointer to its first field.

// readMCUs is the kernel of a sequential scan.
func readMCUs(c *cursor, data []byte, slots []slot, line []int16, from, to int) int {
	if simd.AVX2() {
		return readMCUsBMI2(&c.position, data, &slots[0].predictor, len(slots), line, from, to)
	}
	return readMCUsGo(c, data, slots, line, from, to)
}

// readBands is the kernel of the first scan of some AC coefficients.
func readBands(c *cursor, data []byte, s *spectrum, line []int16, nonzero []uint64, from, to int) int {
	if simd.AVX2() {
		return readBandsBMI2(&c.position, data, &s.first, line, nonzero, from, to)
	}
	return readBandsGo(c, data, s, line, nonzero, from, to)
}

// refineBands is the kernel of their later scans.
func refineBands(c *cursor, data []byte, s *spectrum, line []int16, nonzero, corrections []uint64, from, to int) int {
	if simd.AVX2() {
		return refineBandsBMI2(&c.position, data, &s.first, line, nonzero, corrections, from, to)
	}
	return refineBandsGo(c, data, s, line, nonzero, corrections, from, to)
}

// correct applies what refineBands has read.
func (t *transform) correct(line []int16, corrections []uint64, by int16) {
	if !simd.AVX2() {
		t.correctGo(line, corrections, by)
	} else if len(line) > 0 {
		correctAVX2(line, corrections, t.vectors.picks[:t.size/16], by)
	}
}

// pack sets a mask for each whole block, and moves the coefficients that are not
// zero to the front. It returns their number.
func pack(masks []uint64, coefficients []int16) int {
	if simd.AVX2() {
		return packAVX2(masks, coefficients[:64*len(masks)], &shuffles().gather)
	}
	return packGo(masks, coefficients)
}

// unpack makes blocks of side by side coefficients from what pack left, and returns
// how many values those had.
func unpack(blocks []int16, side int, masks []uint64, values []int16) int {
	switch {
	case !simd.AVX2():
		return unpackGo(blocks, side, masks, values)
	case side == 4:
		return unpackSmallAVX2(blocks[:16*len(masks)], masks, values, &shuffles().spread)
	}
	return unpackLargeAVX2(blocks[:64*len(masks)], masks, values, &shuffles().spread)
}

// A byte of a shuffle with this value picks zero.
const pickZero = 0x80

// shuffles has, for each mask of a block's row, what gathers those coefficients and what spreads them again.
var shuffles = sync.OnceValue(func() *struct{ gather, spread [256][16]byte } {
	s := new(struct{ gather, spread [256][16]byte })
	for mask := range 256 {
		var count byte
		for i := range byte(16) {
			if s.spread[mask][i] = pickZero; mask>>(i/2)&1 != 0 {
				s.gather[mask][count], s.spread[mask][i] = i, count
				count++
			}
		}
	}
	return s
})

// apply transforms a row of blocks, and clears their coefficients.
func (t *transform) apply(dst []byte, stride int, coefficients []int16) {
	if !simd.AVX2() {
		t.applyGo(dst, stride, coefficients)
		return
	}
	var offsets [8]int
	for y := range t.height {
		offsets[y] = y * stride
	}
	_ = dst[offsets[t.height-1]+len(coefficients)/t.size*t.width+overrun-1]
	switch {
	case t.side == 4:
		transformSmallAVX2(&dst[0], &offsets, t.width, coefficients, &t.steps, &t.vectors.firstBias)
	case max(t.width, t.height) <= 6:
		transformMediumAVX2(&dst[0], &offsets, t.width, coefficients, &t.steps, &t.vectors.firstBias)
	default:
		transformLargeAVX2(&dst[0], &offsets, t.width, coefficients, &t.steps, &t.vectors.firstBias)
	}
}

// vectors are the constants of a transform, as the assembly loads them.
type vectors struct {
	firstBias, secondBias [8]int32
	interleave            [32]byte
	columns               [4][8][2]int16    // by pair of frequencies, and then by lane
	rows                  [8][4][8][2]int16 // the same for each row of samples
	// For each sixteen coefficients, a shuffle that gives each the byte of a set that
	// it is in, and then its bit in that byte.
	picks [4][2][16]uint16
}

func (v *vectors) arrange(t *transform) {
	fill(v.firstBias[:], firstBias)
	fill(v.secondBias[:], secondBias)
	for i := range v.interleave {
		v.interleave[i] = byte(i&1 | i&2<<2 | i&12>>1)
	}
	for place := range t.size {
		v.picks[place/16][0][place%16], v.picks[place/16][1][place%16] = pickZero<<8|pickZero, 1
	}
	for k, place := range t.places[:t.kept] {
		if place != 0 {
			v.picks[place/16][0][place%16], v.picks[place/16][1][place%16] = pickZero<<8|uint16(k/8), 1<<(k%8)
		}
	}
	for pair := range 4 {
		for lane := range 8 {
			v.columns[pair][lane] = [2]int16(t.columns[lane%t.side][2*pair:])
			for y := range t.side {
				// A small block has the row after next in the upper half of a vector.
				v.rows[y][pair][lane] = [2]int16(t.rows[y+lane/t.side*2][2*pair:])
			}
		}
	}
}
