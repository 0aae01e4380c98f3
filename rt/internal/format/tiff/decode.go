package tiff

import (
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// Decode implements format.Decoder.
func (p *page) Decode(j *job.Job, request format.Request) (pixel.Planes, error) {
	g, err := p.findBlocks(j)
	if err != nil {
		return pixel.Planes{}, err
	}
	if p.Reduces {
		if planes, ok, err := p.reduced(j, g, request); ok || err != nil {
			return planes, err
		}
	}
	white, err := p.survey(j, g)
	if err != nil {
		return pixel.Planes{}, err
	}
	box := request.Box
	box.Min.X -= box.Min.X % g.width % 8 // so that it starts on a whole byte
	r := p.newReading(j, g, box)
	r.request = request
	if p.alpha != 0 || !p.Grey && p.photometric != cmyk {
		paint := p.colourPainter(white)
		return pixel.Packed(box, p.Opaque, func(strip pixel.Grid) error {
			return r.visit(strip.Height, func(x, y int, s span) { paint(strip.Row(y)[x:][:s.width], s) })
		}), nil
	}
	planes, paint := pixel.Planes{Model: pixel.CMYK, Box: box, Unit: 1, Batch: 1}, p.levelPainter(white)
	if p.Grey {
		planes.Model = pixel.Grey
	}
	planes.Shapes = slices.Repeat([]pixel.Shape{{Stride: box.Dx(), Rows: 1, Count: 1, Span: 1}}, p.channels)
	planes.Read = func(dst [][]byte, rows int) error {
		return r.visit(rows, func(x, y int, s span) {
			for c, plane := range dst {
				paint(plane[y*box.Dx()+x:][:s.width], s, c)
			}
		})
	}
	return planes, nil
}

// A span is a part of a row of one block, which starts on a whole byte.
type span struct {
	data  []byte
	width int
	step  int // samples from one pixel to the next
	gap   int // bytes from one channel to the next, or 0 if they are interleaved
}

// channel returns the row that holds sample c, and the indices of that in it.
func (s span) channel(c int) (row []byte, first, step int) {
	if s.gap > 0 {
		return s.data[c*s.gap:], 0, 1
	}
	return s.data, c, s.step
}
