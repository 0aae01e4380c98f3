package elementary

import "math"

// Exp returns e to the power x.
func Exp(x float64) float64 { return exp(pair{x, 0}) }

// exp splits x into k·ln2/128 + r. The low part of x must be small.
func exp(x pair) float64 {
	if !(math.Abs(x.hi) < 750) {
		if x.hi < 0 {
			return 0
		}
		return x.hi + math.Inf(1) // NaN stays NaN
	}
	steps, k := nearest(mul(x.hi, 128/math.Ln2))
	r := mulAdd(steps, -ln2Hi/128, x.hi) + mulAdd(steps, -ln2Lo/128, x.lo)
	r2 := mul(r, r)
	series := mulAdd(r2, mulAdd(r2, 1.0/720, mulAdd(r, 1.0/120, 1.0/24)), mulAdd(r, 1.0/6, 0.5))
	base := powersOfTwo[k&127]
	y := base.hi + mulAdd(base.hi, mulAdd(r2, series, r), base.lo)
	n := k >> 7
	if n < -1022 || n > 1023 {
		return mul(mul(y, twoTo(n/2)), twoTo(n-n/2))
	}
	return mul(y, twoTo(n))
}

// Log returns the natural logarithm of x.
func Log(x float64) float64 {
	if x < 0 || !ordinary(x) {
		return math.Log(x) // an infinity or NaN
	}
	base, r := reduceLog(x)
	r2 := mul(r, r)
	return base.plus(pair{r, mul(r2, mulAdd(r, logSeries(r, r2), -0.5))}).rounded()
}

// A logPoint serves the numbers around one of 128 centres, from 0.75 to 1.5.
type logPoint struct {
	inverse float64 // of the centre, to 8 bits
	log     pair    // of 1/inverse; hi is a multiple of 2⁻³⁵, like ln2Hi
}

// logStart is the first centre's bits. Each of the others adds 1<<45.
const logStart = 0x3fe8 << 48

// reduceLog returns base and a small r for which log x = base + log(1+r).
// The inverse is short enough for r to be exact.
func reduceLog(x float64) (base pair, r float64) {
	bits := int64(math.Float64bits(x))
	if bits < 1<<52 { // subnormal: give it an exponent below zero
		bits = int64(math.Float64bits(mul(x, 1<<52))) - 52<<52
	}
	offset := bits - logStart + 1<<44
	exponent, i := offset>>52, offset>>45&127
	fraction := math.Float64frombits(uint64(bits - exponent<<52))
	centre := math.Float64frombits(uint64(logStart + i<<45))
	p, n := &logPoints[i], float64(exponent)
	r = mulAdd(fraction-centre, p.inverse, mulAdd(centre, p.inverse, -1))
	return pair{mulAdd(n, ln2Hi, p.log.hi), mulAdd(n, ln2Lo, p.log.lo)}, r
}

// logSeries returns (log(1+r) - r + r²/2) / r³. Plain conversions keep it inlinable.
func logSeries(r, r2 float64) float64 {
	high := 1.0/7 - float64(r*(1.0/8)) + float64(r2*(1.0/9))
	middle := 1.0/5 - float64(r*(1.0/6)) + float64(r2*high)
	return 1.0/3 - float64(r*(1.0/4)) + float64(r2*middle)
}

// Pow returns x to the power y, with the special cases of math.Pow.
func Pow(x, y float64) float64 {
	switch {
	case y == 2:
		return mul(x, x)
	case y == 1:
		return x
	case y == -1:
		return 1 / x
	case x == 1 || !ordinary(x) || !ordinary(y):
		return math.Pow(x, y) // zero, one, an infinity or NaN
	case y == 0.5:
		return math.Sqrt(x)
	case x > 0:
		return positivePow(x, y)
	case y != math.Trunc(y):
		return math.NaN()
	case math.Abs(y) < 1<<53 && int64(y)&1 == 1:
		return -positivePow(-x, y)
	}
	return positivePow(-x, y)
}

// positivePow is exp(y·log x). Since y magnifies the logarithm's error, the
// series' second term is kept exact too.
func positivePow(x, y float64) float64 {
	base, r := reduceLog(x)
	rHead, r2 := head(r), mul(r, r)
	rest := mulAdd(mul(r2, r), logSeries(r, r2), mul(mul(-0.5, r-rHead), r+rHead))
	log := base.plus(sum(r, mul(mul(-0.5, rHead), rHead)))
	log = sum(log.hi, log.lo+rest)
	logHead, yHead := head(log.hi), head(y)
	return exp(pair{mul(yHead, logHead), mulAdd(y-yHead, logHead, mul(y, log.hi-logHead+log.lo))})
}
