package blur

import (
	"github.com/imagen2go/imagen2go/rt/internal/pages"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
)

// A sample is a pixel's blue, green and red, each times its weight, and then
// the weight.
type sample = [4]float32

// A source is a grid whose samples are fetched in runs along a row.
type source struct {
	width, height int
	read          func(run []sample, x, y int)
}

// A sink takes the finished run that starts at (x, y).
type sink func(run []sample, x, y int)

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

// newGrid returns the two ends of a grid in memory.
func newGrid(width, height int) (source, sink) {
	samples := pages.Make[sample](width * height)
	read := func(run []sample, x, y int) { copy(run, samples[y*width+x:]) }
	return source{width, height, read}, func(run []sample, x, y int) { copy(samples[y*width+x:], run) }
}

// A tile is the columns from x, and the rows from top to before bottom.
type tile struct{ x, width, top, bottom int }

// eachTile covers a grid with tiles on all cores. Each band of rows calls start
// for a worker, which can so keep its buffers from tile to tile. The cost is
// the number of pixels behind each of the grid's.
func eachTile(width, height, tileWidth, cost int, start func() func(tile)) {
	parallel.Rows(height, width*cost, func(top, bottom int) {
		work := start()
		for x := 0; x < width; x += tileWidth {
			work(tile{x, min(tileWidth, width-x), top, bottom})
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
	sum(w.down[:span], w.ring, w.rows, w.weights)
	sum(w.across[:w.width], w.down, w.columns, w.weights)
	return w.across[:w.width]
}
