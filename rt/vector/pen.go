// Package vector collects shapes, and writes them as an antialiased image or as SVG.
//
// In a drawing, y points up. Nothing is rendered until Finish, because the
// view may depend on every shape.
package vector

import (
	"math"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/geom"
	"github.com/imagen2go/imagen2go/rt/internal/paint"
)

const maxStroke = 1_000_000

// A Pen adds shapes to a drawing, with a transform and a style. Its methods
// return a changed copy, so leaving a scope has nothing to undo.
//
// It is one word, and its methods are not inlined, because a script may be
// thousands of calls of them, and Go would take minutes over the copying.
type Pen struct{ *penState }

type penState struct {
	drawing *drawing
	frame   geom.Frame
	style   style
}

type style struct {
	ink    paint.Ink
	width  float64
	filled bool
}

// Start begins a drawing, and returns a pen that outlines in black, one pixel
// wide. The arguments are the command's options: an empty view fits the drawing.
func Start(env *rt.Env, output, size, background, view string) Pen {
	return Pen{&penState{
		drawing: &drawing{env: env, options: parseOptions(output, size, background, view)},
		frame:   geom.Frame{X: geom.Point{X: 1}, Y: geom.Point{Y: 1}},
		style:   style{ink: paint.Ink{Opacity: 1}, width: 1},
	}}
}

func (p Pen) copy() Pen {
	other := *p.penState
	return Pen{&other}
}

// Finish writes the drawing to its file.
func (p Pen) Finish() { p.drawing.write() }

// Translate moves the origin.
//
//go:noinline
func (p Pen) Translate(x, y float64) Pen {
	p = p.copy()
	p.frame.Origin = p.frame.At(geom.Point{X: x, Y: y})
	return p
}

// Rotate turns the axes counter-clockwise. Quarter turns are exact.
func (p Pen) Rotate(degrees float64) Pen {
	p = p.copy()
	if !(math.Abs(degrees) < 1<<40) {
		degrees = math.Mod(degrees, 360)
	}
	quarters := math.Round(degrees / 90)
	radians := float64((degrees - float64(quarters*90)) * (math.Pi / 180))
	cos, sin := rt.Cos(radians), rt.Sin(radians)
	for range int64(quarters) & 3 {
		cos, sin = -sin, cos
	}
	p.frame.X, p.frame.Y = p.frame.Step(geom.Point{X: cos, Y: sin}), p.frame.Step(geom.Point{X: -sin, Y: cos})
	return p
}

// Scale stretches the axes. Strokes keep their width.
//
//go:noinline
func (p Pen) Scale(x, y float64) Pen {
	p = p.copy()
	p.frame.X, p.frame.Y = p.frame.X.Mul(x), p.frame.Y.Mul(y)
	return p
}

// Color sets the colour. Each part is clamped to the range from 0 to 1.
//
//go:noinline
func (p Pen) Color(r, g, b float64) Pen {
	p = p.copy()
	level := func(v float64) int32 { return rt.Round(fraction("a colour", v) * 255) }
	p.style.ink.RGB = level(r)<<16 | level(g)<<8 | level(b)
	return p
}

// Opacity sets how much a shape hides, clamped to the range from 0 to 1.
//
//go:noinline
func (p Pen) Opacity(a float64) Pen {
	p = p.copy()
	p.style.ink.Opacity = fraction("the opacity", a)
	return p
}

func fraction(what string, v float64) float64 {
	if math.IsNaN(v) {
		fault.Raise("%s must be a number from 0 to 1, not NaN", what)
	}
	return min(max(v, 0), 1)
}

// Fill chooses whether polygons and ellipses are filled instead of outlined.
//
//go:noinline
func (p Pen) Fill(filled bool) Pen {
	p = p.copy()
	p.style.filled = filled
	return p
}

// Stroke sets the width of lines and outlines.
//
//go:noinline
func (p Pen) Stroke(pixels float64) Pen {
	p = p.copy()
	if !(0 <= pixels && pixels <= maxStroke) {
		fault.Raise("a stroke must be from 0 to 1,000,000 pixels wide, not %v", pixels)
	}
	p.style.width = pixels
	return p
}

// Polygon draws a closed shape through points, given as x and y in turn.
//
//go:noinline
func (p Pen) Polygon(xy ...float64) { p.through(polygon, xy) }

// Line draws an open line through points, given as x and y in turn. It is never filled.
//
//go:noinline
func (p Pen) Line(xy ...float64) { p.through(line, xy) }

func (p Pen) through(k kind, xy []float64) {
	if len(xy)%2 != 0 {
		fault.Raise("each point needs an x and a y, but there are %d numbers", len(xy))
	}
	d := p.drawing
	from := len(d.points)
	for i := 0; i < len(xy); i += 2 {
		at := p.frame.At(geom.Point{X: xy[i], Y: xy[i+1]})
		if !at.Finite() {
			fault.Raise("cannot draw the point (%v, %v): %s", xy[i], xy[i+1], whyNot(xy[i], xy[i+1]))
		}
		d.points = append(d.points, at)
	}
	style := p.style
	style.filled = style.filled && k != line
	d.add(k, style, from)
}

// Ellipse draws an ellipse round the origin.
func (p Pen) Ellipse(rx, ry float64) {
	e, d := geom.Ellipse{Origin: p.frame.Origin, X: p.frame.X.Mul(rx), Y: p.frame.Y.Mul(ry)}, p.drawing
	if b := e.Bounds(); !b.Min.Finite() || !b.Max.Finite() {
		fault.Raise("cannot draw an ellipse with the radii %v and %v: %s", rx, ry, whyNot(rx, ry))
	}
	d.points = append(d.points, e.Origin, e.X, e.Y)
	d.add(ellipse, p.style, len(d.points)-3)
}

// Circle draws a circle round the origin.
//
//go:noinline
func (p Pen) Circle(r float64) { p.Ellipse(r, r) }

func whyNot(x, y float64) string {
	if (geom.Point{X: x, Y: y}).Finite() {
		return "translate, rotate or scale has made a coordinate infinite or NaN"
	}
	return "a coordinate is infinite or NaN"
}
