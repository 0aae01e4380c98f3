package vector

import (
	"math"
	"math/bits"
)

func (s *selector) multiply(a, b *value) *node {
	fits := func(a, b *value) bool { return a.low >= 0 && a.high <= math.MaxInt16 && b.size() <= math.MaxInt16 }
	switch {
	case b.constant != nil && bits.OnesCount32(b.bits) == 1:
		return s.shift("VPSLLD", s.ints(a), bits.TrailingZeros32(b.bits))
	case fits(a, b) || fits(b, a):
		// Twice as fast, and one factor's upper half is zero.
		return s.either("VPMADDWD", s.ints(a), s.ints(b))
	}
	return s.either("VPMULLD", s.ints(a), s.ints(b))
}

// divide has no instruction of its own, and goes through floating point. That
// is exact while the quotient's rounding error is less than 1/divisor, which
// is the least by which it can fall short of an integer.
func (s *selector) divide(a, b *value) *node {
	n := s.ints(a)
	single := func(n *node) *node { return s.emit("VCVTDQ2PS", -1, "yY", n) }
	truncate := func(q *node) *node { return s.emit("VCVTTPS2DQ", -1, "yY", q) }
	switch {
	case b.constant != nil && b.low > 0 && bits.OnesCount32(b.bits) == 1:
		count := bits.TrailingZeros32(b.bits)
		if a.low < 0 {
			n = s.either("VPADDD", n, s.shift("VPSRLD", s.shift("VPSRAD", n, 31), 32-count))
		}
		return s.shift("VPSRAD", n, count)
	case b.constant != nil && a.size() < 1<<21:
		// Rounding the reciprocal away from zero keeps an exact quotient from falling short.
		reciprocal := math.Float32bits(float32(1/float64(b.low))) + 1
		return truncate(s.either("VMULPS", single(n), s.int(int32(reciprocal))))
	case a.size()+b.size() < 1<<24:
		return truncate(s.op("VDIVPS", single(n), single(s.ints(b))))
	}
	var halves [2]*node
	for i := range halves {
		if b.constant != nil {
			halves[i] = s.either("VMULPD", s.toReal(n, i), s.words(math.Float64bits(1/float64(b.low))+1))
		} else {
			halves[i] = s.op("VDIVPD", s.toReal(n, i), s.toReal(s.ints(b), i))
		}
	}
	// The one quotient that overflows comes out as the lowest integer, which is how it wraps.
	return s.toInts(halves)
}
