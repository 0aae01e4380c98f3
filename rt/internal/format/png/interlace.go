package png

import (
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

var adam7 = [...]pass{{0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4}, {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}}

// A weaver reads an interlaced file. Six passes make the even rows, which it has
// to keep. The last is the odd rows, which it reads as they are asked for.
type weaver struct {
	*reader
	even pixel.Grid // those in the box
	done int        // rows of the box
}

func (w *weaver) read(strip pixel.Grid) error {
	if w.done == 0 {
		if err := w.readEven(); err != nil {
			return err
		}
	}
	top := w.box.Min.Y + w.done
	w.done += strip.Height
	for y := top + top%2; y < top+strip.Height; y += 2 {
		copy(strip.Row(y-top), w.evenRow(y))
	}
	for w.y < top+strip.Height {
		y := w.y
		row, err := w.next()
		if err != nil {
			return err
		} else if y >= top {
			w.convert(strip.Row(y-top), row[w.rowBytes(w.box.Min.X):])
		}
	}
	if top+strip.Height == w.height {
		return w.verify(w.raw)
	}
	return nil
}

func (w *weaver) evenRow(y int) []int32 { return w.even.Row(y/2 - (w.box.Min.Y+1)/2) }

func (w *weaver) readEven() error {
	j, box := w.raw.job, w.box
	w.even = j.NewGrid(box.Dx(), (box.Max.Y+1)/2-(box.Min.Y+1)/2)
	sparse := job.Make[int32](j, (box.Max.X+1)/2)
	for _, p := range adam7[:6] {
		for w.begin(p, w.height); w.y < w.height && p.x < w.width; {
			y := w.y
			row, err := w.next()
			if err != nil {
				return err
			} else if y < box.Min.Y || y >= box.Max.Y {
				continue
			}
			dst, colours := w.evenRow(y), sparse[:p.columns(box.Max.X)]
			w.convert(colours, row)
			for i, c := range colours[p.columns(box.Min.X):] {
				dst[p.x+i*p.stepX] = c
			}
		}
	}
	w.begin(adam7[6], box.Max.Y)
	return nil
}
