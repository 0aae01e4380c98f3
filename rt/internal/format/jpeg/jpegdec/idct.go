package jpegdec

import "math"

const (
	basisBits    = 14
	fractionBits = 4 // kept between the two passes
	firstShift   = basisBits - fractionBits
	secondShift  = basisBits + fractionBits
	firstBias    = 1 << (firstShift - 1)
	secondBias   = 1<<(secondShift-1) + 128<<secondShift

	// overrun is how many bytes a transform may spoil after a row of samples.
	overrun = 8
)

// A transform is an inverse DCT that makes width by height samples of a block.
// It uses only that many of the lowest frequencies, so a smaller block is a
// low-pass of the full one.
type transform struct {
	width, height int
	side, size    int // a block is stored as side by side coefficients: 4 or 8
	// places says where each coefficient goes, by its zigzag index. Those that
	// are not kept go to 0, and the DC coefficient is written over them.
	places  [256]uint8
	kept    int // the zigzag index after the last that is kept
	steps   [64]int16
	columns basis
	rows    basis
	vectors vectors
}

// A basis holds the weight of each frequency in each sample.
type basis [8][8]int16

func newBasis(n int) (b basis) {
	for x := range n {
		b[x][0] = int16(math.Round(1 << basisBits / math.Sqrt(8)))
		for u := 1; u < n; u++ {
			b[x][u] = int16(math.Round(1 << basisBits / 2 * math.Cos(float64((2*x+1)*u)*math.Pi/float64(2*n))))
		}
	}
	return b
}

func newTransform(width, height int, zigzagSteps *[64]int16) *transform {
	t := &transform{width: width, height: height, side: 8, columns: newBasis(width), rows: newBasis(height)}
	if max(width, height) <= 4 {
		t.side = 4
	}
	t.size = t.side * t.side
	k := 0
	for diagonal := range 15 {
		for i := max(diagonal-7, 0); i <= min(diagonal, 7); i++ {
			u, v := i, diagonal-i
			if diagonal%2 == 1 {
				u, v = v, u
			}
			if k++; u < width && v < height {
				t.places[k-1], t.kept = uint8(v*t.side+u), k
			}
		}
	}
	for k := 63; k >= 0; k-- {
		t.steps[t.places[k]] = zigzagSteps[k]
	}
	t.vectors.arrange(t)
	return t
}

func (t *transform) applyGo(dst []byte, stride int, coefficients []int16) {
	for at := 0; at < len(coefficients); at += t.size {
		t.applyBlock(dst, stride, coefficients[at:at+t.size])
		dst = dst[t.width:]
	}
	clear(coefficients)
}

func (t *transform) applyBlock(dst []byte, stride int, block []int16) {
	var between [8][8]int16 // by column, then by vertical frequency
	for v := range t.height {
		var row [8]int16
		for u, c := range block[v*t.side:][:t.width] {
			row[u] = c * t.steps[v*t.side+u]
		}
		if row == [8]int16{} {
			continue
		}
		for x := range t.width {
			between[x][v] = int16(min(max((dot(&row, &t.columns[x])+firstBias)>>firstShift, math.MinInt16), math.MaxInt16))
		}
	}
	for y := range t.height {
		out := dst[y*stride:][:t.width]
		for x := range out {
			out[x] = byte(min(max((dot(&between[x], &t.rows[y])+secondBias)>>secondShift, 0), 255))
		}
	}
}

func dot(a, b *[8]int16) int32 {
	return int32(a[0])*int32(b[0]) + int32(a[1])*int32(b[1]) + int32(a[2])*int32(b[2]) + int32(a[3])*int32(b[3]) +
		int32(a[4])*int32(b[4]) + int32(a[5])*int32(b[5]) + int32(a[6])*int32(b[6]) + int32(a[7])*int32(b[7])
}
