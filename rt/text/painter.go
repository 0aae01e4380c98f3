package text

import (
	"image"
	"iter"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/geom"
	"github.com/imagen2go/imagen2go/rt/internal/paint"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
)

// A painter draws lines on an image. It blends each pixel of a line once, so
// letters that join or overlap leave no seam.
type painter struct {
	*style
	img    *bitmap.Image
	colour int32
}

func newPainter(img *bitmap.Image, s *style, colour int32) *painter {
	bitmap.MustExist(img)
	return &painter{style: s, img: img, colour: colour}
}

// isBelow reports whether a row is known to lie below the image.
func (p *painter) isBelow(y float64) bool {
	return !bitmap.IsPostponed(p.img) && bitmap.FilmOf(p.img) == nil && y >= float64(p.img.Height())
}

// draw draws as much of a line as lies within width of its left side.
func (p *painter) draw(l *line, x, y, width float64) {
	bitmap.Edit(p.img, func(img *bitmap.Image) { p.drawOn(img, l, x, y, width) })
}

func (p *painter) drawOn(img *bitmap.Image, l *line, x, y, width float64) {
	box := geom.Box{Min: geom.Point{X: x, Y: y}, Max: geom.Point{X: x + width, Y: y + l.height}}
	area := touched(box, image.Pt(int(img.Width()), int(img.Height())))
	if area.Empty() {
		return
	}
	origin, m := l.origin.Add(box.Min.Sub(pointOf(area.Min))), newMask(area.Size())
	for o, at := range p.visible(l, origin, paint.Canvas(area.Dx(), area.Dy())) {
		m.add(p.maskOf(o, at, m.area))
	}
	p.paint(img, m, area)
}

// paint lays the colour on an area of the image, through a mask of that size.
func (p *painter) paint(img *bitmap.Image, m mask, area image.Rectangle) {
	colour := p.colour
	bitmap.Draw(img, recipe.Pass{Top: area.Min.Y, Bottom: area.Max.Y, Bytes: len(m.coverage), Paint: func(c pixel.Canvas) {
		for y := max(area.Min.Y, c.Top); y < min(area.Max.Y, c.Bottom); y++ {
			blend(c.Row(y)[area.Min.X:area.Max.X], m.row(y-area.Min.Y), colour)
		}
	}})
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
