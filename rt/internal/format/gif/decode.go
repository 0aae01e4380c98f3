package gif

import (
	"cmp"
	"errors"
	"fmt"
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/packing"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/lzw"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

// A pass is every so many of a frame's rows. An interlaced frame has four, one
// after another. Each has its own reader, so that the rows can come in order.
type pass struct {
	first, step int
	codes       *lzw.Reader
	done        int64 // the indices that it has read
	above       int   // the rows of earlier passes
	ended       bool  // the codes have, too soon
}

// rowsAbove returns how many rows of the pass are above one of the frame's.
func (p *pass) rowsAbove(y int) int { return (y - p.first + p.step - 1) / p.step }

// A reading is one trip down the canvas.
type reading struct {
	*decoder
	job     *job.Job
	wanted  image.Rectangle // what is left of it, on the canvas
	passes  []pass
	table   *[256]int32
	indices []byte // some rows of the frame
	lengths []int  // how many of each of those rows the file has
	written format.File
	lack    func()
}

// Decode gives the frame on a canvas that is transparent around it.
func (d *decoder) Decode(j *job.Job, request format.Request) (pixel.Planes, error) {
	size, err := d.file.Bytes(j, nil, d.at, 1)
	width, height := d.box.Dx(), d.box.Dy()
	switch {
	case len(size) == 0 || int64(width)*int64(height)/lzw.MostRatio > d.file.Size()-d.at:
		return pixel.Planes{}, cmp.Or(err, format.ErrTruncated)
	case size[0] < 1 || size[0] > 8:
		return pixel.Planes{}, format.Damaged(fmt.Sprintf("an LZW code size of %d", size[0]))
	}
	r := &reading{decoder: d, job: j, wanted: request.Box, passes: []pass{{step: 1}}, table: d.palette(), lack: request.Lack}
	if r.written, err = d.file.Written(j); err != nil {
		return pixel.Planes{}, err
	}
	if d.interlaced {
		r.passes = []pass{{step: 8}, {first: 4, step: 8}, {first: 2, step: 4}, {first: 1, step: 2}}
	}
	earlier := 0
	for i := range r.passes {
		p := &r.passes[i]
		p.codes, p.above = new(lzw.Reader), earlier
		p.codes.Reset(newScanner(j, r.written, d.at+1), lzw.Dialect{LiteralBits: int(size[0])})
		earlier += p.rowsAbove(height)
	}
	rows := min(stream.StripRows(4*max(width, 1)), max(height, 1))
	r.indices, r.lengths = job.Make[byte](j, rows*width), job.Make[int](j, rows)
	return pixel.Packed(request.Box, d.opaque, func(strip pixel.Grid) (err error) {
		for y := 0; y < strip.Height && err == nil; y += rows {
			err = r.read(strip.Rows(y, min(y+rows, strip.Height)))
		}
		return err
	}), nil
}

func (r *reading) read(strip pixel.Grid) error {
	r.job.Check()
	here := r.wanted
	r.wanted.Min.Y += strip.Height
	here.Max.Y = r.wanted.Min.Y
	covered := here.Intersect(r.box)
	if covered != here {
		for i := range strip.Pix {
			strip.Pix[i] = pixel.Clear
		}
	}
	if covered.Empty() {
		return nil
	}
	inFrame, inStrip, width := covered.Sub(r.box.Min), covered.Sub(here.Min), r.box.Dx()
	var errs [4]error
	parallel.Rows(len(r.passes), inFrame.Dy()*width, func(from, to int) {
		for i := from; i < to; i++ {
			errs[i] = r.readPass(&r.passes[i], inFrame.Min.Y, inFrame.Max.Y)
		}
	})
	parallel.Rows(covered.Dy(), covered.Dx()/2, func(from, to int) {
		for y := from; y < to; y++ {
			row := strip.Row(inStrip.Min.Y + y)[inStrip.Min.X:inStrip.Max.X]
			packing.LookUp(row, r.indices[y*width+inFrame.Min.X:], 8, r.table)
			for x := max(r.lengths[y]-inFrame.Min.X, 0); x < len(row); x++ {
				row[x] = r.blank()
			}
		}
	})
	return cmp.Or(errs[:]...)
}

// readPass reads a pass's share of some rows of the frame.
func (r *reading) readPass(p *pass, top, bottom int) error {
	width := r.box.Dx()
	for y := p.first + p.step*p.rowsAbove(top); y < bottom; y += p.step {
		row := r.indices[(y-top)*width:][:width]
		r.lengths[y-top] = 0
		for start := int64(p.above+p.rowsAbove(y)) * int64(width); p.done <= start && !p.ended; {
			wanted := p.done == start
			if !wanted {
				r.job.Check()
			}
			n, err := p.codes.Read(row)
			if p.done, p.ended = p.done+int64(n), err != nil; wanted {
				r.lengths[y-top] = n
			}
			if err != nil && !r.mayEndAt(p.done, err) {
				return err
			}
		}
	}
	if p.ended {
		r.lack()
	}
	return nil
}

// blank returns the colour of a pixel that the file lacks.
func (d *decoder) blank() int32 {
	if d.opaque {
		return 0
	}
	return pixel.Clear
}

// mayEndAt reports whether the frame can do without its pixels from one on, where its codes
// have given err. They may simply stop anywhere, if more of the file follows their blocks.
func (r *reading) mayEndAt(index int64, err error) bool {
	all := int64(r.box.Dx()) * int64(r.box.Dy())
	loss := format.Loss{Pixels: all - index, Of: all}
	s := newScanner(r.job, r.written, r.at)
	s.skipPixels()
	_, cut := s.in.Peek(1)
	if err == format.ErrTruncated {
		return cut == nil || loss.Slight()
	}
	return cut == nil && errors.As(err, new(format.Damaged)) && loss.Tolerable()
}
