package codec

import (
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/ops/resample"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
	"github.com/imagen2go/imagen2go/rt/option"
)

func (s *source) shortcut() *recipe.Shortcut {
	turn, stored := s.orientation(), image.Pt(s.Width, s.Height)
	return &recipe.Shortcut{Resize: turn.Resizer(s.quickly, stored), Onward: turn.Resizer(s.closely, stored), Reach: 16}
}

// quickly is for a resize of the file itself. It resamples the decoder's own
// planes, so that a shrink has few pixels to convert.
func (s *source) quickly(box image.Rectangle, size image.Point, filter option.Filter) *recipe.Recipe {
	switch {
	case !s.Reduces || size == box.Size():
		return resample.To(s.part(box), size, filter)
	case filter == option.Box: // which promises exact means
		return s.reduced(box, box.Size(), size, filter)
	}
	return s.reduced(box, image.Pt(withHeadroom(size.X), withHeadroom(size.Y)), size, filter)
}

// withHeadroom returns the samples that a side of the result is filtered from.
// Photos lose up to 7 dB with fewer, and gain about 2 at most with more. A small
// result can afford more, which helps text and line art.
func withHeadroom(pixels int) int { return max(pixels+pixels/2, min(4*pixels, 768)) }

// closely is for a resize that has passed through other routines. Even small print
// in strong colours stays 42 dB from doing them in order. That takes many more
// samples, which are clamped to real colours before they are filtered.
func (s *source) closely(box image.Rectangle, size image.Point, filter option.Filter) *recipe.Recipe {
	between := size.Mul(6)
	if !s.Reduces || filter == option.Box || 2*between.X > box.Dx() || 2*between.Y > box.Dy() {
		return resample.To(s.part(box), size, filter)
	}
	return resample.To(s.reduced(box, between, between, option.Linear), size, filter)
}

// samples returns how many a whole side needs, for a span of it to have those wanted.
func samples(wanted, span, side int) int {
	return int((int64(min(wanted, span))*int64(side) + int64(span) - 1) / int64(span))
}

// reduced returns a box at some size, from planes in which it has the samples wanted.
func (s *source) reduced(box image.Rectangle, wanted, size image.Point, filter option.Filter) *recipe.Recipe {
	enough := image.Pt(samples(wanted.X, box.Dx(), s.Width), samples(wanted.Y, box.Dy(), s.Height))
	s.shrinks.Add(1)
	return s.inSRGB(recipe.New(s.shape().Sized(size), func(j *job.Job, part image.Rectangle) pixel.Reader {
		request := format.Request{Size: enough, Again: s.shrinks.Load() > 1}
		return resample.Resize(j, s.planes(j, box, request), size, filter, part)
	}))
}
