package webp

import (
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/webp/vp8dec"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// decodePlain gives a shrink the picture's planes, which are cheaper to resample than
// colours. Their chroma is not interpolated, which shows on coloured text unless it
// has half as many samples again as are enough.
func (d *decoder) decodePlain(j *job.Job, r format.Request) (pixel.Planes, error) {
	picture, err := d.openPlain(j, r)
	switch {
	case err != nil:
		return pixel.Planes{}, err
	case 3*r.Size.X <= d.width && 3*r.Size.Y <= d.height:
		return d.first.samples(picture, r.Box), nil
	}
	return d.first.lossyColours(picture, opaqueAlpha(d.first.size()), r.Box), nil
}

func (d *decoder) openPlain(j *job.Job, r format.Request) (*vp8dec.Decoder, error) {
	stream, size := d.first.picture.Section, d.first.size()
	if d.kept.Load() == nil && r.Again && vp8dec.KeptBytes(size) <= format.MostKept {
		kept, err := vp8dec.Keep(j, stream, size)
		if err != nil {
			return nil, err
		}
		d.kept.Store(kept)
	}
	if kept := d.kept.Load(); kept != nil {
		return kept.Decoder(), nil
	}
	return vp8dec.New(j, stream, size, roundUp(r.Box.Max.Y, 2))
}

func (f *frame) samples(d *vp8dec.Decoder, box image.Rectangle) pixel.Planes {
	box.Min.Y, box.Max.Y = box.Min.Y&^1, min(roundUp(box.Max.Y, 2), f.height)
	box, width := f.inMacroblocks(box)
	luma, chroma := pixel.Shape{Stride: strideFor(width), Rows: 2, Count: 1, Span: 1}, pixel.Shape{Stride: strideFor(width / 2), Rows: 1, Count: 1, Span: 2}
	y := box.Min.Y
	return pixel.Planes{
		Model: pixel.YCbCr, Shapes: []pixel.Shape{luma, chroma, chroma}, Box: box, Unit: 2, Batch: 1,
		Read: func(planes [][]byte, units int) (err error) {
			for i := 0; i < units && err == nil; i, y = i+1, y+2 {
				upper, at := planes[0][2*i*luma.Stride:], i*chroma.Stride
				err = d.Samples(upper[:width], upper[luma.Stride:], planes[1][at:], planes[2][at:], box.Min.X, y)
			}
			return err
		},
	}
}
