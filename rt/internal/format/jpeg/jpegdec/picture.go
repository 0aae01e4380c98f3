package jpegdec

import (
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// Frames implements format.Decoder.
func (f *File) Frames(int) int { return 1 }

// Decode implements format.Decoder.
func (f *File) Decode(_ *job.Job, r format.Request) (pixel.Planes, error) {
	if len(f.components) == 2 {
		return pixel.Planes{}, unsupported("2 components")
	}
	return f.whole(f.scaleFor(r.Size))
}

func (f *File) whole(to scale) (pixel.Planes, error) {
	planes, err := f.decode(to)
	p := pixel.Planes{Model: f.Model, Opaque: true, Box: image.Rect(0, 0, f.Width, f.Height), Unit: 8 * f.maxV, Batch: 1}
	for _, plane := range planes {
		p.Shapes, p.Memory = append(p.Shapes, plane.Shape), append(p.Memory, plane.Pix)
	}
	done := 0
	p.Read = func(dst [][]byte, units int) error {
		for i, s := range p.Shapes {
			copy(dst[i], p.Memory[i][done*s.Rows*s.Stride:][:units*s.Rows*s.Stride])
		}
		done += units
		return nil
	}
	return p, err
}

type plane struct {
	pixel.Shape
	Pix []byte
}

// A scale gives the samples across and down that each component gets from a block.
type scale [maxComponents]image.Point

// scaleFor returns the smallest scale that has so many samples, where a component can.
func (f *File) scaleFor(size image.Point) (s scale) {
	eighths := func(want, pixels, factor, largest int) int {
		return min(ceilDiv(8*largest*min(max(want, 1), pixels), pixels*factor), 8)
	}
	for i, c := range f.components {
		s[i] = image.Pt(eighths(size.X, f.Width, c.h, f.maxH), eighths(size.Y, f.Height, c.v, f.maxV))
	}
	return s
}
