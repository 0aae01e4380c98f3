package bitmap

import (
	"cmp"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
)

// A script that was written for one picture can edit all the frames of a file, because an
// image can have a reel: the frames that follow its own. Apply and Edit run a routine on
// each of them. Whatever only looks at the image sees the first.

type reel struct {
	*Film
	mu    sync.Mutex
	later []*Image
	dots  []dot // the pixels that have been set in the first frame, and not yet in the others
}

type dot struct{ x, y, colour int32 }

// A Film is what the reels that come from one file share.
type Film struct {
	Animated bool // its frames are not pages

	got, stamped atomic.Bool
}

// Stamped reports whether pixels have been set in all frames after some were read from the first.
func (f *Film) Stamped() bool { return f.stamped.Load() }

// Join returns the image that stands for some frames, which it takes over.
func Join(frames []*Image, film *Film) *Image {
	for i, frame := range frames {
		frame.number = int32(i)
	}
	if len(frames) > 1 {
		frames[0].reel = &reel{Film: film, later: frames[1:]}
	}
	return frames[0]
}

// FilmOf returns nil unless an image has a reel.
func FilmOf(img *Image) *Film {
	if img.mustExist(); img.reel == nil {
		return nil
	}
	return img.reel.Film
}

// IsAnimated reports whether an image has a reel that is not of pages.
func IsAnimated(img *Image) bool { return FilmOf(img) != nil && img.reel.Animated }

// Frames returns all that an image stands for. They must not be changed.
func Frames(img *Image) []*Image {
	if FilmOf(img) == nil {
		return []*Image{img}
	}
	return append([]*Image{Clone(img, img.metadata)}, img.reel.frames()...)
}

// Beside returns the frame of img that goes with one which a routine has been given.
// If img has fewer, they are repeated.
func Beside(img, given *Image) *Image {
	if FilmOf(img) == nil {
		return img
	}
	later := img.reel.frames()
	if n := int(given.number) % (1 + len(later)); n > 0 {
		return later[n-1]
	}
	return Clone(img, img.metadata)
}

// Study is Postpone for a routine that is made from the pixels. All the frames of an
// animation are studied together and then treated alike, so that they stay in step.
func Study(img *Image, study func(frames []*Image) (routine func(*Image) *Image)) *Image {
	if IsAnimated(img) {
		return Apply(img, study(Frames(img)))
	}
	return Postpone(img, func(img *Image) *Image { return study([]*Image{img})(img) })
}

func (img *Image) applyToFrames(routine func(*Image) *Image) *Image {
	frames := Frames(img)
	for i, frame := range frames {
		frames[i] = routine(frame)
	}
	return Join(frames, img.reel.Film)
}

func (img *Image) editFrames(routine func(*Image)) {
	r := img.reel
	defer func() { img.reel = r }()
	img.reel = nil
	routine(img)
	for _, frame := range r.frames() {
		routine(frame)
	}
}

func (r *reel) setPixel(x, y, colour int32) {
	const mostHeld = 1 << 22
	r.stamped.Store(r.got.Load())
	if r.dots = append(r.dots, dot{x, y, colour}); len(r.dots) == mostHeld {
		r.frames()
	}
}

// frames returns the later ones, brought up to date.
func (r *reel) frames() []*Image {
	r.mu.Lock()
	defer r.mu.Unlock()
	if len(r.dots) == 0 {
		return r.later
	}
	pass := dotted(r.dots)
	for i, frame := range r.later {
		r.later[i] = Derive(frame, func(old *recipe.Recipe) *recipe.Recipe {
			return old.Then(pass, recipe.Shape{Width: old.Width, Height: old.Height})
		})
		r.later[i].number = frame.number
	}
	r.dots = nil
	return r.later
}

// dotted returns the pass that sets some pixels, as far as they are in the picture.
func dotted(dots []dot) recipe.Pass {
	rows := map[int][]dot{}
	for _, d := range dots {
		rows[int(d.y)] = append(rows[int(d.y)], d)
	}
	byRow := func(a, b dot) int { return cmp.Compare(a.y, b.y) }
	return recipe.Pass{Top: int(slices.MinFunc(dots, byRow).y), Bottom: int(slices.MaxFunc(dots, byRow).y) + 1, Paint: func(c pixel.Canvas) {
		for y := c.Top; y < c.Bottom; y++ {
			for _, d := range rows[y] {
				if int(d.x) < c.Width {
					c.Row(y)[d.x] = d.colour
				}
			}
		}
	}}
}
