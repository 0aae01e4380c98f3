package bitmap

import (
	"cmp"
	"sync"
	"weak"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
)

// These are the ways in which a routine uses an image.

// current returns the image as a recipe, which borrows any pixels of its own.
func (img *Image) current() (*recipe.Recipe, job.Host) {
	img.measure()
	img.lock()
	defer img.mu.Unlock()
	if img.recipe != nil {
		return img.recipe, img.host
	}
	shortcut := img.shortcut
	if shortcut != nil && img.state.Load() == writable {
		doubted := *shortcut
		doubted.Holds, shortcut = sync.OnceValue(img.unchanged), &doubted
	}
	return recipe.Borrow(img.grid(), shortcut), img.host
}

// unchanged reports whether the pixels are still those that the shortcut stands
// for. An optimised loop opens an image for writing even if it then writes nothing,
// and that must not decide how it is resized. A real change soon shows.
func (img *Image) unchanged() (same bool) {
	img.lock()
	defer img.mu.Unlock()
	if img.shortcut != nil {
		all := recipe.Stored(img.grid()).Bounds()
		files := img.shortcut.Resize(recipe.Resize{Box: all, Size: all.Max})
		job.Run(img.host, func(j *job.Job) { same = files.Equals(j, img.grid()) })
	}
	if !same {
		img.shortcut = nil
	}
	return same
}

// Derive returns the image that an operation makes of another, with its metadata.
func Derive(img *Image, operation func(*recipe.Recipe) *recipe.Recipe) *Image {
	if IsPostponed(img) || img.reel != nil {
		return Apply(img, func(img *Image) *Image { return Derive(img, operation) })
	}
	r, host := img.current()
	result := operation(r)
	if result == r {
		return Clone(img, img.metadata)
	}
	derived := New(host, result.Settle(host), img.metadata)
	derived.speculative = img.speculative
	return derived
}

// Copy returns a copy of an image. It decodes nothing.
func Copy(img *Image) *Image {
	img.mustExist()
	if p := img.postponed.Load(); p != nil {
		return img.awaiting(p)
	}
	if img.reel != nil {
		return img.applyToFrames(Copy)
	}
	return Clone(img, img.metadata)
}

// Clone returns a copy of an image with other metadata, and without a reel.
func Clone(img *Image, m metadata.Metadata) *Image {
	r, host := img.current()
	clone := New(host, r.Share().Settle(host), m)
	clone.origin, clone.speculative = OriginOf(img), img.speculative
	return clone
}

// Use calls read with the image's recipe, which it must not keep. If a host is
// given, the work is that run's.
func Use(img *Image, host job.Host, read func(*job.Job, *recipe.Recipe)) {
	r, own := img.current()
	job.Run(cmp.Or(host, own), func(j *job.Job) { read(j, r) })
}

// UseSnapshot is Use for a recipe that is kept. Those who ask share one copy of an image's
// own pixels until they change, so a logo is held once for all the frames that it is on.
func UseSnapshot(img *Image, keep func(*job.Job, *recipe.Recipe)) {
	img.lock()
	r, host := img.snapshot.Value(), img.host
	img.mu.Unlock()
	if r == nil || img.state.Load() == writable && !r.Equals(nil, img.grid()) {
		r, host = Clone(img, MetadataOf(img)).current()
		img.lock()
		if img.recipe == nil {
			img.snapshot = weak.Make(r.Share())
		}
		img.mu.Unlock()
	}
	job.Run(host, func(j *job.Job) { keep(j, r) })
}

// MakeIfSmall does a small image's work now.
func MakeIfSmall(img *Image) {
	Use(img, nil, func(j *job.Job, r *recipe.Recipe) {
		if r.Small() {
			r.Read(j)
		}
	})
}

// IsLight reports whether an image is a recipe that holds little memory of its own.
func IsLight(img *Image) bool {
	if p := img.postponed.Load(); p != nil {
		return p.light
	}
	r, _ := img.current()
	return r.Light() && img.reel == nil
}

// Draw paints on an image, now or when its rows are made. What is opaque stays so.
func Draw(img *Image, pass recipe.Pass) {
	Change(img, pass.Paint, func(r *recipe.Recipe) *recipe.Recipe { return r.Painted(pass) })
}

// Change is Draw for what may not be a Pass. It calls one of the two functions.
func Change(img *Image, now func(pixel.Canvas), later func(*recipe.Recipe) *recipe.Recipe) {
	img.mustExist()
	img.change(img.speculative, now, later)
}

// ChangeBy is Change for what draws on another image. If that is fleeting, even a small
// picture waits, since there may be one for each frame.
func ChangeBy(img, other *Image, now func(pixel.Canvas), later func(*recipe.Recipe) *recipe.Recipe) {
	r, _ := other.current()
	img.change(IsSpeculative(img) || r.IsFleeting(), now, later)
}

func (img *Image) change(patient bool, now func(pixel.Canvas), later func(*recipe.Recipe) *recipe.Recipe) {
	r, host := img.current()
	var changed *recipe.Recipe
	if img.state.Load() == lazy && !r.Cheap(patient) {
		changed = later(r).Settle(host)
		changed.Report(host, r)
	} else {
		now(Read(img).Canvas())
	}
	img.lock()
	defer img.mu.Unlock()
	img.recipe, img.shortcut, img.origin = changed, nil, nil
	img.snapshot = weak.Pointer[recipe.Recipe]{}
}
