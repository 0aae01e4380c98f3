package blur

import (
	"math"

	"github.com/imagen2go/imagen2go/rt/internal/elementary"
	"github.com/imagen2go/imagen2go/rt/internal/simd/blend"
)

const (
	// tileWidth keeps the rows under a filter in the cache.
	tileWidth = 256

	// A wide Gaussian is applied to a coarser grid. Two nodes to a sigma keep
	// the error near -50 dB. A very wide one is shrunk several times.
	nodesPerSigma = 2
	maxStep       = 8
)

// coarsening returns how far apart the nodes of a coarser grid can be, and the
// sigma that is left for it. Variances add, and shrinking and enlarging each bring
// that of a tent.
func coarsening(sigma float64) (step int, rest float64) {
	if step = int(min(sigma/nodesPerSigma, maxStep)); step < 2 {
		return 1, sigma
	}
	return step, math.Sqrt(float64(sigma*sigma)-float64(step*step-1)/3) / float64(step)
}

// extent returns how far a pixel's influence can go, and how far apart the nodes
// of the coarsest grid are.
func extent(sigma float64) (radius, grain int) {
	step, rest := coarsening(sigma)
	if step == 1 {
		return bellRadius(sigma), 1
	}
	radius, grain = extent(rest)
	return step * (radius + 4), step * grain
}

// gaussian blurs a grid, at a cost that has a bound whatever sigma is.
func (s *sweep) gaussian(open opener, width, height int, sigma float64) producer {
	step, rest := coarsening(sigma)
	if step == 1 {
		weights := bell(sigma)
		return convolve(open(s.batch+len(weights)), weights)
	}
	across, down, few := nodes(width, step), nodes(height, step), s.batch/step+1
	coarse := s.ring(shrink(open((few+2)*step), step), across, down, few)
	blurred := s.ring(s.gaussian(coarse, across, down, rest), across, down, s.batch)
	return enlarge(blurred(few+3), step, width)
}

// nodes returns the length of a coarse grid's side. Node i is at (i-1) × step.
// The first and the last see only the repeated edge, so they can repeat in turn.
func nodes(side, step int) int { return (side+step-2)/step + 3 }

func bellRadius(sigma float64) int { return int(math.Round(3 * sigma)) }

func bell(sigma float64) []float32 {
	return normalised(bellRadius(sigma), func(d float64) float64 {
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

func convolve(src source, weights []float32) producer {
	tiles := newTiling(src.width, tileWidth, len(weights)/4+1, func() func(tile, sink) {
		w := newWindow(src, weights, min(tileWidth, src.width))
		return func(t tile, dst sink) {
			w.moveTo(t.x, t.top, t.width)
			for y := t.top; y < t.bottom; y++ {
				dst(w.row(y), t.x, y)
			}
		}
	})
	return func(top, bottom int, dst sink) {
		src.needAnywhere(top-len(weights)/2, bottom+len(weights)/2)
		tiles.each(top, bottom, dst)
	}
}

// shrink produces the mean of src around each node.
func shrink(src source, step int) producer {
	width, weights := nodes(src.width, step), tent(step)
	tiles := newTiling(width, tileWidth/step, step*step, func() func(tile, sink) {
		w := newWindow(src, weights, min(tileWidth, width*step))
		return func(t tile, dst sink) {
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
	return func(top, bottom int, dst sink) {
		src.needAnywhere((top-2)*step+1, (bottom-1)*step)
		tiles.each(top, bottom, dst)
	}
}

// enlarge produces a grid of some width, interpolated between the nodes of src.
func enlarge(src source, step, width int) producer {
	cells := min(tileWidth, width+step) / step
	span := cells * step
	tiles := newTiling(width, span, 1, func() func(tile, sink) {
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
		return func(t tile, dst sink) {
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
	return func(top, bottom int, dst sink) {
		src.needAnywhere(top/step+1, (bottom-1)/step+3)
		tiles.each(top, bottom, dst)
	}
}

// between sets dst to part/whole of the way from the run at src[a] to that at src[b].
func between(dst, src []sample, a, b, part, whole int) {
	t := float32(part) / float32(whole)
	blend.Sum(dst, src, []int{a, b}, []float32{1 - t, t})
}
