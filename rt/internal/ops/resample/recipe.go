package resample

import (
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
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
		return Resize(j, src, size, filter, part)
	}, r)
}
