package jpegdec

import (
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// Frames implements format.Decoder.
func (f *File) Frames(int) int { return 1 }

// Decode implements format.Decoder. A unit of the planes is a row of MCUs.
func (f *File) Decode(j *job.Job, r format.Request) (pixel.Planes, error) {
	if len(f.components) == 2 {
		return pixel.Planes{}, format.Unsupported("2 components")
	}
	p, err := f.planes(j, r.Box, f.scaleFor(r.Size), r.Again)
	read := p.Read
	p.Read = func(planes [][]byte, units int) error {
		err := read(planes, units)
		if err == nil && f.found.Load().isLacking() {
			r.Lack()
		}
		return err
	}
	return p, err
}

func (f *File) planes(j *job.Job, box image.Rectangle, to scale, again bool) (pixel.Planes, error) {
	if int64(f.allBlocks()/8) > f.file.Size()-f.start { // no block takes less than a bit
		return pixel.Planes{}, format.ErrTruncated
	}
	plan, err := f.findScans(j)
	if err != nil {
		return pixel.Planes{}, err
	}
	w, h := 8*f.maxH, 8*f.maxV
	top, l := box.Min.Y/h, f.newLayout(plan, to, box.Min.X/w, pixel.CeilDiv(box.Max.X, w))
	p := pixel.Planes{
		Model: f.Model, Opaque: true, Unit: h, Batch: 1,
		Box: image.Rect(l.left*w, top*h, min(l.right*w, f.Width), min(pixel.CeilDiv(box.Max.Y, h)*h, f.Height)),
	}
	for _, c := range l.channels {
		count := c.h * c.width
		p.Shapes = append(p.Shapes, pixel.Shape{Stride: (l.right-l.left)*count + overrun, Rows: c.v * c.height, Count: count, Span: w})
	}
	d := &decoding{File: f, source: &source{plan.written, j}, plan: plan, layout: l, shapes: p.Shapes, next: top, kept: f.keeper(j, plan, again)}
	if d.kept == nil {
		d.decoder, p.Batch = f.newDecoder(d.source, plan, l)
	}
	p.Read = d.read
	return p, nil
}

// A decoding gives the planes for one request.
type decoding struct {
	*File
	source  *source
	plan    *plan
	layout  *layout
	shapes  []pixel.Shape
	next    int // row
	kept    *keeper
	decoder decoder // if kept does not serve
}

func (d *decoding) read(planes [][]byte, units int) error {
	from, to := d.next, d.next+units
	d.next = to
	// samples returns where those of a line of blocks go.
	samples := func(c, y, line int) ([]byte, int) {
		s := d.shapes[c]
		return planes[c][((y-from)*s.Rows+line*d.layout.channels[c].height)*s.Stride:], s.Stride
	}
	if d.decoder == nil {
		if d.kept.reach(d.source.job, to) {
			d.kept.transform(d.layout, from, to, samples)
			return nil
		}
		d.decoder, _ = d.newDecoder(d.source, d.plan, d.layout)
	}
	return d.decoder.read(from, to, func(y int, coefficients []int16) {
		for i, c := range d.layout.channels {
			for line := range c.v {
				dst, stride := samples(i, y, line)
				c.apply(dst, stride, coefficients[c.at+line*c.line:][:c.line])
			}
		}
	})
}
