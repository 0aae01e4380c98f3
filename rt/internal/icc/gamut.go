package icc

import (
	"math"
	"slices"
)

// A gamut is the red, green and blue primaries of a space, as light.
type gamut [3]triple

// isSRGB allows for rounding.
func (g gamut) isSRGB() bool {
	for i, primary := range g {
		primary[i]--
		if max(math.Abs(primary[0]), math.Abs(primary[1]), math.Abs(primary[2])) > 0.001 {
			return false
		}
	}
	return true
}

// isWide reports whether a primary lies well outside sRGB. The green of Display P3
// needs -0.22 of red, and no primary of standard television needs less than -0.05.
func (g gamut) isWide() bool {
	return slices.ContainsFunc(g[:], func(primary triple) bool { return slices.Min(primary[:]) < -0.12 })
}
