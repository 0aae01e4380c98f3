package text

import (
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"

	"github.com/imagen2go/imagen2go/rt/internal/geom"
)

// An outline is the shape of a glyph, in units, with y pointing down.
type outline struct {
	id       outlineID
	segments []segment
	bounds   geom.Box
}

// An outlineID names an outline without keeping its font in memory.
type outlineID struct {
	typeface uint64
	glyph    font.GID
}

type segment struct {
	op     opentype.SegmentOp
	points [3]geom.Point
}

// outline returns nil if the font has none for the glyph. The caller must have
// the typeface to itself.
func (t *typeface) outline(id font.GID) *outline {
	if o, ok := t.outlines[id]; ok {
		return o
	}
	data, ok := t.shaper.Face().GlyphDataOutline(id)
	if !ok {
		return nil
	}
	o := &outline{id: outlineID{t.id, id}, segments: make([]segment, len(data.Segments))}
	var points []geom.Point
	for i, s := range data.Segments {
		o.segments[i].op = s.Op
		for j, p := range s.ArgsSlice() {
			o.segments[i].points[j] = geom.Point{X: t.units(p.X), Y: -t.units(p.Y)}
			points = append(points, o.segments[i].points[j])
		}
	}
	if points != nil {
		// A curve stays within its control points.
		o.bounds = geom.BoundsOf(points...)
	}
	t.outlines[id] = o
	return o
}

// boundsAt returns a box round the ink, in pixels.
func (o *outline) boundsAt(origin geom.Point, scale float64) geom.Box {
	return geom.Box{Min: origin.Add(o.bounds.Min.Mul(scale)), Max: origin.Add(o.bounds.Max.Mul(scale))}
}

// trace adds the outline to a path, with detail only inside the window.
func (o *outline) trace(path *geom.Path, origin geom.Point, scale float64, window geom.Box) {
	flattener := geom.Flattener{Window: window, Tolerance: geom.Tolerance}
	var contour []geom.Point
	var pen geom.Point
	for _, s := range o.segments {
		var p [3]geom.Point
		for i := range p {
			p[i] = origin.Add(s.points[i].Mul(scale))
		}
		switch s.op {
		case opentype.SegmentOpMoveTo:
			path.Add(contour...)
			contour = append(contour[:0], p[0])
		case opentype.SegmentOpLineTo:
			contour = append(contour, p[0])
		case opentype.SegmentOpQuadTo:
			contour = flattener.Quadratic(contour, pen, p[0], p[1])
		case opentype.SegmentOpCubeTo:
			contour = flattener.Cubic(contour, pen, p[0], p[1], p[2])
		}
		pen = contour[len(contour)-1]
	}
	path.Add(contour...)
}
