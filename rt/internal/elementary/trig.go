package elementary

import (
	"math"
	"math/bits"
)

// Angles are counted in steps, of which a full turn has 256.
const (
	step        = math.Pi / 128
	quarterTurn = 64

	tinyAngle = 0x1p-27 // below this, the sine and the tangent round to the angle
)

// Sin returns the sine of x radians.
func Sin(x float64) float64 {
	if math.Abs(x) < tinyAngle {
		return x
	}
	return shiftedSin(x, 0)
}

// Cos returns the cosine of x radians.
func Cos(x float64) float64 { return shiftedSin(x, quarterTurn) }

// shiftedSin returns the sine of x plus some steps, by the rule
// sin(a+r) = sin a·cos r + cos a·sin r.
func shiftedSin(x float64, shift uint8) float64 {
	k, r := reduceAngle(x)
	sin, cos := sines[k+shift], sines[k+shift+quarterTurn]
	r2, rHead := mul(r.hi, r.hi), head(r.hi)
	sinRest := mul(r.hi, mulAdd(r2, mulAdd(r2, -1.0/5040, 1.0/120), -1.0/6))
	cosRest := mulAdd(r2, mulAdd(r2, -1.0/720, 1.0/24), -0.5)
	curve := mulAdd(sin.rounded(), cosRest, mul(cos.rounded(), sinRest))
	line := sum(sin.hi, mul(cos.hi, rHead))
	lo := mulAdd(cos.hi, r.hi-rHead+r.lo, mulAdd(cos.lo, r.hi, sin.lo))
	return line.hi + mulAdd(r2, curve, line.lo+lo)
}

// Tan returns the tangent of x radians, by the rule
// tan(a+r) = (sin a + cos a·tan r) / (cos a - sin a·tan r).
func Tan(x float64) float64 {
	if math.Abs(x) < tinyAngle {
		return x
	}
	k, r := reduceAngle(x)
	sin, cos := sines[k], sines[k+quarterTurn]
	r2, tHead := mul(r.hi, r.hi), head(r.hi)
	series := mulAdd(mul(r2, r2), mulAdd(r2, 62.0/2835, 17.0/315), mulAdd(r2, 2.0/15, 1.0/3))
	tRest := mulAdd(mul(r2, r.hi), series, r.hi-tHead+r.lo)
	above := sin.plus(pair{mul(cos.hi, tHead), mulAdd(cos.rounded(), tRest, mul(cos.lo, tHead))})
	below := cos.plus(pair{-mul(sin.hi, tHead), -mulAdd(sin.rounded(), tRest, mul(sin.lo, tHead))})
	return quotient(above, below).rounded()
}

// reduceAngle splits x into whole turns, k steps, and at most half a step.
func reduceAngle(x float64) (k uint8, r pair) {
	if size := math.Abs(x); size < 1<<21 {
		steps, n := nearest(mul(x, 1/step))
		left := mulAdd(steps, -stepMid, mulAdd(steps, -stepHi, x)) // exact
		// Otherwise so much has cancelled that more of π is needed.
		if math.Abs(left) >= mul(size, 0x1p-40) {
			return uint8(n), sum(left, mul(steps, -stepLo))
		}
	}
	return reduceAnyAngle(x)
}

// reduceAnyAngle is the method of Payne and Hanek. It multiplies x by just
// those bits of 1/2π that decide the fraction of a turn.
func reduceAnyAngle(x float64) (k uint8, r pair) {
	if !ordinary(x) {
		return 0, pair{math.NaN(), 0}
	}
	raw := math.Float64bits(x)
	mantissa, start := raw&(1<<52-1)|1<<52, raw>>52&0x7ff-1075+64
	word := func(i uint64) uint64 {
		return turnsPerRadian[start/64+i]<<(start%64) | turnsPerRadian[start/64+i+1]>>(64-start%64)
	}
	carry, low := bits.Mul64(mantissa, word(2))
	top, middle := bits.Mul64(mantissa, word(1))
	middle, carry = bits.Add64(middle, carry, 0)
	top += mantissa*word(0) + carry

	k, r = uint8((top+1<<55)>>56), radians(top<<8|middle>>56, middle<<8|low>>56)
	if x < 0 {
		return -k, r.negated()
	}
	return k, r
}

// radians converts a signed 128-bit fraction of a step.
func radians(top, bottom uint64) pair {
	scale := 0x1p-64
	if int64(top) < 0 {
		top, bottom, scale = ^top, ^bottom, -scale
	}
	const restBits = 64 - 26
	zeros := bits.LeadingZeros64(top)
	top, bottom = top<<zeros|bottom>>(64-zeros), bottom<<zeros
	first := float64(top >> restBits << restBits)
	rest := mulAdd(float64(bottom), 0x1p-64, float64(top&(1<<restBits-1)))
	r := sum(mul(first, stepHi), mulAdd(first, stepMid+stepLo, mul(rest, step)))
	scale = mul(scale, twoTo(-zeros))
	return pair{mul(r.hi, scale), mul(r.lo, scale)}
}
