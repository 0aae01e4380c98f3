package resample

import (
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/simd/scale"
)

// A panel is the plan for some columns of the result. Threads share it.
type panel struct {
	width  int
	passes []pass // for each layer
}

// A pass is the horizontal filter of one layer.
type pass struct {
	table
	filter  func(dst, src []int16, starts []int32, weights []int16, taps int) // nil if it needs no weights
	doubled int                                                               // how many columns Double makes, from an even one
	repeats bool                                                              // the first sample, for Double
}

func newPanel(layers []layer, left, right int) *panel {
	p := &panel{width: right - left}
	for i, l := range layers {
		var next pass
		switch a := l.across; {
		case i > 0 && a.equal(layers[i-1].across):
			next = p.passes[i-1]
		case a.unchanged():
			next.table = table{first: a.first + left, end: a.first + right}
		case l.channels == 1 && a.doubles():
			next.table = table{first: max(left/2-1, 0), end: min((right+3)/2, a.end), taps: 2}
			next.doubled, next.repeats = right-left&^1, left < 2
		case l.channels == 1:
			next.filter, next.table = scale.HorizontalPlane, a.table(left, right, scale.PlaneTaps)
		default:
			next.filter, next.table = scale.HorizontalPixels, a.table(left, right, scale.PixelTaps)
		}
		p.passes = append(p.passes, next)
	}
	return p
}

// scratch is one thread's memory.
type scratch struct {
	summed, scaled [4][]int16
	rows           [4][]int16
}

func sized(buffer *[]int16, n int) []int16 {
	*buffer = slices.Grow((*buffer)[:0], n)[:n]
	return *buffer
}

// row returns each layer's samples for one of the rows that have been weighed.
func (p *panel) row(s *scratch, r *resizer, n int) [][]int16 {
	for i := range p.passes {
		pass, l := &p.passes[i], &r.layers[i]
		// The last column's padding reads past the end.
		padded := sized(&s.summed[i], (pass.end-pass.first+pass.taps)*l.channels)
		summed, vertical := padded[:(pass.end-pass.first)*l.channels], scale.Vertical
		if pass.repeats {
			summed = padded[1 : 1+len(summed)]
		}
		if l.rows[n].weighted {
			vertical = scale.VerticalWeighted
		}
		vertical(summed, r.window.Pix[i][(pass.first-l.left)*l.channels:], l.rows[n].offsets, l.rows[n].weights)
		switch last := len(summed) - 1; {
		case pass.doubled > 0:
			padded[0], summed[:last+2][last+1] = summed[0], summed[last]
			scale.Double(sized(&s.scaled[i], pass.doubled), padded)
			s.rows[i] = s.scaled[i][pass.doubled-p.width:]
		case pass.filter != nil:
			s.rows[i] = sized(&s.scaled[i], p.width*l.channels)
			pass.filter(s.rows[i], padded, pass.starts, pass.weights, pass.taps)
		default:
			s.rows[i] = summed
		}
	}
	return s.rows[:]
}
