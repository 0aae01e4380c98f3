package jpegdec

import (
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	filter "github.com/imagen2go/imagen2go/rt/internal/simd/scale"
)

// Components returns the samples of each component as they are coded, Width by
// Height of them, row after row. It interpolates those that are subsampled.
func (f *File) Components() ([][]byte, error) {
	size := image.Pt(f.Width, f.Height)
	p, planes, err := f.whole(f.scaleFor(size))
	if err != nil {
		return nil, err
	}
	var components [][]byte
	for i, shape := range p.Shapes {
		components = append(components, expand(planes[i], shape, p.Unit, size))
	}
	return components, nil
}

// Reduced starts on the whole picture at so many eighths of its size. The shapes
// depend on the components' sampling, and not on the picture's height.
func (f *File) Reduced(j *job.Job, eighths int) (pixel.Planes, error) {
	var to scale
	for i, c := range f.components {
		to[i] = image.Pt(min(ceilDiv(eighths*f.maxH, c.h), 8), min(ceilDiv(eighths*f.maxV, c.v), 8))
	}
	return f.planes(j, image.Rect(0, 0, f.Width, f.Height), to, false)
}

// whole decodes all of each plane.
func (f *File) whole(to scale) (p pixel.Planes, planes [][]byte, err error) {
	if p, err = f.planes(nil, image.Rect(0, 0, f.Width, f.Height), to, false); err != nil {
		return p, nil, err
	}
	_, down := f.mcus()
	for _, shape := range p.Shapes {
		planes = append(planes, make([]byte, down*shape.Rows*shape.Stride+pixel.Slack))
	}
	return p, planes, p.Read(planes, down)
}

// A blend is two neighbouring samples, and the weight of the second.
type blend struct{ first, second, weight int }

// blendFor interpolates pixel i of n, in a line with count samples for every span pixels.
func blendFor(i, n, count, span int) blend {
	place := max((2*i+1)*count-span, 0) // in halves of a span, from the middle of the first sample
	first := place / (2 * span)
	return blend{first, min(first+1, ceilDiv(n*count, span)-1), filter.One - (filter.One*(2*span-place%(2*span))+span)/(2*span)}
}

func expand(plane []byte, shape pixel.Shape, unit int, size image.Point) []byte {
	dst := make([]byte, size.X*size.Y)
	samples := ceilDiv(size.X*shape.Count, shape.Span)
	padded, wide := make([]int16, samples+2), make([]int16, size.X)
	narrow := padded[1:][:samples]
	for y := range size.Y {
		row, down := dst[y*size.X:][:size.X], blendFor(y, size.Y, shape.Rows, unit)
		if shape.Rows == unit && shape.Count == shape.Span {
			copy(row, plane[y*shape.Stride:])
			continue
		}
		rows, weights := [2]int{down.first * shape.Stride, down.second * shape.Stride}, [2]int16{int16(filter.One - down.weight), int16(down.weight)}
		if filter.Vertical(narrow, plane, rows[:], weights[:]); 2*shape.Count == shape.Span {
			padded[0], padded[samples+1] = narrow[0], narrow[samples-1]
			filter.Double(wide, padded)
		} else {
			for x := range wide {
				b := blendFor(x, size.X, shape.Count, shape.Span)
				wide[x] = int16((int(narrow[b.first])*(filter.One-b.weight) + int(narrow[b.second])*b.weight + filter.One/2) / filter.One)
			}
		}
		filter.Levels(row, wide)
	}
	return dst
}
