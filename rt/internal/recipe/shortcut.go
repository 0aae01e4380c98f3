package recipe

import (
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/option"
)

// A Shortcut resizes a picture from its file, and not from its pixels. That can
// give slightly different ones, so whether a picture has a shortcut depends only
// on how the script made it, and never on what has been read or kept.
type Shortcut struct {
	// Resize returns a box of the picture at some size. At the box's own size, it
	// has exactly the picture's pixels.
	Resize Resizer
	// Onward is Resize for passing through other operations, of which Reach is how
	// many more there may be.
	Onward Resizer
	Reach  int
	// Holds, if it is not nil, says whether the picture is still the file's.
	Holds func() bool
}

// A Resizer returns a box of some picture at a size.
type Resizer func(box image.Rectangle, size image.Point, filter option.Filter) *Recipe

// Usable returns r's shortcut, or nil.
func (r *Recipe) Usable() *Shortcut {
	if s := r.Shortcut; s != nil && (s.Holds == nil || s.Holds()) {
		return s
	}
	return nil
}

// After gives r the shortcut of its input, for an operation that can as well be
// done after resizing, and returns r. Through says how.
func (r *Recipe) After(input *Recipe, through func(Resizer) Resizer) *Recipe {
	if s := input.Shortcut; s != nil && s.Reach > 0 && input.Usable() != nil {
		resize := through(s.Onward)
		r.Shortcut = &Shortcut{Resize: resize, Onward: resize, Reach: s.Reach - 1}
	}
	return r
}

// Crop returns a box that lies inside r.
func (r *Recipe) Crop(box image.Rectangle) *Recipe {
	cropped := New(r.Sized(box.Size()), func(j *job.Job, part image.Rectangle) pixel.Reader {
		return r.Rows(j, part.Add(box.Min))
	}, r)
	return cropped.After(r, func(resize Resizer) Resizer {
		return func(part image.Rectangle, size image.Point, filter option.Filter) *Recipe {
			return resize(part.Add(box.Min), size, filter)
		}
	})
}
