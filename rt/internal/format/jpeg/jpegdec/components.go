package jpegdec

import (
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	filter "github.com/imagen2go/imagen2go/rt/internal/simd/scale"
)

// Reduced starts on the whole picture at so many eighths of its size. The shapes
// depend on the components' sampling, and not on the picture's height.
func (f *File) Reduced(j *job.Job, eighths int) (pixel.Planes, error) {
	var to scale
	for i, c := range f.components {
		to[i] = image.Pt(min(pixel.CeilDiv(eighths*f.maxH, c.h), 8), min(pixel.CeilDiv(eighths*f.maxV, c.v), 8))
	}
	return f.planes(j, image.Rect(0, 0, f.Width, f.Height), to, false)
}

// Components reads a stream's samples as they are coded, and interpolates those
// that are subsampled. It keeps its memory for the next stream.
type Components struct {
	planes       pixel.Planes
	size         image.Point
	y, batches   int      // that have been read
	rings, slots [][]byte // for each plane, the latest two batches, and where the next goes
	padded, wide []int16
}

// Reset starts on a stream.
func (c *Components) Reset(j *job.Job, f *File) (err error) {
	if c.planes, err = f.Reduced(j, 8); err != nil {
		return err
	}
	c.size, c.y, c.batches = image.Pt(f.Width, f.Height), 0, 0
	if count := len(c.planes.Shapes); len(c.rings) != count {
		c.rings, c.slots = make([][]byte, count), make([][]byte, count)
	}
	for i := range c.rings {
		if len(c.rings[i]) < 2*c.slotSize(i) {
			c.rings[i] = job.Make[byte](j, 2*c.slotSize(i))
		}
	}
	if len(c.wide) < f.Width {
		c.padded, c.wide = job.Make[int16](j, f.Width+2), job.Make[int16](j, f.Width)
	}
	return nil
}

func (c *Components) units() int { return pixel.CeilDiv(c.size.Y, c.planes.Unit) }

func (c *Components) batchRows(plane int) int {
	return min(c.planes.Batch, c.units()) * c.planes.Shapes[plane].Rows
}

func (c *Components) slotSize(plane int) int {
	return c.batchRows(plane)*c.planes.Shapes[plane].Stride + pixel.Slack
}

func (c *Components) offset(plane, row int) int {
	rows := c.batchRows(plane)
	return row/rows%2*c.slotSize(plane) + row%rows*c.planes.Shapes[plane].Stride
}

// ReadRow stores the first width samples of each component's next row, one after another.
func (c *Components) ReadRow(dst []byte, width int) error {
	for i, shape := range c.planes.Shapes {
		down := blendFor(c.y, c.size.Y, shape.Rows, c.planes.Unit)
		for down.second >= c.batches*c.batchRows(i) {
			if err := c.readBatch(); err != nil {
				return err
			}
		}
		c.expand(dst[i*width:][:width], i, down)
	}
	c.y++
	return nil
}

func (c *Components) readBatch() error {
	for i, ring := range c.rings {
		c.slots[i] = ring[c.batches%2*c.slotSize(i):][:c.slotSize(i)]
	}
	units := min(c.planes.Batch, c.units()-c.batches*c.planes.Batch)
	c.batches++
	return c.planes.Read(c.slots, units)
}

// A blend is two neighbouring samples, and the weight of the second.
type blend struct{ first, second, weight int }

// blendFor interpolates pixel i of n, in a line with count samples for every span pixels.
func blendFor(i, n, count, span int) blend {
	place := max((2*i+1)*count-span, 0) // in halves of a span, from the middle of the first sample
	first := place / (2 * span)
	return blend{first, min(first+1, pixel.CeilDiv(n*count, span)-1), filter.One - (filter.One*(2*span-place%(2*span))+span)/(2*span)}
}

func (c *Components) expand(dst []byte, plane int, down blend) {
	shape, ring := c.planes.Shapes[plane], c.rings[plane]
	if shape.Rows == c.planes.Unit && shape.Count == shape.Span {
		copy(dst, ring[c.offset(plane, c.y):])
		return
	}
	samples := pixel.CeilDiv(c.size.X*shape.Count, shape.Span)
	padded, wide := c.padded[:samples+2], c.wide[:len(dst)]
	narrow := padded[1:][:samples]
	rows, weights := [2]int{c.offset(plane, down.first), c.offset(plane, down.second)}, [2]int16{int16(filter.One - down.weight), int16(down.weight)}
	if filter.Vertical(narrow, ring, rows[:], weights[:]); 2*shape.Count == shape.Span {
		padded[0], padded[samples+1] = narrow[0], narrow[samples-1]
		filter.Double(wide, padded)
	} else {
		for x := range wide {
			b := blendFor(x, c.size.X, shape.Count, shape.Span)
			wide[x] = int16((int(narrow[b.first])*(filter.One-b.weight) + int(narrow[b.second])*b.weight + filter.One/2) / filter.One)
		}
	}
	filter.Levels(dst, wide)
}
