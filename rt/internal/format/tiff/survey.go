package tiff

import (
	"image"
	"math"
	"sync"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
)

// A census sums up the colour samples of a page.
type census struct {
	negative    bool
	dim, bright int // positive samples up to 2, and beyond
	peak        float64
}

// survey returns the value of white in floating-point samples, which no tag gives:
// 1 as a rule, but 255 or the peak where most of the picture is far brighter than 1.
// It also refuses negative integers, which have no agreed look.
func (p *page) survey(j *job.Job, g *grid) (white float64, err error) {
	if p.kind != formatFloat && p.kind != formatSigned {
		return 1, nil
	}
	p.surveying.Lock()
	defer p.surveying.Unlock()
	if p.white != 0 {
		return p.white, nil
	}
	var total census
	var lock sync.Mutex
	err = p.newReading(j, g, image.Rect(0, 0, p.Width, p.Height)).visit(p.Height, func(_, _ int, s span) {
		var here census
		here.add(p, s)
		lock.Lock()
		defer lock.Unlock()
		total = census{total.negative || here.negative, total.dim + here.dim, total.bright + here.bright, max(total.peak, here.peak)}
	})
	switch {
	case err != nil:
		return 0, err
	case total.negative:
		return 0, format.Unsupported("negative integer samples")
	case total.bright <= total.dim:
		p.white = 1
	case total.peak < 2*255: // filters overshoot
		p.white = 255
	default:
		p.white = total.peak
	}
	return p.white, nil
}

func (t *census) add(p *page, s span) {
	for c := range p.channels {
		row, first, step := s.channel(c)
		for x := range s.width {
			raw := p.raw(row, first+x*step)
			if p.kind == formatSigned {
				t.negative = t.negative || raw>>(p.bits-1) != 0
			} else if v := p.float(raw); v > 2 && v < math.MaxFloat32 {
				t.bright, t.peak = t.bright+1, max(t.peak, v)
			} else if v > 0 {
				t.dim++
			}
		}
	}
}
