package ascii

import (
	"image"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/raster"
)

// A character's box, in pixels. It has the shape that LoadScaled allows for.
const (
	glyphWidth  = 10
	glyphHeight = 2 * glyphWidth
	baseline    = 16
	fontSize    = glyphWidth / 0.6 // Go Mono advances by 0.6 em
)

// A glyph is the colours of one character's box.
type glyph [glyphWidth * glyphHeight]int32

// draw returns a picture of the rendered canvas. It is white on black, because
// a brighter pixel loads as a character with more ink: black on white would
// turn a photo into its negative.
func (c *Canvas) draw(m *Map) *raster.Image {
	palette := c.palette(m)
	width, height := int64(c.width)*glyphWidth, int64(c.height)*glyphHeight
	if err := bitmap.CheckSize(width, height); err != nil {
		fault.Raise("cannot draw a canvas %d wide and %d high, at %d by %d pixels a character: %w",
			c.width, c.height, glyphWidth, glyphHeight, err)
	}
	pixels := pixel.NewGrid(int(width), int(height))
	pixels.Opaque = true
	face, glyphs := monoFace(), make([]*glyph, len(palette))
	for row := range c.height {
		for col, v := range c.row(row) {
			if glyphs[v-empty] == nil {
				glyphs[v-empty] = drawGlyph(face, palette[v-empty])
			}
			corner := int(row)*glyphHeight*pixels.Width + col*glyphWidth
			for y := range glyphHeight {
				copy(pixels.Pix[corner+y*pixels.Width:][:glyphWidth], glyphs[v-empty][y*glyphWidth:])
			}
		}
	}
	return bitmap.Of(pixels)
}

func monoFace() font.Face {
	mono, err := opentype.Parse(gomono.TTF)
	check(err)
	face, err := opentype.NewFace(mono, &opentype.FaceOptions{Size: fontSize, DPI: 72})
	check(err)
	return face
}

func drawGlyph(face font.Face, char rune) *glyph {
	if _, ok := face.GlyphAdvance(char); !ok {
		fault.Raise("cannot draw the map's character %q (%U): the font Go Mono does not have it", char, char)
	}
	ink := image.NewAlpha(image.Rect(0, 0, glyphWidth, glyphHeight))
	pen := font.Drawer{Dst: ink, Src: image.Opaque, Face: face, Dot: fixed.P(0, baseline)}
	pen.DrawString(string(char))
	var g glyph
	for i, level := range ink.Pix {
		g[i] = int32(level) * 0x010101
	}
	return &g
}
