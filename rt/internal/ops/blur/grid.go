package blur

import (
	"runtime"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/simd/blend"
)

type sample = blend.Sample

// A source is a grid whose samples are fetched in runs along a row.
type source struct {
	width, height int
	need          func(top, bottom int) // makes those rows ready; neither end moves back
	read          func(run []sample, x, y int)
}

// An opener returns a source that can have so many rows ready at once.
type opener func(rows int) source

// A producer sends some rows of a grid to a sink. It goes from the top down.
type producer func(top, bottom int, dst sink)

// A sink takes the finished run that starts at (x, y).
type sink func(run []sample, x, y int)

// needAnywhere is need for rows that may lie outside the grid.
func (s source) needAnywhere(top, bottom int) {
	s.need(min(max(top, 0), s.height-1), min(max(bottom, 1), s.height))
}

// readAnywhere is read for a run that may stick out of the grid, where the
// edge repeats.
func (s source) readAnywhere(run []sample, x, y int) {
	// A run that is wholly outside equals one that just reaches the edge.
	x = min(max(x, 1-len(run)), s.width-1)
	from, to := max(-x, 0), min(s.width-x, len(run))
	s.read(run[from:to], x+from, min(max(y, 0), s.height-1))
	for i := range from {
		run[i] = run[from]
	}
	for i := to; i < len(run); i++ {
		run[i] = run[to-1]
	}
}

// ring keeps the latest rows of a grid, which it asks for so many at a time.
func (s *sweep) ring(produce producer, width, height, batch int) opener {
	return func(rows int) source {
		rows = min(rows, height)
		samples, filled := job.Make[sample](s.job, width*rows), 0
		store := func(run []sample, x, y int) { copy(samples[y%rows*width+x:], run) }
		need := func(top, bottom int) {
			for filled = max(filled, top); filled < bottom; filled = min(filled+batch, bottom) {
				s.job.Check()
				produce(filled, min(filled+batch, bottom), store)
			}
		}
		return source{width, height, need, func(run []sample, x, y int) { copy(run, samples[y%rows*width+x:]) }}
	}
}

// A tile is the columns from x, and the rows from top to before bottom.
type tile struct{ x, width, top, bottom int }

// A tiling covers rows with tiles on all cores. Its workers keep their buffers.
type tiling struct {
	width, tileWidth int
	cost             int // the number of pixels behind each of the grid's
	workers          parallel.Pool[func(tile, sink)]
}

func newTiling(width, tileWidth, cost int, worker func() func(tile, sink)) *tiling {
	return &tiling{width, tileWidth, cost, parallel.Pool[func(tile, sink)]{New: worker}}
}

// each cuts the rows only as far as the cores need, since a filter has to fill up for each tile.
func (t *tiling) each(top, bottom int, dst sink) {
	across := (t.width + t.tileWidth - 1) / t.tileWidth
	down := min((2*runtime.GOMAXPROCS(0)+across-1)/across, (bottom-top+15)/16)
	parallel.Rows(across*down, t.cost*t.tileWidth*(bottom-top)/down, func(from, to int) {
		work := t.workers.Get()
		defer t.workers.Put(work)
		for i := from; i < to; i++ {
			x, band := i%across*t.tileWidth, i/across
			work(tile{x, min(t.tileWidth, t.width-x), top + band*(bottom-top)/down, top + (band+1)*(bottom-top)/down}, dst)
		}
	})
}

// A window filters a source both ways with the same weights, on its way down a
// tile. It keeps the rows under the weights in a ring.
type window struct {
	src     source
	weights []float32
	stride  int
	ring    []sample
	rows    []int // where in the ring each weight's row is
	columns []int // 0, 1, 2 and so on
	down    []sample
	across  []sample

	x, width int
	next     int // the first row that has not been read
}

func newWindow(src source, weights []float32, maxWidth int) *window {
	taps := len(weights)
	// An odd number of cache lines spreads the ring's rows over the cache's sets.
	stride := (maxWidth+taps+3)&^3 | 4
	w := &window{
		src: src, weights: weights, stride: stride,
		ring: make([]sample, taps*stride), down: make([]sample, stride), across: make([]sample, stride),
		rows: make([]int, taps), columns: make([]int, taps),
	}
	for i := range taps {
		w.rows[i], w.columns[i] = i*stride, i
	}
	return w
}

// moveTo starts on width columns from x, at row y.
func (w *window) moveTo(x, y, width int) {
	w.x, w.width, w.next = x, width, y-len(w.weights)/2
}

// row returns the filtered run at y, which must not decrease.
func (w *window) row(y int) []sample {
	radius := len(w.weights) / 2
	span := w.width + 2*radius
	for ; w.next <= y+radius; w.next++ {
		oldest := w.rows[0]
		copy(w.rows, w.rows[1:])
		w.rows[2*radius] = oldest
		w.src.readAnywhere(w.ring[oldest:][:span], w.x-radius, w.next)
	}
	blend.Sum(w.down[:span], w.ring, w.rows, w.weights)
	blend.Sum(w.across[:w.width], w.down, w.columns, w.weights)
	return w.across[:w.width]
}
