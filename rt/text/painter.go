package text

import (
	"image"
	"iter"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/geom"
	"github.com/imagen2go/imagen2go/rt/internal/paint"
)

// A painter draws lines on an image. It blends each pixel of a line once, so
// letters that join or overlap leave no seam.
type painter struct {
	*style
	dst      pixel.Grid
	colour   int32
	coverage []uint8
}

func newPainter(img *bitmap.Image, s *style, colour int32) *painter {
	return &painter{style: s, dst: bitmap.Overlay(img), colour: colour}
}

// draw draws as much of a line as lies within width of its left side.
func (p *painter) draw(l *line, x, y, width float64) {
	var area image.Rectangle
	area.Min.X, area.Max.X = paint.Span(x, x+width, p.dst.Width)
	area.Min.Y, area.Max.Y = paint.Span(y, y+l.height, p.dst.Height)
	if area.Empty() {
		return
	}
	origin := l.origin.Add(geom.Point{X: x - float64(area.Min.X), Y: y - float64(area.Min.Y)})
	glyphs := p.visible(l, origin, paint.Canvas(area.Dx(), area.Dy()))
	p.coverage = slices.Grow(p.coverage[:0], area.Dx()*area.Dy())[:area.Dx()*area.Dy()]
	clear(p.coverage)
	m := mask{image.Rectangle{Max: area.Size()}, p.coverage}
	for o, at := range glyphs {
		m.add(p.maskOf(o, at, m.area))
	}
	for y := range area.Dy() {
		blend(p.dst.Row(area.Min.Y + y)[area.Min.X:area.Max.X], m.row(y), p.colour)
	}
}

// visible yields the outlines that touch a window, and where they are in it.
func (p *painter) visible(l *line, origin geom.Point, window geom.Box) iter.Seq2[*outline, geom.Point] {
	type placed struct {
		outline *outline
		at      geom.Point
	}
	return func(yield func(*outline, geom.Point) bool) {
		// Marks take no room, so any number of one mark could lie in one place.
		marks := map[placed]bool{}
		var pen int64
		for _, g := range l.glyphs {
			at := origin.Add(p.place(g, pen))
			pen += g.advance
			if g.outline == nil || !window.Touches(g.outline.boundsAt(at, p.scale())) {
				continue
			}
			if g.advance == 0 {
				if marks[placed{g.outline, at}] {
					continue
				}
				marks[placed{g.outline, at}] = true
			}
			if !yield(g.outline, at) {
				return
			}
		}
	}
}
