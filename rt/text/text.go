// Package text draws and measures text. Only programs that import it carry the
// default fonts.
//
// Text is split into paragraphs, a paragraph is wrapped into lines, and a line
// is shaped into glyphs. Measuring and drawing use the same lines, and a line's
// box is grown to hold all its ink, so the two always agree.
//
// A size is the height of the font's em, in pixels. A font is "regular",
// "bold", "italic", "mono", a file's path, or a list of these with commas.
package text

import (
	"iter"
	"math"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/option"
	"github.com/imagen2go/imagen2go/rt/raster"
)

// Draw draws text with the top left corner of its first line at (x, y).
func Draw(env *rt.Env, img *raster.Image, text string, x, y, size, colour int32, font string) {
	s := newStyle(env, size, font)
	p := newPainter(img, s, colour)
	top := float64(y)
	for l := range s.lines(text) {
		if p.isBelow(top) {
			break
		}
		p.draw(l, float64(x), top, l.width)
		top += l.height
	}
}

// DrawBox draws text wrapped to a width, and returns its height.
func DrawBox(env *rt.Env, img *raster.Image, text string, x, y, width, size, colour int32, align, font string) int32 {
	alignment, err := option.ParseAlignment(align)
	if err != nil {
		fault.Raise("%w", err)
	}
	if width <= 0 {
		fault.Raise("the width of a text box must be at least 1, not %d", width)
	}
	s := newStyle(env, size, font)
	p := newPainter(img, s, colour)
	room, height := float64(width), 0.0
	for l := range s.wrapped(text, room) {
		// A single character may be wider than the box, which then cuts it.
		shown := min(l.width, room)
		p.draw(l, float64(x)+indent(alignment, room-shown), float64(y)+height, shown)
		height += l.height
	}
	return saturate(height)
}

// Width returns the width of the widest line of text.
func Width(env *rt.Env, text string, size int32, font string) int32 {
	width := 0.0
	for l := range newStyle(env, size, font).lines(text) {
		width = max(width, l.width)
	}
	return saturate(width)
}

// Height returns the height of all the lines of text. Empty text is one line.
func Height(env *rt.Env, text string, size int32, font string) int32 {
	height := 0.0
	for l := range newStyle(env, size, font).lines(text) {
		height += l.height
	}
	return saturate(height)
}

func indent(alignment option.Alignment, spare float64) float64 {
	switch alignment {
	case option.Center:
		return math.Floor(spare / 2)
	case option.Right:
		return spare
	}
	return 0
}

func saturate(pixels float64) int32 { return int32(min(pixels, math.MaxInt32)) }

// A style is a list of fonts at one size.
type style struct {
	env   *rt.Env
	faces []*typeface // in the order in which they are tried
	size  float64
	// Whether the default font is still to be added to faces. It is parsed only
	// once the others lack a character.
	canFallBack bool
	warned      map[rune]bool
}

func newStyle(env *rt.Env, size int32, font string) *style {
	if size <= 0 {
		fault.Raise("the size of text must be at least 1, not %d", size)
	}
	return &style{env: env, faces: openFonts(env, font), size: float64(size), canFallBack: true}
}

// lines sets each paragraph of text on one line.
func (s *style) lines(text string) iter.Seq[*line] {
	return func(yield func(*line) bool) {
		for p := range s.paragraphs(text) {
			if !yield(p.set(0, len(p.runes))) {
				return
			}
		}
	}
}

// wrapped sets text on lines that are no wider than width.
func (s *style) wrapped(text string, width float64) iter.Seq[*line] {
	return func(yield func(*line) bool) {
		for p := range s.paragraphs(text) {
			if !p.wrap(width, yield) {
				return
			}
		}
	}
}
