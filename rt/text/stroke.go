package text

import (
	"image"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/geom"
	"github.com/imagen2go/imagen2go/rt/internal/paint"
	"github.com/imagen2go/imagen2go/rt/raster"
)

// The time that a glyph takes grows with the square of its outline's thickness.
const maxThickness = 1000

// Outline draws a band of some thickness round the outside of the letters that Draw would draw.
func Outline(env *rt.Env, img *raster.Image, text string, x, y, size, colour, thickness int32, font string) {
	if thickness < 0 || thickness > maxThickness {
		fault.Raise("the thickness of an outline must be from 0 to %d, not %d", maxThickness, thickness)
	}
	s := newStyle(env, size, font)
	p := outliner{painter: newPainter(img, s, colour), thickness: float64(thickness)}
	if thickness == 0 {
		return
	}
	p.box.Min = geom.Point{X: float64(x), Y: float64(y)}
	p.box.Max = p.box.Min
	for l := range s.lines(text) {
		if p.isBelow(p.box.Max.Y - p.thickness) {
			break
		}
		p.rows = append(p.rows, l)
		p.box.Max = geom.Point{X: max(p.box.Max.X, p.box.Min.X+l.width), Y: p.box.Max.Y + l.height}
	}
	bitmap.Edit(img, p.outlineOn)
}

// An outliner paints all its lines at once, since their outlines may overlap.
type outliner struct {
	*painter
	thickness float64
	rows      []*line
	box       geom.Box // of the letters
}

func (p outliner) grown(box geom.Box) geom.Box {
	return box.Grow(geom.Point{X: p.thickness, Y: p.thickness})
}

func (p outliner) outlineOn(img *bitmap.Image) {
	area := touched(p.grown(p.box), image.Pt(int(img.Width()), int(img.Height())))
	if area.Empty() {
		return
	}
	p.env.Host().Admit(2 * int64(area.Dx()) * int64(area.Dy()))
	letters, band := newMask(area.Size()), newMask(area.Size())
	corner, window := p.box.Min.Sub(pointOf(area.Min)), p.grown(paint.Canvas(area.Dx(), area.Dy()))
	for _, l := range p.rows {
		for o, at := range p.visible(l, corner.Add(l.origin), window) {
			p.env.Check()
			letters.add(p.maskOf(o, at, letters.area))
			band.unite(p.strokeOf(o, at, area.Size()))
		}
		corner.Y += l.height
	}
	band.hollow(letters)
	p.paint(img, band, area)
}

// strokeOf returns the coverage of all that is within the thickness of a glyph's contours.
func (p outliner) strokeOf(o *outline, at geom.Point, size image.Point) mask {
	area := touched(p.grown(o.boundsAt(at, p.scale())), size)
	if area.Empty() {
		return mask{}
	}
	window := paint.Canvas(area.Dx(), area.Dy())
	var contours, stroke geom.Path
	var stroker geom.Stroker
	o.trace(&contours, at.Sub(pointOf(area.Min)), p.scale(), p.grown(window))
	start := 0
	for _, end := range contours.Ends {
		if end-start > 2 { // any other has no ink
			stroker.Outline(&stroke, contours.Points[start:end], true, geom.Stroke{Width: 2 * p.thickness, RoundJoins: true}, window)
		}
		start = end
	}
	return coverageOf(&stroke, area)
}

// unite keeps the greater coverage. A sum would harden the edges that two strokes share.
func (m mask) unite(other mask) {
	for y := other.area.Min.Y; y < other.area.Max.Y; y++ {
		dst := m.row(y)[other.area.Min.X-m.area.Min.X:]
		for x, c := range other.row(y) {
			dst[x] = max(dst[x], c)
		}
	}
}

// hollow takes out the letters, but leaves most of a pixel that they only partly
// cover. Otherwise the picture would show through the seam once they are drawn.
func (m mask) hollow(letters mask) {
	const cube = 255 * 255 * 255
	for i, c := range letters.coverage {
		m.coverage[i] = uint8(uint32(m.coverage[i]) * (cube - uint32(c)*uint32(c)*uint32(c)) / cube)
	}
}
