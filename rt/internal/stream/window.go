package stream

import (
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// A Window slides down some planes, for a stage that needs several rows at once.
// It is a ring of chunks: the newest, enough before that, and the one being read.
type Window struct {
	pixel.Planes
	Pix [][]byte // each plane's ring

	job          *job.Job
	chunk, slots int // the units in a chunk, and the chunks in the ring
	ready, total int // in units
	wait         func()
}

// NewWindow returns a window that goes as far as the picture's row bottom. The
// stage may look back by up to reach rows from the lowest that it has asked for.
func NewWindow(j *job.Job, p pixel.Planes, bottom, reach int) *Window {
	w := &Window{Planes: p, job: j, total: pixel.CeilDiv(min(bottom, p.Box.Max.Y)-p.Box.Min.Y, p.Unit)}
	if p.Memory != nil {
		w.Pix, w.chunk, w.slots, w.ready = p.Memory, w.total, 1, w.total
		return w
	}
	bytes, kept := 0, pixel.CeilDiv(reach, p.Unit)+1
	for _, shape := range p.Shapes {
		bytes += shape.Rows * shape.Stride
	}
	// With a long reach, small chunks would let the stage do nothing for most of them.
	w.chunk = min(pixel.CeilDiv(min(max(StripRows(bytes), kept/8), w.total), p.Batch)*p.Batch, pixel.CeilDiv(p.Box.Dy(), p.Unit))
	w.slots = min(pixel.CeilDiv(kept, w.chunk)+2, pixel.CeilDiv(w.total, w.chunk))
	for i := range p.Shapes {
		w.Pix = append(w.Pix, job.Make[byte](j, w.slots*w.slotSize(i)))
	}
	return w
}

func (w *Window) slotSize(plane int) int {
	return w.chunk*w.Shapes[plane].Rows*w.Shapes[plane].Stride + pixel.Slack
}

// Bottom returns the first row of a plane that has not arrived. Rows are counted
// from the top of the picture.
func (w *Window) Bottom(plane int) int { return (w.Box.Min.Y/w.Unit + w.ready) * w.Shapes[plane].Rows }

// Offset returns where in Pix a plane's row starts.
func (w *Window) Offset(plane, row int) int {
	shape := w.Shapes[plane]
	row -= w.Box.Min.Y / w.Unit * shape.Rows
	rows := w.chunk * shape.Rows
	return row/rows%w.slots*w.slotSize(plane) + row%rows*shape.Stride
}

// Row returns the part of a row of colours from one of the picture's columns on.
func (w *Window) Row(x, y int) []int32 {
	return pixel.FromBytes(w.Pix[0][w.Offset(0, y):][:4*w.Box.Dx()])[x-w.Box.Min.X:]
}

// Need waits for a plane's rows as far as bottom.
func (w *Window) Need(plane, bottom int) {
	for w.Bottom(plane) < bottom && w.ready < w.total {
		w.advance()
	}
}

// Finish reads the rest, so that a fault in it is not missed.
func (w *Window) Finish() {
	for w.ready < w.total {
		w.advance()
	}
}

func (w *Window) advance() {
	w.job.Check()
	if w.wait == nil {
		w.read(0)
	} else {
		w.wait()
	}
	if w.ready = min(w.ready+w.chunk, w.total); w.ready < w.total {
		next := w.ready
		w.wait = w.job.Start(func() { w.read(next) })
	}
}

func (w *Window) read(first int) {
	planes := make([][]byte, len(w.Pix))
	for i, ring := range w.Pix {
		planes[i] = ring[first/w.chunk%w.slots*w.slotSize(i):][:w.slotSize(i)]
	}
	// A decoder takes whole batches, even where the window ends inside one.
	units := min(pixel.CeilDiv(min(w.chunk, w.total-first), w.Batch)*w.Batch, pixel.CeilDiv(w.Box.Dy(), w.Unit)-first)
	if err := w.Read(planes, units); err != nil {
		fault.Raise("%w", err)
	}
}

// Planes returns the rows of a box that a Reader gives, for a Window.
func Planes(box image.Rectangle, opaque bool, read pixel.Reader) pixel.Planes {
	return pixel.Packed(box, opaque, func(strip pixel.Grid) error {
		read(strip)
		return nil
	})
}
