package bitmap

import (
	"sync"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

// A recipe knows its size, so a routine whose size depends on the pixels cannot be one.
// On an image that may never be needed, such a routine is postponed instead, with all
// that follow it, until something asks for the size, the metadata or the pixels.
// They then run just as they would have.

// Each postponed routine holds its arguments, and needs a stack frame when it runs.
const mostPostponed = 1000

// A postponed is the routines that will make an image. Like a recipe, it never changes.
type postponed struct {
	run      func() (*Image, *fault.Error) // only once
	routines int
	light    bool // the image that they start from is
}

// Speculate notes that an image may never be needed, nor those that are made from it.
// Routines then leave even the work that would be cheaper to do at once. Frames do so anyway.
func Speculate(img *Image) { img.speculative = img.reel == nil }

// IsSpeculative reports whether an image may never be needed.
func IsSpeculative(img *Image) bool {
	img.mustExist()
	return img.speculative
}

// IsPostponed reports whether an image's size has yet to be found.
func IsPostponed(img *Image) bool {
	img.mustExist()
	return img.postponed.Load() != nil
}

// Apply returns what a routine makes of an image, once that has a size.
func Apply(img *Image, routine func(*Image) *Image) *Image {
	if FilmOf(img) != nil {
		return img.applyToFrames(routine)
	}
	if !IsPostponed(img) {
		return routine(img)
	}
	return img.awaiting(img.then(routine))
}

// Postpone is Apply for a routine that reads the pixels to find its own size.
func Postpone(img *Image, routine func(*Image) *Image) *Image {
	if !IsSpeculative(img) {
		return Apply(img, routine)
	}
	return img.awaiting(img.then(routine))
}

// Edit has a routine change the image that it is given, once that has a size.
func Edit(img *Image, routine func(*Image)) {
	if FilmOf(img) != nil {
		img.editFrames(routine)
		return
	}
	if !IsPostponed(img) {
		routine(img)
		return
	}
	img.postponed.Store(img.then(func(before *Image) *Image { routine(before); return before }))
	img.limitPostponed()
}

// then returns the image as it is now, followed by a routine.
func (img *Image) then(routine func(*Image) *Image) *postponed {
	before := Copy(img)
	p := &postponed{routines: 1, light: IsLight(before)}
	if earlier := before.postponed.Load(); earlier != nil {
		p.routines += earlier.routines
	}
	p.run = sync.OnceValues(func() (after *Image, failure *fault.Error) {
		failure = fault.Catch(func() {
			before.measure()
			after = routine(before)
		})
		return after, failure
	})
	return p
}

// awaiting returns the image that p will make, in the same run as img.
func (img *Image) awaiting(p *postponed) *Image {
	img.lock()
	next := &Image{host: img.host, speculative: true}
	img.mu.Unlock()
	next.postponed.Store(p)
	next.limitPostponed()
	return next
}

func (img *Image) limitPostponed() {
	if img.postponed.Load().routines > mostPostponed {
		img.measure()
	}
}

// measure runs any routines that are postponed, which gives the image a size and a recipe.
func (img *Image) measure() {
	if IsPostponed(img) {
		img.runPostponed()
	}
}

func (img *Image) runPostponed() {
	img.lock()
	defer img.mu.Unlock()
	p := img.postponed.Load()
	if p == nil {
		return
	}
	result, failure := p.run()
	if failure != nil {
		panic(&fault.Error{Err: failure.Err})
	}
	own := Copy(result)
	img.width, img.height, img.metadata = own.width, own.height, own.metadata
	img.recipe, img.origin = own.recipe, own.origin
	img.postponed.Store(nil)
}
