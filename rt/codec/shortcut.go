package codec

import (
	"image"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/ops/resample"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
	"github.com/imagen2go/imagen2go/rt/option"
)

func (s *source) shortcut() *recipe.Shortcut {
	return &recipe.Shortcut{Resize: s.orientation().Resizer(s.resize, image.Pt(s.Width, s.Height)), Reach: 16}
}

// resize is the stored picture's recipe.Resizer.
func (s *source) resize(want recipe.Resize) *recipe.Recipe {
	s.resizes.Add(1)
	r := s.start(want)
	for _, change := range slices.Backward(want.Tones) {
		r = change(r)
	}
	return resample.To(r, want.Size, want.Filter)
}

// start returns the box at its own size, or already at the size that is wanted.
func (s *source) start(want recipe.Resize) *recipe.Recipe {
	full, size := want.Box.Size(), want.Size
	switch {
	case !s.Reduces || size == full:
	case !want.Passed && want.Filter == option.Box: // which promises exact means
		return s.reduced(want, full)
	case !want.Passed:
		return s.reduced(want, image.Pt(withHeadroom(size.X), withHeadroom(size.Y)))
	case want.Filter != option.Box && printShrink*size.X <= full.X && printShrink*size.Y <= full.Y:
		return s.reduced(want, size.Mul(printHeadroom))
	}
	return s.part(want.Box)
}

// withHeadroom returns the samples that a side of the result is filtered from, when
// the file itself is resized. Photos lose up to 7 dB with fewer, and gain about 2 at
// most with more. A small result can afford more, which helps text and line art.
func withHeadroom(pixels int) int { return max(pixels+pixels/2, min(4*pixels, 768)) }

// From such a shrink on, and with so many samples to a pixel, even small print in
// strong colours stays 42 dB from doing the routines in order.
const printShrink, printHeadroom = 20, 7

// samples returns how many a whole side needs, for a span of it to have those wanted.
func samples(wanted, span, side int) int {
	return int((int64(min(wanted, span))*int64(side) + int64(span) - 1) / int64(span))
}

// reduced resamples the decoder's own planes, in which the box has the samples wanted.
// So a shrink has few pixels to convert.
func (s *source) reduced(want recipe.Resize, wanted image.Point) *recipe.Recipe {
	enough := image.Pt(samples(wanted.X, want.Box.Dx(), s.Width), samples(wanted.Y, want.Box.Dy(), s.Height))
	return s.read(want.Size, func(j *job.Job, part image.Rectangle) pixel.Reader {
		return resample.Resize(j, s.planes(j, want.Box, enough), want.Size, want.Filter, part)
	})
}

// vet decodes as little as will find any damage.
func (s *source) vet(j *job.Job) {
	dot := image.Pt(1, 1)
	s.reduced(recipe.Resize{Box: s.shape().Bounds(), Size: dot, Filter: option.Linear}, dot).Read(j)
}
