package webp

import (
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/webp/vp8dec"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// shrinksWell reports whether so few samples are wanted that the chroma planes have enough.
func (d *decoder) shrinksWell(enough image.Point) bool {
	return 2*enough.X <= d.width && 2*enough.Y <= d.height
}

// samples gives the planes of a plain picture as they are stored, which are cheaper to shrink than colours.
func (d *decoder) samples(j *job.Job, r format.Request) (pixel.Planes, error) {
	if d.kept.Load() == nil && r.Again && roundUp(d.width, vp8dec.Grain)*(d.height+1)*3/2 <= format.MostKept {
		if err := d.keep(j); err != nil {
			return pixel.Planes{}, err
		}
	}
	if kept := d.kept.Load(); kept != nil {
		p := d.layout(d.canvas())
		p.Memory = *kept
		return p, nil
	}
	return d.stream(j, r.Box)
}

func (d *decoder) layout(box image.Rectangle) pixel.Planes {
	box.Min.Y, box.Max.Y = box.Min.Y&^1, min(roundUp(box.Max.Y, 2), d.height)
	box, width := d.first.inMacroblocks(box)
	luma, chroma := pixel.Shape{Stride: width, Rows: 2, Count: 1, Span: 1}, pixel.Shape{Stride: width / 2, Rows: 1, Count: 1, Span: 2}
	return pixel.Planes{Model: pixel.YCbCr, Shapes: []pixel.Shape{luma, chroma, chroma}, Box: box, Unit: 2, Batch: 1}
}

func (d *decoder) stream(j *job.Job, box image.Rectangle) (pixel.Planes, error) {
	p := d.layout(box)
	picture, _, err := d.first.openLossy(j, p.Box.Max.Y)
	width, y := p.Shapes[0].Stride, p.Box.Min.Y
	p.Read = func(planes [][]byte, units int) (err error) {
		for i := 0; i < units && err == nil; i, y = i+1, y+2 {
			err = picture.Samples(planes[0][2*width*i:][:2*width], planes[1][width/2*i:], planes[2][width/2*i:], p.Box.Min.X, y)
		}
		return err
	}
	return p, err
}

func (d *decoder) keep(j *job.Job) error {
	p, err := d.stream(j, d.canvas())
	if err != nil {
		return err
	}
	units, planes := (d.height+1)/2, [][]byte(nil)
	for _, shape := range p.Shapes {
		planes = append(planes, job.Make[byte](j, units*shape.Rows*shape.Stride+pixel.Slack))
	}
	if err = p.Read(planes, units); err == nil {
		d.kept.Store(&planes)
	}
	return err
}
