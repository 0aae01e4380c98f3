package resample

import (
	"image"
	"sync"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
	"github.com/imagen2go/imagen2go/rt/option"
)

const (
	// A panel is some columns of the result, over about this many of the source. The
	// rows under a filter then stay in the cache.
	panelSpan = 2048
	// The weights of more panels than this are not kept from one strip to the next.
	mostPanelsKept = 64
	mostRowsAtOnce = 256
)

// A resizer makes rows as the window brings their sources.
type resizer struct {
	window *stream.Window
	layers []layer
	pack   packer
	even   *evenness // nil if the source is opaque
	part   image.Rectangle
	next   int // row of the result

	panelWidth int
	panels     []func() *panel

	scratch parallel.Pool[*scratch]
}

// A layer is a plane that is filtered by itself.
type layer struct {
	channels int // 1 or 4
	left     int // the first sample that the window has of each row
	across   axis
	down     *weigher
	rows     []taps // of the rows that are being made
}

// taps are the rows under one row of the result.
type taps struct {
	offsets  []int
	weights  []int16
	weighted bool // by alpha
}

func newResizer(j *job.Job, src Source, planes pixel.Planes, bottom int, size image.Point, filter option.Filter, part image.Rectangle) *resizer {
	r := &resizer{pack: packerFor(planes.Model, src.Inks), part: part, next: part.Min.Y}
	r.scratch.New = func() *scratch { return new(scratch) }
	box, reach := src.Box, 0
	for _, shape := range planes.Shapes {
		l := layer{channels: 1, left: planes.Box.Min.X * shape.Count / shape.Span}
		if planes.Model == pixel.Colours {
			l.channels = 4
		}
		l.across = newAxis(filter, box.Min.X, box.Max.X, shape.Count, shape.Span, size.X)
		l.down = newAxis(filter, box.Min.Y, box.Max.Y, shape.Rows, planes.Unit, size.Y).weigher()
		r.layers, reach = append(r.layers, l), max(reach, (l.down.maxTaps()+1)*planes.Unit/shape.Rows+1)
	}
	r.window = stream.NewWindow(j, planes, bottom, reach)
	if planes.Model == pixel.Colours && !src.Opaque && !planes.Opaque {
		r.even = &evenness{window: r.window, box: box}
	}
	r.panelWidth = min(max(int(panelSpan/r.layers[0].across.step), 64), panelSpan) &^ 31
	for left := part.Min.X; left < part.Max.X; left += r.panelWidth {
		plan := func() *panel { return newPanel(r.layers, left, min(left+r.panelWidth, part.Max.X)) }
		if len(r.panels) < mostPanelsKept {
			plan = sync.OnceValue(plan)
		}
		r.panels = append(r.panels, plan)
	}
	return r
}

func (r *resizer) read(strip pixel.Grid) {
	for strip.Height > 0 {
		rows := r.weighRows(min(strip.Height, mostRowsAtOnce))
		first := &r.layers[0]
		cost := min(r.panelWidth, strip.Width) * (2 + int(first.across.step)*len(first.rows[0].weights)*first.channels/16)
		parallel.Rows(len(r.panels)*rows, cost, func(from, to int) {
			s := r.scratch.Get()
			defer r.scratch.Put(s)
			for i := from; i < to; {
				p, end := r.panels[i/rows](), min(to, (i/rows+1)*rows)
				for left := i / rows * r.panelWidth; i < end; i++ {
					r.pack(strip.Row(i % rows)[left:][:p.width], p.row(s, r, i%rows), first.rows[i%rows].weighted)
				}
			}
		})
		strip, r.next = strip.Rows(rows, strip.Height), r.next+rows
	}
	if r.next == r.part.Max.Y {
		r.window.Finish()
	}
}

// weighRows waits for what the next row needs. It then finds the taps of as many
// rows as the window allows, and returns how many that is.
func (r *resizer) weighRows(most int) int {
	for i := range r.layers {
		_, end := r.layers[i].down.span(r.next)
		r.window.Need(i, end)
	}
	for n := range most {
		for i := range r.layers {
			if _, end := r.layers[i].down.span(r.next + n); end > r.window.Bottom(i) {
				return n
			}
		}
		for i := range r.layers {
			r.weighRow(i, n)
		}
	}
	return most
}

func (r *resizer) weighRow(plane, n int) {
	l := &r.layers[plane]
	if n == len(l.rows) {
		l.rows = append(l.rows, taps{})
	}
	weigher := l.down
	if plane > 0 && r.layers[plane-1].down.equal(l.down.axis) {
		weigher = r.layers[plane-1].down // which has just done this
	}
	first, weights := weigher.weigh(r.next + n)
	t := &l.rows[n]
	t.offsets, t.weights = t.offsets[:0], append(t.weights[:0], weights...)
	for i := range weights {
		t.offsets = append(t.offsets, r.window.Offset(plane, first+i))
	}
	t.weighted = r.even != nil && !r.even.within(first, first+len(weights))
}
