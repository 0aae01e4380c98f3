package blur

import (
	"math"

	"github.com/imagen2go/imagen2go/rt/internal/elementary"
)

const (
	// tileWidth keeps the rows under a filter in the cache.
	tileWidth = 256

	// A wide Gaussian is applied to a coarser grid. Two nodes to a sigma keep
	// the error near -50 dB. A very wide one is shrunk several times.
	nodesPerSigma = 2
	maxStep       = 8
)

// gaussian blurs src into dst, at a cost that has a bound whatever sigma is.
func gaussian(src source, sigma float64, dst sink) {
	step := int(min(sigma/nodesPerSigma, maxStep))
	if step < 2 {
		convolve(src, bell(sigma), dst)
		return
	}
	// Variances add, and shrinking and enlarging each bring that of a tent.
	rest := math.Sqrt(float64(sigma*sigma)-float64(step*step-1)/3) / float64(step)
	coarse, store := newGrid(nodes(src.width, step), nodes(src.height, step))
	blurred, storeBlurred := newGrid(coarse.width, coarse.height)
	shrink(src, step, store)
	gaussian(coarse, rest, storeBlurred)
	enlarge(blurred, step, src.width, src.height, dst)
}

// nodes returns the length of a coarse grid's side. Node i is at (i-1) × step.
// The first and the last see only the repeated edge, so they can repeat in turn.
func nodes(side, step int) int { return (side+step-2)/step + 3 }

func bell(sigma float64) []float32 {
	return normalised(int(math.Round(3*sigma)), func(d float64) float64 {
		return elementary.Exp(-d * d / (2 * sigma * sigma))
	})
}

// tent is what shrinking averages with. A box would turn fine stripes into broad ones.
func tent(step int) []float32 {
	return normalised(step-1, func(d float64) float64 { return float64(step) - math.Abs(d) })
}

// normalised returns curve from -radius to radius, scaled to add up to 1.
func normalised(radius int, curve func(float64) float64) []float32 {
	total := 0.0
	for d := -radius; d <= radius; d++ {
		total += curve(float64(d))
	}
	weights := make([]float32, 2*radius+1)
	for i := range weights {
		weights[i] = float32(curve(float64(i-radius)) / total)
	}
	return weights
}

func convolve(src source, weights []float32, dst sink) {
	eachTile(src.width, src.height, tileWidth, 1, func() func(tile) {
		w := newWindow(src, weights, min(tileWidth, src.width))
		return func(t tile) {
			w.moveTo(t.x, t.top, t.width)
			for y := t.top; y < t.bottom; y++ {
				dst(w.row(y), t.x, y)
			}
		}
	})
}

// shrink sends dst the mean of src around each node.
func shrink(src source, step int, dst sink) {
	width, weights := nodes(src.width, step), tent(step)
	eachTile(width, nodes(src.height, step), tileWidth/step, step*step, func() func(tile) {
		w := newWindow(src, weights, min(tileWidth, width*step))
		return func(t tile) {
			w.moveTo((t.x-1)*step, (t.top-1)*step, t.width*step)
			for y := t.top; y < t.bottom; y++ {
				run := w.row((y - 1) * step)
				for i := range t.width {
					run[i] = run[i*step]
				}
				dst(run[:t.width], t.x, y)
			}
		}
	})
}

// enlarge sends dst a grid of width by height, interpolated between the nodes of src.
func enlarge(src source, step, width, height int, dst sink) {
	cells := min(tileWidth, width+step) / step
	span := cells * step
	eachTile(width, height, span, 1, func() func(tile) {
		coarse, phase := make([]sample, cells+1), make([]sample, cells)
		pair, run := make([]sample, 2*span), make([]sample, span)
		// stretch puts a row of nodes into the half of pair for its parity.
		stretch := func(x, node int) {
			src.readAnywhere(coarse, x/step+1, node)
			wide := pair[node%2*span:]
			for part := range step {
				between(phase, coarse, 0, 1, part, step)
				for i := range phase {
					wide[i*step+part] = phase[i]
				}
			}
		}
		return func(t tile) {
			stretch(t.x, t.top/step+1)
			for y := t.top; y < t.bottom; y++ {
				above, below := y/step+1, y/step+2
				if y == t.top || y%step == 0 {
					stretch(t.x, below)
				}
				between(run[:t.width], pair, above%2*span, below%2*span, y%step, step)
				dst(run[:t.width], t.x, y)
			}
		}
	})
}

// between sets dst to part/whole of the way from the run at src[a] to that at src[b].
func between(dst, src []sample, a, b, part, whole int) {
	t := float32(part) / float32(whole)
	sum(dst, src, []int{a, b}, []float32{1 - t, t})
}
