package text

import (
	"bytes"
	"encoding/binary"
	"slices"
	"sync"
	"sync/atomic"
	"unicode"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/harfbuzz"
	"golang.org/x/text/unicode/norm"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

// Text is shaped in whole units, of which an em has this many at every size.
const em = 1 << 14

// A typeface is a parsed font. Goroutines may share one.
type typeface struct {
	id              uint64
	name            string
	font            *font.Font
	ascent, descent float64 // in units, each with half of the gap between lines
	space           int64   // the advance of a space

	mu       sync.Mutex // guards the rest
	shaper   *harfbuzz.Font
	buffer   *harfbuzz.Buffer
	outlines map[font.GID]*outline
}

var typefaceCount atomic.Uint64

// parseTypeface parses a font, or the first of a collection.
func parseTypeface(name string, data []byte) *typeface {
	if len(data) < 4 || !slices.Contains([]string{"\x00\x01\x00\x00", "true", "OTTO", "ttcf"}, string(data[:4])) {
		fault.Raise("%q is not a TrueType or OpenType font", name)
	}
	var t *typeface
	var box *outline
	if fault.Catch(func() {
		if t = load(data); t != nil {
			box = t.outline(0)
		}
	}) != nil || t == nil {
		fault.Raise("the font %q is damaged", name)
	}
	if box == nil {
		fault.Raise("the font %q has no outlines: it is damaged, or holds only bitmaps", name)
	}
	t.name = name
	return t
}

// load returns nil, or panics, if the font is damaged.
func load(data []byte) *typeface {
	if !tablesFit(data) {
		return nil
	}
	loaders, err := opentype.NewLoaders(bytes.NewReader(data))
	if err != nil {
		return nil
	}
	f, err := font.NewFont(loaders[0])
	if err != nil {
		return nil
	}
	t := &typeface{
		id: typefaceCount.Add(1), font: f, ascent: em * 0.95, descent: em * 0.25, space: em / 4,
		shaper: harfbuzz.NewFont(font.NewFace(f)), buffer: harfbuzz.NewBuffer(), outlines: map[font.GID]*outline{},
	}
	t.shaper.XScale, t.shaper.YScale = em, em
	if e, ok := t.shaper.Face().FontHExtents(); ok && e.Ascender > 0 {
		gap := max(t.units(e.LineGap/2), 0)
		t.ascent, t.descent = t.units(e.Ascender)+gap, max(-t.units(e.Descender), 0)+gap
	}
	if space, ok := f.NominalGlyph(' '); ok {
		t.space = max(int64(t.shaper.GlyphHAdvance(space)), 1)
	}
	return t
}

// tablesFit reports whether the first font's tables lie inside the file. The
// parser would allocate whatever length is claimed, and skip a table cut short.
func tablesFit(data []byte) bool {
	number := func(at int64) int64 { return int64(binary.BigEndian.Uint32(data[at:])) }
	var start int64
	if string(data[:4]) == "ttcf" {
		start = number(12)
	}
	for i := range number(start+4) >> 16 {
		if record := start + 12 + 16*i; number(record+8)+number(record+12) > int64(len(data)) {
			return false
		}
	}
	return true
}

// units converts from the font's own units.
func (t *typeface) units(v float32) float64 {
	return float64(float64(v) * em / float64(t.font.Upem()))
}

// has reports whether the shaper can show all the characters.
func (t *typeface) has(runes []rune) bool {
	for _, r := range runes {
		if !t.maps(r) && !t.composes(r) && !isBlank(r) && !(isHyphen(r) && t.maps('-')) {
			return false
		}
	}
	return true
}

func isBlank(r rune) bool { return harfbuzz.IsDefaultIgnorable(r) || unicode.IsSpace(r) }

// Few fonts have these two hyphens, which look like the one on the keyboard.
func isHyphen(r rune) bool { return r == '\u2010' || r == '\u2011' }

func (t *typeface) maps(r rune) bool {
	id, ok := t.font.NominalGlyph(r)
	return ok && id != 0
}

// composes reports whether the font has the letter and the accents that make r.
func (t *typeface) composes(r rune) bool {
	for _, part := range norm.NFD.String(string(r)) {
		if !t.maps(part) {
			return false
		}
	}
	return true
}

// A glyph is a shape on a line. Its measures are in units, and y points down.
type glyph struct {
	outline *outline // nil if it has no ink
	x, y    int64    // from the pen
	advance int64
	index   int // of its character
}

// shape appends the glyphs for runes[from:to], from the left. The runes on
// either side decide how letters join.
func (t *typeface) shape(glyphs []glyph, runes []rune, from, to int, props harfbuzz.SegmentProperties) []glyph {
	t.mu.Lock()
	defer t.mu.Unlock()
	// Most of a font's tables are first followed here.
	damage := fault.Catch(func() {
		b := t.buffer
		b.Clear()
		b.Props, b.Flags = props, harfbuzz.RemoveDefaultIgnorables
		text, start := t.excerpt(runes, from, to)
		b.AddRunes(text, start, to-from)
		b.Shape(t.shaper, nil)
		for i, info := range b.Info {
			at := b.Pos[i]
			g := glyph{t.outline(info.Glyph), int64(at.XOffset), -int64(at.YOffset), int64(at.XAdvance), from + info.Cluster - start}
			if g.outline != nil && len(g.outline.segments) == 0 {
				g.outline = nil
			}
			glyphs = append(glyphs, g)
		}
	})
	if damage != nil {
		t.buffer = harfbuzz.NewBuffer()
		fault.Raise("the font %q is damaged", t.name)
	}
	return glyphs
}

// excerpt returns a run with its context, and where in that the run starts.
// Hyphens that the font lacks are replaced.
func (t *typeface) excerpt(runes []rune, from, to int) (text []rune, start int) {
	const context = 5 // all that the shaper looks at
	start = min(from, context)
	text = slices.Clone(runes[from-start : min(to+context, len(runes))])
	for i, r := range text {
		if isHyphen(r) && !t.maps(r) {
			text[i] = '-'
		}
	}
	return text, start
}
