package text

import (
	"math"
	"slices"

	"github.com/go-text/typesetting/harfbuzz"

	"github.com/imagen2go/imagen2go/rt/internal/geom"
)

const (
	subpixels = 4 // the positions that a glyph can take within a pixel
	tabSpaces = 4
	// Longer runs are shaped in pieces, because some of the shaper's steps take
	// more than linear time.
	maxRun = 2048
)

// A line is a row of glyphs, and a box of whole pixels that holds their ink.
// Sizes are held as reals, which no text can overflow.
type line struct {
	glyphs        []glyph    // from the left
	origin        geom.Point // the start of the baseline, from the box's corner
	width, height float64
}

// A run is glyphs that were shaped together.
type run struct {
	from, to int // among the line's glyphs
	level    int8
}

// set shapes some of the paragraph as a line of its own.
func (p *paragraph) set(from, to int) *line {
	runes, traits := p.runes[from:to], p.traits[from:to]
	glyphs := make([]glyph, 0, len(runes))
	var runs []run
	var pen int64
	for start, end := 0, 0; start < len(runes); start = end {
		end = endOfRun(runes, traits, start)
		t, first := traits[start], len(glyphs)
		if runes[start] == '\t' {
			stop := tabSpaces * p.faces[0].space
			glyphs = append(glyphs, glyph{advance: stop - pen%stop, index: start})
		} else {
			glyphs = t.face.shape(glyphs, runes, start, end, t.properties())
		}
		for _, g := range glyphs[first:] {
			pen += g.advance
		}
		runs = append(runs, run{first, len(glyphs), t.level})
	}
	return p.measure(inVisualOrder(glyphs, runs))
}

func endOfRun(runes []rune, traits []traits, start int) int {
	end := start + 1
	for end < len(runes) && traits[end] == traits[start] && runes[end] != '\t' && runes[start] != '\t' {
		if length := end - start; length >= maxRun/2 && runes[end-1] == ' ' || length >= maxRun && !isMark(runes[end]) {
			break
		}
		end++
	}
	return end
}

func (t traits) properties() harfbuzz.SegmentProperties {
	if t.level%2 == 1 {
		return harfbuzz.SegmentProperties{Script: t.script, Direction: harfbuzz.RightToLeft}
	}
	return harfbuzz.SegmentProperties{Script: t.script, Direction: harfbuzz.LeftToRight}
}

// inVisualOrder reverses each stretch of runs once for each level that it has.
func inVisualOrder(glyphs []glyph, runs []run) []glyph {
	var highest int8
	for _, r := range runs {
		highest = max(highest, r.level)
	}
	if highest == 0 {
		return glyphs
	}
	for level := highest; level > 0; level-- {
		start := 0
		for i := 0; i <= len(runs); i++ {
			if i == len(runs) || runs[i].level < level {
				slices.Reverse(runs[start:i])
				start = i + 1
			}
		}
	}
	ordered := make([]glyph, 0, len(glyphs))
	for _, r := range runs {
		ordered = append(ordered, glyphs[r.from:r.to]...)
	}
	return ordered
}

// measure starts from the box that the advances and the first font give, and
// grows it wherever there is ink outside.
func (s *style) measure(glyphs []glyph) *line {
	scale := s.scale()
	box := geom.Box{Min: geom.Point{Y: -s.faces[0].ascent * scale}, Max: geom.Point{Y: s.faces[0].descent * scale}}
	var pen int64
	for _, g := range glyphs {
		if g.outline != nil {
			ink := g.outline.boundsAt(s.place(g, pen), scale)
			box = geom.BoundsOf(box.Min, box.Max, ink.Min, ink.Max)
		}
		pen += g.advance
	}
	box.Max.X = max(box.Max.X, float64(pen)*scale)
	box = wholePixels(box)
	size := box.Max.Sub(box.Min)
	return &line{glyphs: glyphs, origin: box.Min.Mul(-1), width: size.X, height: size.Y}
}

// scale returns the size of a unit, in pixels.
func (s *style) scale() float64 { return s.size / em }

// place returns where a glyph is drawn, in pixels from the start of the baseline.
func (s *style) place(g glyph, pen int64) geom.Point {
	p := geom.Point{X: float64(pen + g.x), Y: float64(g.y)}.Mul(s.scale() * subpixels)
	return geom.Point{X: math.Round(p.X), Y: math.Round(p.Y)}.Mul(1.0 / subpixels)
}

func wholePixels(b geom.Box) geom.Box {
	return geom.Box{Min: floor(b.Min), Max: geom.Point{X: math.Ceil(b.Max.X), Y: math.Ceil(b.Max.Y)}}
}

func floor(p geom.Point) geom.Point { return geom.Point{X: math.Floor(p.X), Y: math.Floor(p.Y)} }
