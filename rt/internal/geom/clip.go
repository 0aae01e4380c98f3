package geom

import (
	"math"
	"math/big"
)

// Clip returns a polygon, or an open line, with each part that leaves the
// window replaced by a walk along its sides. Inside, neither the course nor
// the winding changes. If nothing leaves, the result is points itself.
func Clip(points []Point, closed bool, window Box) []Point {
	if len(points) == 0 || window.Holds(BoundsOf(points...)) {
		return points
	}
	for _, sides := range [][2]float64{{window.Min.X, window.Max.X}, {window.Min.Y, window.Max.Y}} {
		points = cut(cut(points, closed, sides[0], 1), closed, sides[1], -1)
		for i, p := range points {
			points[i] = p.swapped()
		}
	}
	return points
}

// Clockwise returns the part of a polygon that lies up to half a turn clockwise
// of a ray, where y runs downwards.
func Clockwise(polygon []Point, origin, heading Point) []Point {
	var kept []Point
	for i, p := range polygon {
		before := polygon[(i+len(polygon)-1)%len(polygon)]
		was, is := heading.Cross(before.Sub(origin)), heading.Cross(p.Sub(origin))
		if (was >= 0) != (is >= 0) {
			kept = append(kept, before.Add(p.Sub(before).Mul(was/(was-is))))
		}
		if is >= 0 {
			kept = append(kept, p)
		}
	}
	return kept
}

// cut keeps what is to the right of x, or to its left if side is negative.
func cut(points []Point, closed bool, x, side float64) []Point {
	kept := make([]Point, 0, len(points)+2)
	inside := func(p Point) bool { return p.X*side >= x*side }
	for i, p := range points {
		if i > 0 || closed {
			if before := points[(i+len(points)-1)%len(points)]; inside(before) != inside(p) {
				kept = append(kept, Point{x, heightAt(before, p, x)})
			}
		}
		if inside(p) {
			kept = append(kept, p)
		}
	}
	return kept
}

// heightAt returns the y at which the line from a to b passes x.
func heightAt(a, b Point, x float64) float64 {
	if a.Y == b.Y {
		return a.Y
	}
	rise, run := b.Y-a.Y, b.X-a.X
	y := a.Y + float64((x-a.X)/run*rise)
	// Far ends cancel each other. Past 20 lost bits, the sum is done exactly.
	if (Point{run, y}).Finite() && math.Abs(a.Y) <= 0x1p20*math.Abs(y) {
		return y
	}
	exact := func(v float64) *big.Float { return big.NewFloat(v).SetPrec(exactBits) }
	weighted := func(y, from, to float64) *big.Float {
		span := exact(to)
		return span.Mul(span.Sub(span, exact(from)), exact(y))
	}
	sum := weighted(a.Y, x, b.X)
	sum.Add(sum, weighted(b.Y, a.X, x))
	y, _ = new(big.Float).SetPrec(53).Quo(sum, weighted(1, a.X, b.X)).Float64()
	return y
}

// Enough for any sum of products of two float64 values.
const exactBits = 4400
