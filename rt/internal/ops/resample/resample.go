// Package resample scales pictures with separable fixed-point filters.
//
// Each row of the result is made by itself: a vertical pass sums the source
// rows under it into one row of samples, and a horizontal pass narrows that
// row. So there is no intermediate image, the pass that touches every source
// byte is the one that suits vectors best, and the result cannot depend on how
// rows are shared among threads.
package resample

import (
	"github.com/imagen2go/imagen2go/rt/internal/simd/scale"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/option"
)

const (
	// Past maxRatio, 14-bit weights grow too coarse. Such an axis is first
	// averaged down to stageRatio times its final size.
	maxRatio   = 128
	stageRatio = 16

	// Working on strips of the result bounds the weight tables, whatever its shape.
	stripWidth = 4096
)

// A Picture is a decoded image: Pixels, Planes or Inks, or one that is Deferred.
type Picture interface {
	Size() (width, height int)
	// Expand returns the picture as pixels, which it may share.
	Expand() Pixels
	layout() layout
}

// A layout says how a picture lies in memory.
type layout struct {
	layers []layer
	pack   func(dst []int32, rows [][]int16) // makes pixels from a row of each layer
	opaque bool
}

// A layer is a grid of bytes that is filtered by itself.
type layer struct {
	Plane
	channels int  // 1 or 4
	weighted bool // by alpha
}

// Resize returns src at a new size, in new memory. No step on the way has more
// pixels than src.
func Resize(src Picture, width, height int, filter option.Filter) Pixels {
	src = mustSettle(src, width, height, filter)
	if filter == option.Nearest {
		return nearest(src.Expand(), width, height)
	}
	w, h := src.Size()
	if sw, sh := stage(w, width), stage(h, height); sw != w || sh != h {
		src, w, h = Resize(src, sw, sh, option.Box), sw, sh
	}
	if width < w && height/h > stageRatio {
		// Stretching rows first would spend most of the time on columns that then go.
		src, w = Resize(src, width, h, filter), width
	}
	dst, in := NewPixels(width, height), src.layout()
	dst.Opaque = in.opaque
	for left := 0; left < width; left += stripWidth {
		resizeStrip(dst, in, w, h, left, min(left+stripWidth, width), filter)
	}
	return dst
}

func stage(from, to int) int {
	if from/to > maxRatio {
		return to * stageRatio
	}
	return from
}

func resizeStrip(dst Pixels, src layout, w, h, left, right int, filter option.Filter) {
	strips := make([]strip, len(src.layers))
	for i, l := range src.layers {
		across, down := l.axes(filter, w, h, dst.Width, dst.Height)
		if i > 0 && across.equal(strips[i-1].across) {
			// Planes of one size share their weights.
			strips[i] = strips[i-1]
			strips[i].layer, strips[i].down = l, down
		} else {
			strips[i] = newStrip(l, across, down, left, right)
		}
	}
	cost := right - left + (strips[0].end-strips[0].first)*(h/dst.Height+1)
	parallel.Rows(dst.Height, cost, func(from, to int) {
		scalers, rows := make([]scaler, len(strips)), make([][]int16, len(strips))
		for i := range strips {
			if scalers[i] = strips[i].scaler(); i > 0 && strips[i].down.equal(strips[i-1].down) {
				scalers[i].rows = scalers[i-1].rows
			}
		}
		for y := from; y < to; y++ {
			for i := range scalers {
				rows[i] = scalers[i].row(y)
			}
			src.pack(dst.Row(y)[left:right], rows)
		}
	})
}

// A strip is the plan for some columns of one layer. Threads share it.
type strip struct {
	layer
	table
	across, down axis
	doubled      int // the number of columns, if they need no weights but Double's
	vertical     func(dst []int16, src []byte, stride int, weights []int16)
	horizontal   func(dst, src []int16, starts []int32, weights []int16, taps int)
}

func newStrip(l layer, across, down axis, left, right int) strip {
	s := strip{layer: l, across: across, down: down, vertical: scale.Vertical}
	if l.weighted {
		s.vertical = scale.VerticalWeighted
	}
	switch {
	case across.unchanged():
		s.table = table{first: left, end: right}
	case l.channels == 1 && across.doubles():
		s.doubled, s.table = right-left, table{first: max(left/2-1, 0), end: min((right+3)/2, across.samples), taps: 2}
	case l.channels == 1:
		s.horizontal, s.table = scale.HorizontalPlane, across.table(left, right, scale.PlaneTaps)
	default:
		s.horizontal, s.table = scale.HorizontalPixels, across.table(left, right, scale.PixelTaps)
	}
	return s
}

// A scaler makes the rows of a strip on one thread.
type scaler struct {
	*strip
	rows           *weigher
	summed, scaled []int16
}

func (s *strip) scaler() scaler {
	return scaler{
		strip: s,
		rows:  s.down.weigher(),
		// The last column's padding reads past the end.
		summed: make([]int16, (s.end-s.first+s.taps)*s.channels),
		scaled: make([]int16, max(len(s.starts), s.doubled)*s.channels),
	}
}

// row returns the samples of result row y, valid until the next call.
func (s *scaler) row(y int) []int16 {
	top, weights := s.rows.weigh(y)
	summed := s.summed[:(s.end-s.first)*s.channels]
	if s.doubled > 0 && s.first == 0 {
		summed = s.summed[1 : 1+s.end] // to repeat the first sample before it
	}
	s.vertical(summed, s.Pix[top*s.Stride+s.first*s.channels:], s.Stride, weights)
	switch n := len(summed); {
	case s.across.unchanged():
		return summed
	case s.doubled > 0:
		s.summed[0], summed[:n+1][n] = summed[0], summed[n-1]
		scale.Double(s.scaled, s.summed)
	default:
		s.horizontal(s.scaled, s.summed, s.starts, s.weights, s.taps)
	}
	return s.scaled
}

// nearest copies the pixel under the centre of each new one.
func nearest(src Pixels, width, height int) Pixels {
	under := func(i, from, to int) int { return int((2*int64(i) + 1) * int64(from) / (2 * int64(to))) }
	dst := NewPixels(width, height)
	dst.Opaque = src.Opaque
	parallel.Rows(height, width, func(from, to int) {
		for y := from; y < to; y++ {
			in, out := src.Row(under(y, src.Height, height)), dst.Row(y)
			for x := range out {
				out[x] = in[under(x, src.Width, width)]
			}
		}
	})
	return dst
}
