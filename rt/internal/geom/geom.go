// Package geom turns lines and curves into the polygons that package paint fills.
//
// Products are wrapped in float64 before they are added, which stops the
// compiler from fusing the two. Every processor then gets the same points.
package geom

import "math"

// A Point is a position, or the step between two.
type Point struct{ X, Y float64 }

// Add returns p + q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub returns p - q.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Mul returns p times k.
func (p Point) Mul(k float64) Point { return Point{float64(p.X * k), float64(p.Y * k)} }

// Dot returns the scalar product.
func (p Point) Dot(q Point) float64 { return float64(p.X*q.X) + float64(p.Y*q.Y) }

// Cross is positive if q turns from p as the y axis does from the x axis.
func (p Point) Cross(q Point) float64 { return float64(p.X*q.Y) - float64(p.Y*q.X) }

// Mid returns the point halfway to q. It cannot overflow.
func (p Point) Mid(q Point) Point { return p.Mul(0.5).Add(q.Mul(0.5)) }

// Finite reports whether neither coordinate is infinite or NaN.
func (p Point) Finite() bool {
	return math.Abs(p.X) <= math.MaxFloat64 && math.Abs(p.Y) <= math.MaxFloat64
}

// Length returns the distance from the origin, even where its square is out of range.
func (p Point) Length() float64 {
	if square := p.Dot(p); 1e-300 < square && square < 1e300 {
		return math.Sqrt(square)
	}
	size := max(math.Abs(p.X), math.Abs(p.Y))
	if size == 0 || !p.Finite() {
		return size
	}
	return float64(size * Point{p.X / size, p.Y / size}.Length())
}

func (p Point) unit() Point    { return p.Mul(1 / p.Length()) }
func (p Point) normal() Point  { return Point{p.Y, -p.X} }
func (p Point) swapped() Point { return Point{p.Y, p.X} }

// A Box is an upright rectangle that includes its sides.
type Box struct{ Min, Max Point }

// BoundsOf returns the smallest box round one or more points.
func BoundsOf(points ...Point) Box {
	b := Box{points[0], points[0]}
	for _, p := range points[1:] {
		b.Min.X, b.Max.X = widen(b.Min.X, b.Max.X, p.X)
		b.Min.Y, b.Max.Y = widen(b.Min.Y, b.Max.Y, p.Y)
	}
	return b
}

func widen(low, high, v float64) (float64, float64) {
	if v < low {
		return v, high
	}
	if v > high {
		return low, v
	}
	return low, high
}

// Grow moves the sides outwards.
func (b Box) Grow(by Point) Box { return Box{b.Min.Sub(by), b.Max.Add(by)} }

// Touches reports whether the boxes share a point.
func (b Box) Touches(c Box) bool {
	return b.Min.X <= c.Max.X && c.Min.X <= b.Max.X && b.Min.Y <= c.Max.Y && c.Min.Y <= b.Max.Y
}

// Holds reports whether all of c is in b.
func (b Box) Holds(c Box) bool {
	return b.Min.X <= c.Min.X && c.Max.X <= b.Max.X && b.Min.Y <= c.Min.Y && c.Max.Y <= b.Max.Y
}

// A Frame is an affine transform, given by where it puts the origin and the
// unit steps along x and y.
type Frame struct{ Origin, X, Y Point }

// Step transforms a difference between points.
func (f Frame) Step(p Point) Point { return f.X.Mul(p.X).Add(f.Y.Mul(p.Y)) }

// At transforms a point.
func (f Frame) At(p Point) Point { return f.Origin.Add(f.Step(p)) }

// A Path is a set of polygons with finite coordinates.
type Path struct {
	Points []Point
	Ends   []int // where in Points each polygon ends
}

// Reset empties the path, and keeps its memory.
func (p *Path) Reset() { p.Points, p.Ends = p.Points[:0], p.Ends[:0] }

// Add adds a whole polygon.
func (p *Path) Add(polygon ...Point) {
	p.Points = append(p.Points, polygon...)
	p.close()
}

func (p *Path) to(points ...Point) { p.Points = append(p.Points, points...) }
func (p *Path) close()             { p.Ends = append(p.Ends, len(p.Points)) }
