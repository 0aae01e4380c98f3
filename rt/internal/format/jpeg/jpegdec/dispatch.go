package jpegdec

import (
	"github.com/imagen2go/imagen2go/rt/internal/simd"
)

var useAssembly = simd.AVX2()

// The assembly takes each struct as a pointer to its first field.

// readMCUs reads a run of the MCUs in a row, and reports whether they are sound.
func readMCUs(c *cursor, data []byte, slots []slot, row []int16, from, to int) bool {
	if useAssembly {
		return readMCUsBMI2(&c.position, data, &slots[0].lastKept, len(slots), row, from, to)
	}
	return readMCUsGo(c, data, slots, row, from, to)
}

// apply transforms a row of blocks, and clears their coefficients.
func (t *transform) apply(dst []byte, stride int, coefficients []int16) {
	if !useAssembly {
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
}

func (v *vectors) arrange(t *transform) {
	fill(v.firstBias[:], firstBias)
	fill(v.secondBias[:], secondBias)
	for i := range v.interleave {
		v.interleave[i] = byte(i&1 | i&2<<2 | i&12>>1)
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
