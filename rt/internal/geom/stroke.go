package geom

import "slices"

const (
	// MaxWidth is the widest stroke, in pixels.
	MaxWidth = 1 << 32
	// A corner is bevelled if its point would be more than this many half
	// widths away. SVG has the same default.
	mitreLimit = 4
	// A shorter step, in pixels, has no direction that can be trusted.
	minStep = 1e-7
)

// A Stroke says how a line is widened.
type Stroke struct {
	Width      float64 // in pixels, up to MaxWidth
	RoundJoins bool    // or else mitred
	RoundCaps  bool    // or else cut off at the ends
}

// Reach returns how far from its line a stroke can paint.
func (s Stroke) Reach() float64 {
	if s.RoundJoins {
		return float64(s.Width / 2)
	}
	return float64(s.Width * (mitreLimit / 2))
}

// A Stroker outlines strokes, and keeps its memory from one to the next.
type Stroker struct {
	style  Stroke
	radius float64
	window Box
	path   *Path
	line   []Point
}

// Outline adds polygons to path whose non-zero fill is, within the window,
// the stroke of a line in pixels.
func (s *Stroker) Outline(path *Path, line []Point, closed bool, style Stroke, window Box) {
	s.style, s.radius, s.window, s.path = style, float64(style.Width/2), window, path
	margin := style.Reach() + 1
	s.load(Clip(line, closed, window.Grow(Point{margin, margin})), closed)
	switch {
	case len(s.line) == 0 || s.radius <= 0:
		return
	case len(s.line) == 1:
		s.cap(s.line[0], Point{1, 0})
		s.cap(s.line[0], Point{-1, 0})
	case closed:
		s.loop()
		path.close()
		slices.Reverse(s.line)
		s.loop()
	default:
		s.side()
		slices.Reverse(s.line)
		s.side()
	}
	path.close()
}

// load takes a copy of the line, without repeated points.
func (s *Stroker) load(line []Point, closed bool) {
	apart := func(a, b Point) bool { return a.Sub(b).Dot(a.Sub(b)) > minStep*minStep }
	s.line = s.line[:0]
	for i, p := range line {
		if i == 0 || apart(p, s.line[len(s.line)-1]) {
			s.line = append(s.line, p)
		}
	}
	for closed && len(s.line) > 1 && !apart(s.line[0], s.line[len(s.line)-1]) {
		s.line = s.line[:len(s.line)-1]
	}
}

// A leg is the way from one point of a line to the next.
type leg struct {
	heading Point
	length  float64
}

func legBetween(a, b Point) leg {
	length := b.Sub(a).Length()
	return leg{b.Sub(a).Mul(1 / length), length}
}

// loop follows one side of a closed line.
func (s *Stroker) loop() {
	at := s.line[len(s.line)-1]
	in := legBetween(s.line[len(s.line)-2], at)
	for _, next := range s.line {
		out := legBetween(at, next)
		s.join(at, in, out)
		at, in = next, out
	}
}

// side follows one side of an open line, and goes round its end.
func (s *Stroker) side() {
	at, in := s.line[1], legBetween(s.line[0], s.line[1])
	for _, next := range s.line[2:] {
		out := legBetween(at, next)
		s.join(at, in, out)
		at, in = next, out
	}
	s.cap(at, in.heading)
}

func (s *Stroker) offset(at, direction Point) Point { return at.Add(direction.Mul(s.radius)) }

func (s *Stroker) cap(at, heading Point) {
	from, to := heading.normal(), heading.normal().Mul(-1)
	s.path.to(s.offset(at, from))
	if s.style.RoundCaps {
		s.arc(at, from, heading)
		s.arc(at, heading, to)
	} else {
		s.path.to(s.offset(at, to))
	}
}

func (s *Stroker) join(at Point, in, out leg) {
	from, to := in.heading.normal(), out.heading.normal()
	sin, cos := from.Cross(to), from.Dot(to)
	inner := sin < 0
	var meet bool // whether the two sides simply run to where they cross
	switch {
	case inner:
		// The overlap that this cuts off must lie within the near half of both legs.
		meet = -sin*s.radius < min(in.length, out.length)/2*min(1, 1+cos)
	case s.style.RoundJoins:
		meet = s.radius*(1-cos) < 2*Tolerance*(1+cos) && cos > 0.7
	default:
		meet = 1+cos >= 2.0/(mitreLimit*mitreLimit)
	}
	switch {
	case meet:
		s.path.to(s.offset(at, from.Add(to).Mul(1/(1+cos))))
	case inner:
		s.path.to(s.offset(at, from), at, s.offset(at, to))
	case s.style.RoundJoins:
		middle := from.Add(to).Add(in.heading.Sub(out.heading)).unit() // sound for any turn
		s.path.to(s.offset(at, from))
		s.arc(at, from, middle)
		s.arc(at, middle, to)
	default:
		s.path.to(s.offset(at, from), s.offset(at, to))
	}
}

// arc goes round a point by at most a quarter turn, between two unit vectors.
func (s *Stroker) arc(at, from, to Point) {
	middle, end := from.Mid(to), s.offset(at, to)
	sag := float64(s.radius * (1 - middle.Length()))
	if sag <= Tolerance/2 || !s.window.Touches(BoundsOf(s.offset(at, from), end).Grow(Point{sag, sag})) {
		s.path.to(end)
		return
	}
	s.arc(at, from, middle.unit())
	s.arc(at, middle.unit(), to)
}
