package elementary

import "math"

// Atan2 returns the angle of the point (x, y), from -π to π.
func Atan2(y, x float64) float64 {
	if !ordinary(x) || !ordinary(y) {
		return math.Atan2(y, x) // a multiple of π/4, or NaN
	}
	rise, run := math.Abs(y), math.Abs(x)
	var angle pair
	if rise <= run {
		angle = shallowAngle(rise, run)
	} else {
		angle = pair{piHi / 2, piLo / 2}.plus(shallowAngle(run, rise).negated())
	}
	if x < 0 {
		angle = pair{piHi, piLo}.plus(angle.negated())
	}
	return math.Copysign(angle.rounded(), y)
}

// shallowAngle returns atan(rise/run), where 0 < rise ≤ run. It turns the point
// back by the nearest angle in the table, whose slopes are multiples of 1/64.
func shallowAngle(rise, run float64) pair {
	slope := rise / run
	switch {
	case slope < 0x1p-40:
		return pair{slope, 0}
	case run > 0x1p500: // keep clear of overflow and underflow
		rise, run = mul(rise, 0x1p-500), mul(run, 0x1p-500)
	case run < 0x1p-500:
		rise, run = mul(rise, 0x1p500), mul(run, 0x1p500)
	}
	steps, k := nearest(mul(slope, 64))
	c, riseHead, runHead := mul(steps, 1.0/64), head(rise), head(run)
	newRise := rise - mul(c, runHead) - mul(c, run-runHead) // exact
	newRun := sum(run, mul(c, riseHead))
	newRun.lo += mul(c, rise-riseHead)

	angle := quotient(pair{newRise, 0}, newRun)
	t := angle.rounded()
	t2 := mul(t, t)
	series := mulAdd(mul(t2, t2), mulAdd(t2, 1.0/9, -1.0/7), mulAdd(t2, 1.0/5, -1.0/3))
	angle.lo += mul(mul(t2, t), series)
	return arctangents[k].plus(angle)
}
