// Package elementary holds the elementary functions, written so that every
// processor gives the same bits. Those of package math differ, through assembly
// and fused multiply-add.
//
// Each function takes a nearby point from a table, covers the short way from
// there with a Taylor series, and rounds once at the end. The error is little
// over half a unit in the last place, so a result that a float64 can hold is
// exact.
//
// Go may fuse a product with a sum unless the product is converted, so every
// product here goes through mul or mulAdd.
package elementary

import "math"

func mul(a, b float64) float64       { return float64(a * b) }
func mulAdd(a, b, c float64) float64 { return float64(a*b) + c }

// A pair stands for hi + lo, which is more precise than one float64.
type pair struct{ hi, lo float64 }

func (p pair) rounded() float64 { return p.hi + p.lo }
func (p pair) negated() pair    { return pair{-p.hi, -p.lo} }

// sum returns a + b exactly, provided that a is zero or the larger in size.
func sum(a, b float64) pair {
	hi := a + b
	return pair{hi, b - (hi - a)}
}

// plus returns p + q, under the condition of sum.
func (p pair) plus(q pair) pair {
	s := sum(p.hi, q.hi)
	return pair{s.hi, s.lo + p.lo + q.lo}
}

// head returns the first 26 bits of x. The product of two heads is exact.
func head(x float64) float64 {
	return math.Float64frombits(math.Float64bits(x) &^ (1<<27 - 1))
}

// quotient returns n / d.
func quotient(n, d pair) pair {
	inverse := 1 / d.rounded()
	q, dHead := head(mul(n.rounded(), inverse)), head(d.hi)
	remainder := n.hi - mul(q, dHead) + n.lo - mul(q, d.hi-dHead+d.lo)
	return pair{q, mul(remainder, inverse)}
}

// nearest rounds x, which must be below 2³¹ in size, to an integer in both types.
func nearest(x float64) (float64, int) {
	const shift = 3 << 51 // a sum with this has no bits after the point
	shifted := x + shift
	return shifted - shift, int(int32(math.Float64bits(shifted)))
}

// twoTo returns 2ⁿ, for n from -1022 to 1023.
func twoTo(n int) float64 { return math.Float64frombits(uint64(n+1023) << 52) }

// ordinary reports whether x is finite and not zero.
func ordinary(x float64) bool { return math.Float64bits(x)<<1-1 < 0x7ff<<53-1 }
