package geom

import "math"

// Tolerance is how far, in pixels, a chord may stray from its curve.
const Tolerance = 0.05

// After this many halvings, a piece of any curve is as straight as float64 can tell.
const maxHalvings = 26

// A Flattener replaces curves with chords. It spends no detail outside its
// window, so a vast curve costs about as much as the part that shows.
type Flattener struct {
	Window    Box
	Tolerance float64
}

// Quadratic appends a Bézier curve from a to c, without a.
func (f Flattener) Quadratic(points []Point, a, b, c Point) []Point {
	pull := b.Mul(2.0 / 3)
	return f.Cubic(points, a, a.Mul(1.0/3).Add(pull), c.Mul(1.0/3).Add(pull), c)
}

// Cubic appends a Bézier curve from a to d, without a.
func (f Flattener) Cubic(points []Point, a, b, c, d Point) []Point {
	return f.cubic(points, a, b, c, d, maxHalvings)
}

func (f Flattener) cubic(points []Point, a, b, c, d Point, halvings int) []Point {
	stray := 1.5 * max(a.Mid(c).Sub(b).Length(), b.Mid(d).Sub(c).Length())
	if halvings == 0 || stray <= f.Tolerance || !f.Window.Touches(BoundsOf(a, b, c, d)) {
		return append(points, d)
	}
	ab, bc, cd := a.Mid(b), b.Mid(c), c.Mid(d)
	abc, bcd := ab.Mid(bc), bc.Mid(cd)
	middle := abc.Mid(bcd)
	return f.cubic(f.cubic(points, a, ab, abc, middle, halvings-1), middle, bcd, cd, d, halvings-1)
}

// An Ellipse is what a frame makes of the unit circle.
type Ellipse Frame

// extent returns half the width and half the height.
func (e Ellipse) extent() Point {
	return Point{Point{e.X.X, e.Y.X}.Length(), Point{e.X.Y, e.Y.Y}.Length()}
}

// Bounds returns the smallest box round the ellipse.
func (e Ellipse) Bounds() Box { return Box{e.Origin, e.Origin}.Grow(e.extent()) }

// Radii returns the longest and the shortest.
func (e Ellipse) Radii() (major, minor float64) {
	// An ellipse is the sum of two circular motions, in opposite directions.
	one, other := e.X.Mid(e.Y.normal()).Length(), e.X.Mid(e.Y.normal().Mul(-1)).Length()
	return one + other, math.Abs(one - other)
}

// sags[n] is the gap between the unit circle and a chord of a quarter turn
// that has been halved n times.
var sags = func() (sags [maxHalvings + 1]float64) {
	sag := 1.0
	for n := range sags {
		sag /= 2 + float64(2*math.Sqrt(1-float64(sag/2)))
		sags[n] = sag
	}
	return sags
}()

// Ellipse appends a polygon that follows e.
func (f Flattener) Ellipse(points []Point, e Ellipse) []Point { return f.quarters(points, e, 4) }

// RoundedBox appends a polygon that follows a box whose corners are quarter
// circles. The radius is at most half the shorter side.
func (f Flattener) RoundedBox(points []Point, b Box, radius float64) []Point {
	c, start := b.Grow(Point{-radius, -radius}), Point{radius, 0}
	for _, centre := range []Point{{c.Max.X, c.Min.Y}, c.Min, {c.Min.X, c.Max.Y}, c.Max} {
		end := start.normal()
		points = f.quarters(append(points, centre.Add(start)), Ellipse{centre, start, end.Mul(-1)}, 1)
		points[len(points)-1], start = centre.Add(end), end // so that the sides are straight
	}
	return points
}

// quarters appends the first n quarter turns of e, without their start.
func (f Flattener) quarters(points []Point, e Ellipse, n int) []Point {
	a := arcs{frame: Frame(e), extent: e.extent(), window: f.Window, halvings: 1, points: points}
	// Detail that float64 cannot hold so far from the origin would only repeat points.
	tolerance := max(f.Tolerance, e.Origin.Mul(0x1p-52).Length())
	half, _ := Ellipse{X: e.X.Mul(0.5), Y: e.Y.Mul(0.5)}.Radii() // the whole could overflow
	for a.halvings < maxHalvings && half*sags[a.halvings] > tolerance/2 {
		a.halvings++
	}
	// With its corners just outside, the polygon has the area of the ellipse.
	swell := 1 + float64(sags[a.halvings]*(2.0/3))
	if b := e.Bounds().Grow(a.extent.Mul(2 * (swell - 1))); b.Min.Finite() && b.Max.Finite() {
		a.frame.X, a.frame.Y = e.X.Mul(swell), e.Y.Mul(swell)
	}
	for from, i := (Point{1, 0}), 0; i < n; from, i = from.normal(), i+1 {
		a.add(from, from.normal(), 0)
	}
	return a.points
}

// arcs is an ellipse in the course of being flattened.
type arcs struct {
	frame    Frame
	extent   Point
	window   Box
	halvings int
	points   []Point
}

// add appends the arc between two points of the unit circle.
func (a *arcs) add(from, to Point, halved int) {
	end := a.frame.At(to)
	if halved == a.halvings || !a.window.Touches(BoundsOf(a.frame.At(from), end).Grow(a.extent.Mul(sags[halved]))) {
		a.points = append(a.points, end)
		return
	}
	middle := from.Mid(to).Mul(1 / (1 - sags[halved]))
	a.add(from, middle, halved+1)
	a.add(middle, to, halved+1)
}
