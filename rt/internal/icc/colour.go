package icc

import (
	"math"
	"sync"

	"github.com/imagen2go/imagen2go/rt/internal/elementary"
)

type (
	triple [3]float64
	matrix [3]triple // by rows
)

func mul(a, b float64) float64 { return float64(a * b) }

func mix(a, b, share float64) float64 { return a + mul(b-a, share) }

// unit clamps x to 0..1, and takes NaN for 0.
func unit(x float64) float64 {
	if x > 0 {
		return min(x, 1)
	}
	return 0
}

func (m *matrix) times(v triple) (product triple) {
	for i := range m {
		product[i] = mul(m[i][0], v[0]) + mul(m[i][1], v[1]) + mul(m[i][2], v[2])
	}
	return product
}

var (
	// d50 is the white of the connection space, in XYZ.
	d50 = triple{0.9642, 1, 0.8249}
	// xyzToLight gives light, which here means sRGB before its curve, unclipped.
	xyzToLight = matrix{
		{3.134186, -1.617209, -0.490694},
		{-0.978749, 1.916130, 0.033433},
		{0.071964, -0.228994, 1.405754},
	}
)

func labToXYZ(l, a, b float64) (xyz triple) {
	y := (l + 16) / 116
	for i, t := range (triple{y + a/500, y, y - b/200}) {
		if t > 6.0/29 {
			xyz[i] = mul(t*t*t, d50[i])
		} else {
			xyz[i] = mul((t-4.0/29)*(108.0/841), d50[i])
		}
	}
	return xyz
}

// A blackPoint is the luminance of a device's darkest colour.
type blackPoint float64

const (
	// perceptualBlack is what version 4 prescribes for perceptual tables.
	perceptualBlack blackPoint = 0.0034731
	// palestBlack is a lightness of 50.
	palestBlack blackPoint = 0.184187
)

func blackAt(luminance float64) blackPoint { return min(blackPoint(unit(luminance)), palestBlack) }

// stretch takes the black point to 0, and leaves white at 1.
func (b blackPoint) stretch(light float64) float64 { return (light - float64(b)) / (1 - float64(b)) }

// lightOf returns the light of an sRGB level, where 255 is white.
func lightOf(level float64) float64 {
	x := level / 255
	if x <= 0.04045 {
		return x / 12.92
	}
	return elementary.Pow((x+0.055)/1.055, 2.4)
}

const (
	// fullLight is white in the tables. Near black, a step is a fifth of a level.
	fullLight = 1<<14 - 1
	// The tables' light is within maxLight times white, either side of zero.
	maxLight = 16
)

func fixedLight(light float64) int32 {
	return int32(math.Round(mul(min(max(light, -maxLight), maxLight), fullLight)))
}

// An encoding holds the sRGB level of each amount of light.
type encoding [fullLight + 1]uint8

var srgb = sync.OnceValue(func() *encoding {
	e, light := new(encoding), 0
	for level := range 256 {
		last := min(int(mul(lightOf(float64(level)+0.5), fullLight)), fullLight)
		for ; light <= last; light++ {
			e[light] = uint8(level)
		}
	}
	return e
})

// level clips without a branch, which saturated colours would mispredict.
func (e *encoding) level(light int32) int32 {
	light &^= light >> 31
	return int32(e[(light|(fullLight-light)>>31)&fullLight])
}

// transparency selects the bits of a pixel that conversion leaves alone.
const transparency = ^0xffffff
