package recipe

import (
	"image"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/simd/tone"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

// A Pass changes rows in place. Those that follow one another are fused: each
// band of rows goes through them all while it is in the cache. A Pass has one of
// Curve, Recolour and Paint, and several goroutines may run it at once.
type Pass struct {
	Curve    *tone.Curve            // for red, green and blue
	Recolour func(dst, src []int32) // of any run of pixels; dst may be src

	Paint       func(pixel.Canvas) // it draws on the canvas's rows only
	Top, Bottom int                // the rows that Paint may touch
	Bytes       int                // that it holds, if that is many
	Prepare     func(*job.Job)     // makes what Paint reads, if that may not have been made
}

// Then returns r after a pass, which leaves it with the given shape.
func (r *Recipe) Then(pass Pass, shape Shape) *Recipe {
	const overhead = 512
	next := &Recipe{Shape: shape, plan: plan{input: r, pass: &pass, weight: overhead + pass.Bytes, drawn: pass.Bottom - pass.Top}}
	if next.drawOn(r); pass.Paint == nil || next.plan.steps == 0 {
		next.plan.steps++
	}
	return next
}

// Painted is Then for drawing, which leaves what is opaque so.
func (r *Recipe) Painted(pass Pass) *Recipe {
	return r.Then(pass, Shape{Width: r.Width, Height: r.Height, Opaque: r.Opaque})
}

// passes gathers the passes as far back as a picture that is made in another way.
func (p plan) passes(j *job.Job, shape Shape, part image.Rectangle) pixel.Reader {
	var passes []*Pass
	var input *Recipe
	var kept pixel.Grid
	whole := part // a canvas has whole rows
	for ; p.pass != nil; kept, p = input.state(j) {
		if input = p.input; p.pass.Paint == nil {
			passes = fuse(passes, p.pass)
		} else if p.pass.Top < part.Max.Y && p.pass.Bottom > part.Min.Y {
			passes, whole.Min.X, whole.Max.X = append(passes, p.pass), 0, shape.Width
			if p.pass.Prepare != nil {
				p.pass.Prepare(j)
			}
		}
	}
	slices.Reverse(passes)
	run := &passRun{passes: passes, shape: shape, next: part.Min.Y}
	switch {
	case kept.Pix == nil:
		run.read = p.rows(j, input.Shape, whole)
	case whole.Dx() == shape.Width:
		run.from = kept
	default:
		run.read = stream.Cut(j, kept.Planes(), whole)
	}
	if whole == part {
		return run.rows
	}
	return stream.Cut(j, stream.Planes(whole, shape.Opaque, run.rows), part)
}

// fuse adds an earlier pass to a list that runs backwards. Two curves make one.
func fuse(later []*Pass, earlier *Pass) []*Pass {
	last := len(later) - 1
	if last < 0 || later[last].Curve == nil || earlier.Curve == nil {
		return append(later, earlier)
	}
	both := new(tone.Curve)
	for level, between := range earlier.Curve {
		both[level] = later[last].Curve[between]
	}
	return append(later[:last], &Pass{Curve: both})
}

type passRun struct {
	passes []*Pass
	shape  Shape
	read   pixel.Reader
	from   pixel.Grid // in place of read
	next   int
}

func (r *passRun) rows(strip pixel.Grid) {
	top := r.next
	r.next += strip.Height
	src := strip
	if r.read != nil {
		r.read(strip)
	} else {
		src = r.from.Rows(top, r.next)
	}
	misses := func(p *Pass) bool { return p.Paint != nil && (p.Bottom <= top || p.Top >= r.next) }
	if r.read != nil && !slices.ContainsFunc(r.passes, func(p *Pass) bool { return !misses(p) }) {
		return
	}
	parallel.Rows(strip.Height, strip.Width, func(from, to int) {
		band := pixel.Canvas{Width: strip.Width, Height: r.shape.Height, Top: top + from, Bottom: top + to, Pix: strip.Rows(from, to).Pix}
		r.run(band, src.Rows(from, to).Pix)
	})
}

func (r *passRun) run(band pixel.Canvas, src []int32) {
	if len(r.passes) == 0 || r.passes[0].Paint != nil {
		src = band.Pix[:copy(band.Pix, src)]
	}
	for _, p := range r.passes {
		switch {
		case p.Curve != nil:
			tone.Apply(band.Pix, src, p.Curve)
		case p.Recolour != nil:
			p.Recolour(band.Pix, src)
		case p.Top < band.Bottom && p.Bottom > band.Top:
			p.Paint(band)
		}
		src = band.Pix
	}
}
