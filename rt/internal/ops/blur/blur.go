// Package blur blurs and sharpens. No result depends on how the rows are shared
// out, or on which part of it is asked for.
package blur

import (
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
	"github.com/imagen2go/imagen2go/rt/internal/simd/blend"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

// MinSigma is the narrowest Gaussian to use. One below it changes no pixel.
const MinSigma = 0.125

// Blur returns r under a Gaussian. The pixels at the edge carry on for ever.
func Blur(r *recipe.Recipe, sigma float64) *recipe.Recipe { return blurred(r, sigma, false) }

// Sharpen returns r with each colour twice as far from its blurred value.
// Transparency is unchanged.
func Sharpen(r *recipe.Recipe, sigma float64) *recipe.Recipe { return blurred(r, sigma, true) }

func blurred(r *recipe.Recipe, sigma float64, sharpens bool) *recipe.Recipe {
	// Past this, the result is the mean of the four corners.
	sigma = min(sigma, 1024*float64(max(r.Width, r.Height)))
	return recipe.New(r.Shape, func(j *job.Job, part image.Rectangle) pixel.Reader {
		// The box is blurred as if it were the picture. Its own edges are too far away to
		// show, and its corner is a node of every coarse grid.
		radius, grain := extent(sigma)
		box := part.Inset(-radius).Intersect(r.Bounds())
		box.Min = box.Min.Div(grain).Mul(grain)
		s := &sweep{job: j, batch: stream.StripRows(4 * box.Dx()), box: box, part: part.Sub(box.Min), sharpens: sharpens}
		return s.start(r.Planes(j, box), sigma)
	}, r)
}

// A sweep is one reading of a part. It counts places from the corner of its box.
type sweep struct {
	job       *job.Job
	batch     int // the most rows that a producer is asked for
	box, part image.Rectangle
	sharpens  bool
	window    *stream.Window
}

func (s *sweep) start(planes pixel.Planes, sigma float64) pixel.Reader {
	row := func(x, y int) []int32 { return s.window.Row(s.box.Min.X+x, s.box.Min.Y+y) }
	src := source{width: s.box.Dx(), height: s.box.Dy()}
	src.read = func(run []sample, x, y int) { blend.Unpack(run, row(x, y)) }
	src.need = func(_, bottom int) { s.window.Need(0, s.box.Min.Y+bottom) }
	produce := s.gaussian(func(rows int) source {
		if radius, _ := extent(sigma); s.sharpens {
			rows = max(rows, s.batch+radius) // the rows of the result are wanted too
		}
		s.window = stream.NewWindow(s.job, planes, s.box.Max.Y, min(rows, src.height))
		return src
	}, src.width, src.height, sigma)

	next := s.part.Min.Y
	return func(strip pixel.Grid) {
		for top, end := next, next+strip.Height; next < end; next = min(next+s.batch, end) {
			produce(next, min(next+s.batch, end), func(run []sample, x, y int) {
				if from, to := max(x, s.part.Min.X), min(x+len(run), s.part.Max.X); from < to {
					dst := strip.Row(y - top)[from-s.part.Min.X:][:to-from]
					if blend.Pack(dst, run[from-x:]); s.sharpens {
						blend.Unsharp(dst, row(from, y))
					}
				}
			})
		}
		if next == s.part.Max.Y {
			s.window.Finish()
		}
	}
}
