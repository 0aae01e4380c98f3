package stream

import (
	"image"
	"sort"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// Cut copies a box out of colours.
func Cut(j *job.Job, planes pixel.Planes, box image.Rectangle) pixel.Reader {
	return Map(j, planes, box, func(dst, src []int32) { copy(dst, src) })
}

// Map makes each row from that of a box of colours.
func Map(j *job.Job, planes pixel.Planes, box image.Rectangle, fill func(dst, src []int32)) pixel.Reader {
	return Pick(j, planes, box, box.Dy(), func(y int) int { return box.Min.Y + y }, fill)
}

// Pick makes so many rows, each from the row of a box that source names. That
// must never move up.
func Pick(j *job.Job, planes pixel.Planes, box image.Rectangle, height int, source func(y int) int, fill func(dst, src []int32)) pixel.Reader {
	w, next := NewWindow(j, planes, box.Max.Y, 1), 0
	return func(strip pixel.Grid) {
		for strip.Height > 0 {
			w.Need(0, source(next)+1)
			rows := sort.Search(strip.Height, func(i int) bool { return source(next+i) >= w.Bottom(0) })
			parallel.Rows(rows, strip.Width/2+1, func(from, to int) {
				for y := from; y < to; y++ {
					fill(strip.Row(y), w.Row(box.Min.X, source(next+y))[:box.Dx()])
				}
			})
			strip, next = strip.Rows(rows, strip.Height), next+rows
		}
		if next == height {
			w.Finish()
		}
	}
}
