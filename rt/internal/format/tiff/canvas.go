package tiff

import (
	"image"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/icc"
	"github.com/imagen2go/imagen2go/rt/internal/ops/resample"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// A canvas collects spans, in the kind of picture that suits the page.
type canvas struct {
	*File
	white    float64
	planes   [][]byte   // of an opaque grey page, or of inks
	pixels   pixel.Grid // of any other page, and the alpha of inks
	colour   func(dst []int32, channels [][]uint16)
	plainRGB bool // the samples are 8-bit RGB, which needs no unpacking
}

func (f *File) newCanvas(white float64) *canvas {
	c := &canvas{File: f, white: white}
	c.plainRGB = f.photometric == rgb && f.bits == 8 && f.planes == 1 && !f.premultiplied
	if f.photometric == cmyk || f.photometric <= blackIsZero && f.alpha == 0 {
		for range f.channels {
			c.planes = append(c.planes, make([]byte, f.Width*f.Height+pixel.Slack))
		}
	} else {
		c.colour = f.colourer()
	}
	if c.planes == nil || f.alpha != 0 {
		c.pixels = pixel.NewGrid(f.Width, f.Height)
		c.pixels.Opaque = f.alpha == 0
	}
	return c
}

func (c *canvas) painter() painter {
	if c.plainRGB {
		return c.paintRGB
	}
	rows := make([][]uint16, c.channels+1)
	return func(s span) {
		for i := range rows {
			rows[i] = slices.Grow(rows[i][:0], s.width)[:s.width]
		}
		c.paint(s, rows[:c.channels], rows[c.channels])
	}
}

func (c *canvas) paintRGB(s span) {
	dst, src, step, alpha := c.pixels.Row(s.y)[s.x:][:s.width], s.planes[0], c.samples, c.alpha
	for x := range dst {
		p := src[x*step:][:step]
		if dst[x] = int32(p[0])<<16 | int32(p[1])<<8 | int32(p[2]); alpha != 0 {
			dst[x] |= int32(^p[alpha]) << 24
		}
	}
}

func (c *canvas) paint(s span, channels [][]uint16, alpha []uint16) {
	if c.alpha != 0 {
		c.unpack(alpha, s, c.alpha, c.white)
	}
	for i, row := range channels {
		c.unpack(row, s, i, c.white)
		if c.premultiplied && c.photometric != indexed && c.photometric != yCbCr {
			divide(row, alpha)
		}
		if c.photometric == whiteIsZero {
			for x := range row {
				row[x] = ^row[x]
			}
		}
	}
	at := s.y*c.Width + s.x
	for i, plane := range c.planes {
		for x, v := range channels[i] {
			plane[at+x] = byte(narrow(v))
		}
	}
	if c.colour != nil {
		c.colour(c.pixels.Pix[at:][:s.width], channels)
	}
	if c.alpha != 0 {
		for x, v := range alpha {
			c.pixels.Pix[at+x] |= ^narrow(v) << 24
		}
	}
}

func narrow(v uint16) int32 { return int32((uint32(v) + 128) / 257) }

// divide undoes the multiplication of a row by alpha.
func divide(row, alpha []uint16) {
	for x, a := range alpha {
		row[x] = uint16(min(uint32(row[x])*full/uint32(max(a, 1)), full))
	}
}

func (c *canvas) picture() pixel.Planes {
	if c.planes == nil {
		return c.pixels.Planes()
	}
	p := pixel.Planes{Model: pixel.Grey, Box: image.Rect(0, 0, c.Width, c.Height), Unit: 1, Batch: 1, Memory: c.planes}
	if p.Shapes = slices.Repeat([]pixel.Shape{{Stride: c.Width, Rows: 1, Count: 1, Span: 1}}, len(c.planes)); len(c.planes) > 1 {
		p.Model = pixel.CMYK
	}
	if c.alpha == 0 {
		return p
	}
	inks, row := resample.Source{Box: p.Box, Open: func(image.Rectangle) pixel.Planes { return p }}, pixel.NewGrid(c.Width, c.Height)
	if profile, err := icc.Read(c.Profile); err == nil && profile.Space == icc.CMYK {
		inks.Inks = profile.ToSRGB
	}
	resample.Expand(nil, inks, p.Box)(row)
	for i, colour := range row.Pix {
		c.pixels.Pix[i] |= colour
	}
	return c.pixels.Planes()
}
