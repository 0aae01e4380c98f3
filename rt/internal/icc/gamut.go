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

// A chromaticity is a colour's x and y.
type chromaticity [2]float64

func (c chromaticity) xyz() triple { return triple{c[0], c[1], 1 - c[0] - c[1]} }

// chromaticities are a space's red, green, blue and white, as standards give them.
type chromaticities [4]chromaticity

// bradford gives the responses of the cones, which adapt to a white one by one.
var bradford = matrix{{0.8951, 0.2664, -0.1614}, {-0.7502, 1.7135, 0.0367}, {0.0389, -0.0685, 1.0296}}

// gamut takes the space's white to that of sRGB.
func (c chromaticities) gamut() (g gamut) {
	white := c[3].xyz()
	from, to := bradford.times(white), bradford.times(d50)
	amounts := matrix{c[0].xyz(), c[1].xyz(), c[2].xyz()}.transposed().solve(white)
	for i, amount := range amounts {
		cones := bradford.times(c[i].xyz())
		for k := range cones {
			cones[k] *= amount * to[k] / from[k]
		}
		g[i] = xyzToLight.times(bradford.solve(cones))
	}
	return g
}

func (m matrix) transposed() (t matrix) {
	for i := range m {
		t[i] = triple{m[0][i], m[1][i], m[2][i]}
	}
	return t
}

func (m matrix) determinant() (sum float64) {
	for i := range m {
		j, k := (i+1)%3, (i+2)%3
		sum += mul(m[0][i], mul(m[1][j], m[2][k])-mul(m[1][k], m[2][j]))
	}
	return sum
}

// solve returns what m takes to product, by Cramer's rule.
func (m matrix) solve(product triple) (v triple) {
	for i := range v {
		columns := m.transposed()
		columns[i] = product
		v[i] = columns.determinant() / m.determinant()
	}
	return v
}
