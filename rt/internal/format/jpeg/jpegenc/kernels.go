package jpegenc

import (
	"math"

	"github.com/imagen2go/imagen2go/rt/internal/simd"
)

const (
	// A sample is centred on zero and has this many fractional bits.
	sampleBits = 15
	// Conversion rounds to whole levels, as a decoder does. That recovers the
	// samples of a picture that was a JPEG before, which then loses less.
	nearHalf = 1<<(sampleBits-1) - 1
	fraction = 1<<sampleBits - 1

	signBit = 1 << 31 // of a float32
)

// A block is 64 coefficients, column after column, as the transform leaves them.
type block = [64]int16

// convert turns a multiple of eight pixels into samples.
func convert(y, cb, cr, src []int32) {
	if simd.AVX2() {
		convertAVX2(y[:len(src)], cb[:len(src)], cr[:len(src)], src)
	} else {
		convertGo(y, cb, cr, src)
	}
}

func convertGo(y, cb, cr, src []int32) {
	for i, c := range src {
		r, g, b := c>>16&255, c>>8&255, c&255
		y[i] = (9798*r + 19235*g + 3735*b - 128<<sampleBits + nearHalf) &^ fraction
		cb[i] = (16384*b - 5529*r - 10855*g + nearHalf) &^ fraction
		cr[i] = (16384*r - 13720*g - 2664*b + nearHalf) &^ fraction
	}
}

// halve averages squares of four samples into a multiple of eight.
func halve(dst, upper, lower []int32) {
	if simd.AVX2() {
		halveAVX2(dst, upper[:2*len(dst)], lower[:2*len(dst)])
	} else {
		halveGo(dst, upper, lower)
	}
}

func halveGo(dst, upper, lower []int32) {
	for i := range dst {
		dst[i] = (upper[2*i] + upper[2*i+1] + lower[2*i] + lower[2*i+1]) >> 2
	}
}

// transform turns 8 by 8 samples into quantised coefficients. It returns a bit
// for each that is not zero, in zigzag order.
func transform(dst *block, src []int32, stride int, q *quantiser) uint64 {
	if simd.AVX2() {
		return transformAVX2(dst, src[:7*stride+8], stride, &q.scales, &q.zones[0].edge, &zigzagShuffles)
	}
	return transformGo(dst, src, stride, q)
}

func transformGo(dst *block, src []int32, stride int, q *quantiser) (nonzero uint64) {
	var rows [8][8]float32
	for x := range 8 {
		var column [8]float32
		for y := range column {
			column[y] = float32(src[y*stride+x])
		}
		dct(&column)
		for y := range column {
			rows[y][x] = column[y]
		}
	}
	var scaled [64]float32
	detail := 0
	for y := range rows {
		dct(&rows[y])
		for x := range 8 {
			scaled[8*x+y] = rows[y][x] * q.scales[8*x+y]
			detail += int((math.Float32bits(0.5) - math.Float32bits(scaled[8*x+y])&^signBit) >> 31)
		}
	}
	zone := &q.zones[detail/8]
	for i, v := range &scaled {
		dst[i] = 0
		if size := math.Float32frombits(math.Float32bits(v) &^ signBit); size > zone.edge[i] {
			dst[i] = int16(math.Copysign(math.RoundToEven(float64(size-zone.pull[i])), float64(v)))
		}
	}
	for i, at := range &zigzag {
		nonzero |= uint64(uint32(-int32(uint16(dst[at&63])))>>31) << i
	}
	return nonzero
}

// dct is the transform of Arai, Agui and Nakajima, which leaves each result
// too large by its gain. The conversions forbid fused multiply-add, which would
// round differently.
func dct(v *[8]float32) {
	const cos4, cos6, narrow, wide = 0.70710678, 0.38268343, 0.5411961, 1.30656296
	s0, s1, s2, s3 := v[0]+v[7], v[1]+v[6], v[2]+v[5], v[3]+v[4]
	d0, d1, d2, d3 := v[0]-v[7], v[1]-v[6], v[2]-v[5], v[3]-v[4]

	outer, gap := s0+s3, s0-s3
	inner, turn := s1+s2, float32(cos4*(s1-s2+gap))
	v[0], v[4], v[2], v[6] = outer+inner, outer-inner, gap+turn, gap-turn

	first, mid, last := d3+d2, float32(cos4*(d2+d1)), d1+d0
	shared := float32(cos6 * (first - last))
	p, q := float32(narrow*first)+shared, float32(wide*last)+shared
	plus, minus := d0+mid, d0-mid
	v[1], v[7], v[5], v[3] = plus+q, plus-q, minus+p, minus-p
}

// gains are 1, and then √2 cos(kπ/16).
var gains = [8]float64{1, 1.387039845, 1.306562965, 1.175875602, 1, 0.785694958, 0.5411961, 0.275899379}

// zigzag gives the place in a block of each coefficient of a file.
// zigzagShuffles has a table for each 16 places, which picks them out in that order.
var zigzag, zigzagShuffles = func() (order [64]byte, shuffles [256]byte) {
	next := 0
	for diagonal := range 15 {
		for step := max(0, diagonal-7); step <= min(diagonal, 7); step++ {
			x, y := step, diagonal-step
			if diagonal%2 == 1 {
				x, y = y, x
			}
			order[next] = byte(8*x + y)
			next++
		}
	}
	for i := range shuffles {
		if shuffles[i] = order[i%64] - byte(i/64*16); shuffles[i] >= 16 {
			shuffles[i] = 0x80 // picks nothing
		}
	}
	return order, shuffles
}()
