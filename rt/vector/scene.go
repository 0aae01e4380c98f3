package vector

import (
	"math"

	"github.com/imagen2go/imagen2go/rt/internal/geom"
)

const (
	margin   = 0.04  // round a fitted drawing, as a share of the picture's shorter side
	maxScale = 1e300 // leaves room to multiply
)

// A scene is a drawing with its place in the picture. Both outputs take their
// points from it, which is why they agree.
type scene struct {
	*drawing
	centre geom.Point // of the view
	middle geom.Point // of the picture
	scale  float64    // pixels for each unit
}

// scene centres the view, at the largest scale that shows all of it.
func (d *drawing) scene() *scene {
	sc := &scene{drawing: d, middle: geom.Point{X: float64(d.width), Y: float64(d.height)}.Mul(0.5), scale: 1}
	view, inset := d.view, 0.0
	if view == nil {
		view, inset = d.fit()
	}
	sc.centre = view.Min.Mid(view.Max)
	half := view.Max.Mid(view.Min.Mul(-1))
	if half.X > 0 || half.Y > 0 {
		sc.scale = min((sc.middle.X-inset)/math.Abs(half.X), (sc.middle.Y-inset)/math.Abs(half.Y), maxScale)
	}
	return sc
}

// fit returns the bounds of all shapes, and how many pixels to leave round them.
func (d *drawing) fit() (*geom.Box, float64) {
	var all geom.Box
	var reach float64
	for i := range d.shapes {
		b := d.bounds(&d.shapes[i])
		if i == 0 {
			all = b
		}
		all, reach = geom.BoundsOf(all.Min, all.Max, b.Min, b.Max), max(reach, d.shapes[i].stroke().Reach())
	}
	side := float64(min(d.width, d.height))
	// However wide the strokes, the shapes keep a fifth of the picture.
	return &all, min(float64(side*margin)+reach, float64(side*0.4))
}

// step converts a difference between points to pixels, where y points down.
func (sc *scene) step(p geom.Point) geom.Point { return geom.Point{X: p.X, Y: -p.Y}.Mul(sc.scale) }

func (sc *scene) pixel(p geom.Point) geom.Point {
	// By halves, because the whole distance from the centre could overflow.
	return sc.middle.Add(sc.step(p.Mid(sc.centre.Mul(-1))).Mul(2))
}

// window returns the part of the drawing from which a shape can reach the picture.
func (sc *scene) window(s *shape) geom.Box {
	reach := s.stroke().Reach() + 1
	half := geom.Point{X: (sc.middle.X + reach) / sc.scale, Y: (sc.middle.Y + reach) / sc.scale}
	return geom.Box{Min: sc.centre, Max: sc.centre}.Grow(half)
}

func (sc *scene) shows(s *shape) bool { return s.ink.Opacity > 0 && sc.window(s).Touches(sc.bounds(s)) }

// trace returns a shape's points in pixels, reusing the memory of a slice. It
// clips before it scales, so that far points neither overflow nor lose their aim.
func (sc *scene) trace(points []geom.Point, s *shape) []geom.Point {
	window := sc.window(s)
	if s.kind == ellipse {
		points = geom.Flattener{Window: window, Tolerance: geom.Tolerance / sc.scale}.Ellipse(points[:0], sc.ellipse(s))
	} else {
		points = append(points[:0], sc.points[s.from:s.to]...)
	}
	points = geom.Clip(points, s.closed(), window)
	for i, p := range points {
		points[i] = sc.pixel(p)
	}
	return points
}
