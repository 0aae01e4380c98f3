package icc

import (
	"math"

	"github.com/imagen2go/imagen2go/rt/internal/elementary"
)

const (
	// referenceWhite is the nits of a sheet of paper in an HDR picture, by BT.2408.
	referenceWhite = 203
	// hlgPeak is the nits of the display on which HLG puts that white at 75 percent.
	hlgPeak = 1000
	// knee is the light up to which an HDR picture is left as it is. It puts
	// the reference white at level 237, and leaves the rest for highlights.
	knee = 0.7
)

// pq is the curve of SMPTE 2084, scaled so that the reference white is 1.
func pq(x float64) float64 {
	const m1, m2, c1, c2, c3 = 2610.0 / 16384, 2523.0 / 32, 107.0 / 128, 2413.0 / 128, 2392.0 / 128
	p := elementary.Pow(x, 1/m2)
	return mul(elementary.Pow(max(p-c1, 0)/(c2-mul(c3, p)), 1/m1), 10000.0/referenceWhite)
}

// hlg gives the light in the scene, from 0 to 1, by BT.2100.
func hlg(x float64) float64 {
	const a, b, c = 0.17883277, 0.28466892, 0.55991073
	if x <= 0.5 {
		return x * x / 3
	}
	return (elementary.Exp((x-c)/a) + b) / 12
}

// hlgGain takes a scene's light to the display's, which has a gamma of 1.2. It is a
// curve of the fourth root of the luminance, in which it is almost straight.
func hlgGain(root float64) float64 {
	return mul(elementary.Pow(root, 4*(1.2-1)), float64(hlgPeak)/referenceWhite)
}

func fourthRootOfLuminance(light triple) float64 {
	return math.Sqrt(math.Sqrt(unit(mul(0.2126, light[0]) + mul(0.7152, light[1]) + mul(0.0722, light[2]))))
}

// rollOff returns the gain that brings a colour's brightest channel below white. All
// three take the same gain, which keeps the hue. Past the knee the curve is Reinhard's.
func rollOff(brightest float64) float64 {
	if brightest <= knee {
		return 1
	}
	const room = 1 - knee
	excess := brightest - knee
	return (knee + room*excess/(room+excess)) / brightest
}

func (v triple) scaled(by float64) triple { return triple{mul(v[0], by), mul(v[1], by), mul(v[2], by)} }
