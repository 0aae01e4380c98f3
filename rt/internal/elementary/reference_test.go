package elementary

import (
	"math"
	"math/big"
)

// The references sum series in math/big, and share nothing with the code under test.

const (
	precision     = 160
	widePrecision = 1400 // enough to take whole turns off the largest float64
)

func exact(x float64) *big.Float { return big.NewFloat(x).SetPrec(precision) }
func wide(x float64) *big.Float  { return big.NewFloat(x).SetPrec(widePrecision) }

func add(a, b *big.Float) *big.Float   { return new(big.Float).Add(a, b) }
func sub(a, b *big.Float) *big.Float   { return new(big.Float).Sub(a, b) }
func times(a, b *big.Float) *big.Float { return new(big.Float).Mul(a, b) }
func over(a, b *big.Float) *big.Float  { return new(big.Float).Quo(a, b) }

func scaled(x *big.Float, n int) *big.Float { return new(big.Float).SetMantExp(x, n) }

func toFloat(x *big.Float) float64 {
	f, _ := x.Float64()
	return f
}

func whole(x *big.Float) *big.Float {
	n, _ := x.Int(nil)
	return new(big.Float).SetInt(n)
}

// series sums terms, each of which is the last times x times a ratio of integers.
func series(first, x *big.Float, ratio func(n float64) (above, below float64)) *big.Float {
	total, term := first, first
	for n := 1.0; term.Sign() != 0 && total.MantExp(nil)-term.MantExp(nil) < int(first.Prec()); n++ {
		above, below := ratio(n)
		term = over(times(times(term, x), big.NewFloat(above)), big.NewFloat(below))
		total = add(total, term)
	}
	return total
}

// oddSeries is atanh x when sign is 1, and atan x when it is -1.
func oddSeries(x *big.Float, sign float64) *big.Float {
	return series(x, times(x, x), func(n float64) (float64, float64) { return sign * (2*n - 1), 2*n + 1 })
}

var (
	bigPi  = scaled(bigAtan(wide(1)), 2)
	bigLn2 = scaled(oddSeries(over(exact(1), exact(3)), 1), 1)
)

func bigAtan(x *big.Float) *big.Float {
	const halvings = 4
	for range halvings {
		x = over(x, add(exact(1), new(big.Float).Sqrt(add(exact(1), times(x, x)))))
	}
	return scaled(oddSeries(x, -1), halvings)
}

func bigAtan2(y, x float64) *big.Float {
	angle := bigAtan(over(exact(y), exact(x)))
	if x < 0 {
		return add(angle, times(bigPi, exact(math.Copysign(1, y))))
	}
	return angle
}

func bigExp(x *big.Float) *big.Float {
	doublings := whole(over(x, bigLn2))
	rest := series(exact(1), sub(x, times(doublings, bigLn2)), func(n float64) (float64, float64) { return 1, n })
	return scaled(rest, int(toFloat(doublings)))
}

func bigLog(x float64) *big.Float {
	m, n := math.Frexp(x)
	if m < 0.7 {
		m, n = 2*m, n-1
	}
	half := oddSeries(over(exact(m-1), add(exact(m), exact(1))), 1)
	return add(scaled(half, 1), times(exact(float64(n)), bigLn2))
}

func bigSin(x *big.Float) *big.Float {
	turn := scaled(bigPi, 1)
	r := sub(x, times(whole(over(x, turn)), turn)).SetPrec(precision)
	return series(r, times(r, r), func(n float64) (float64, float64) { return -1, 2 * n * (2*n + 1) })
}

func bigCos(x *big.Float) *big.Float { return bigSin(add(x, scaled(bigPi, -1))) }
