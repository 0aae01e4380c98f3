package jpegdec

import (
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	kernel "github.com/imagen2go/imagen2go/rt/internal/simd/scale"
)

// Components returns the samples of each component as they are coded, Width by
// Height of them, row after row. It interpolates those that are subsampled.
func (f *File) Components() ([][]byte, error) {
	size := image.Pt(f.Width, f.Height)
	p, err := f.whole(f.scaleFor(size))
	if err != nil {
		return nil, err
	}
	var components [][]byte
	for i, shape := range p.Shapes {
		components = append(components, expand(p.Memory[i], shape, p.Unit, size))
	}
	return components, nil
}

// A blend is two neighbouring samples, and the weight of the second.
type blend struct{ first, second, weight int }

// blendFor interpolates pixel i of n, in a line with count samples for every span pixels.
func blendFor(i, n, count, span int) blend {
	place := max((2*i+1)*count-span, 0) // in halves of a span, from the middle of the first sample
	first := place / (2 * span)
	return blend{first, min(first+1, ceilDiv(n*count, span)-1), kernel.One - (kernel.One*(2*span-place%(2*span))+span)/(2*span)}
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
		rows, weights := [2]int{down.first * shape.Stride, down.second * shape.Stride}, [2]int16{int16(kernel.One - down.weight), int16(down.weight)}
		if kernel.Vertical(narrow, plane, rows[:], weights[:]); 2*shape.Count == shape.Span {
			padded[0], padded[samples+1] = narrow[0], narrow[samples-1]
			kernel.Double(wide, padded)
		} else {
			for x := range wide {
				b := blendFor(x, size.X, shape.Count, shape.Span)
				wide[x] = int16((int(narrow[b.first])*(kernel.One-b.weight) + int(narrow[b.second])*b.weight + kernel.One/2) / kernel.One)
			}
		}
		kernel.Levels(row, wide)
	}
	return dst
}

// Parse reads a stream in memory up to its first scan. If the stream is abbreviated,
// as in a TIFF file, shared is the stream that holds its tables.
func Parse(data, shared []byte) (*File, error) { return parseHeader(data, shared) }

// Open reads a file up to its first scan, and shows each segment to visit.
func Open(file format.File, visit func(Segment)) (*File, error) {
	data, err := file.Bytes(nil, nil, 0, file.Size())
	if err != nil {
		return new(File), err
	}
	for s := range Segments(data) {
		visit(s)
	}
	return Parse(data, nil)
}
