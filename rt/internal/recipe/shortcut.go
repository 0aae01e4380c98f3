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
	Resize Resizer
	// Reach is through how many more operations it may pass.
	Reach int
	// Holds, if it is not nil, says whether the picture is still the file's.
	Holds func() bool
}

// A Resizer returns what is asked of some picture. At the box's own size, that has
// exactly the picture's pixels.
type Resizer func(Resize) *Recipe

// A Resize asks for a box of a picture at some size. Each operation on the way to the
// file puts it in terms of its own input.
type Resize struct {
	Box    image.Rectangle
	Size   image.Point
	Filter option.Filter
	Passed bool                    // it has come through an operation
	Tones  []func(*Recipe) *Recipe // to do, from the last to the first, before the resize if that can be
}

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
		passed := func(want Resize) *Recipe {
			want.Passed = true
			return s.Resize(want)
		}
		r.Shortcut = &Shortcut{Resize: through(passed), Reach: s.Reach - 1}
	}
	return r
}

// Crop returns a box that lies inside r.
func (r *Recipe) Crop(box image.Rectangle) *Recipe {
	cropped := New(r.Sized(box.Size()), func(j *job.Job, part image.Rectangle) pixel.Reader {
		return r.Rows(j, part.Add(box.Min))
	}, r)
	return cropped.After(r, func(resize Resizer) Resizer {
		return func(want Resize) *Recipe {
			want.Box = want.Box.Add(box.Min)
			return resize(want)
		}
	})
}
