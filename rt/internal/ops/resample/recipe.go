package resample

import (
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
	"github.com/imagen2go/imagen2go/rt/internal/simd/scale"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
	"github.com/imagen2go/imagen2go/rt/option"
)

// To returns r at another size, by its shortcut if it has one.
func To(r *recipe.Recipe, size image.Point, filter option.Filter) *recipe.Recipe {
	if size == r.Bounds().Max {
		return r
	}
	// Which of two equally near pixels wins must not depend on an orientation.
	if filter != option.Nearest {
		if shortcut := r.Usable(); shortcut != nil {
			return shortcut.Resize(recipe.Resize{Box: r.Bounds(), Size: size, Filter: filter})
		}
	}
	return Plainly(r, size, filter)
}

// Plainly is To from r's own pixels.
func Plainly(r *recipe.Recipe, size image.Point, filter option.Filter) *recipe.Recipe {
	return recipe.New(r.Sized(size), func(j *job.Job, part image.Rectangle) pixel.Reader {
		src := Source{Box: r.Bounds(), Opaque: r.Opaque, Open: func(part image.Rectangle) pixel.Planes { return r.Planes(j, part) }}
		if shrinks := size.X <= r.Width/2 && size.Y <= r.Height/2; shrinks && r.Grey && r.Opaque && filter != option.Nearest {
			src.Open = func(part image.Rectangle) pixel.Planes { return greyPlane(j, part, r.Rows(j, part)) }
		}
		return Resize(j, src, size, filter, part)
	}, r)
}

// greyPlane keeps one byte of each pixel, which leaves the filter a quarter of the work.
func greyPlane(j *job.Job, box image.Rectangle, read pixel.Reader) pixel.Planes {
	width := box.Dx()
	strip := j.NewGrid(width, min(stream.StripRows(4*width), box.Dy()))
	return pixel.GreyPlane(box, func(levels []byte, rows int) error {
		for ; rows > 0; rows -= strip.Height {
			colours := strip.Rows(0, min(rows, strip.Height))
			read(colours)
			parallel.Rows(len(colours.Pix), 1, func(from, to int) { scale.Greys(levels[from:to], colours.Pix[from:to]) })
			levels = levels[len(colours.Pix):]
		}
		return nil
	})
}
