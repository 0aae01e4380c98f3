// Package bitmap defines the image that scripts hold.
//
// An image starts as a recipe, which routines build on and drawing replaces. Once
// a script reads or writes its pixels one by one, it has pixels of its own. A loop
// may hold on to those, so they are never shared or moved, and a routine on such an
// image does its work at once.
//
// The methods of Image are public, through an alias in package raster. What only
// the runtime needs is therefore written as functions.
package bitmap

import (
	"sync"
	"sync/atomic"
	"weak"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
)

// The states of an image, which it passes through in this order.
const (
	lazy     = iota // it is a recipe
	readable        // it has pixels
	writable        // it has pixels, and a loop may have changed them
)

// An Image is a grid of colours, 0xTTRRGGBB, where TT is transparency.
// Goroutines may share one as long as none touches a pixel that another writes.
type Image struct {
	pix           []int32
	width, height int32
	state         atomic.Int32
	opaque        atomic.Bool // known to be; false promises nothing
	metadata      metadata.Metadata

	speculative bool                      // it may never be needed
	postponed   atomic.Pointer[postponed] // in place of a size, metadata and a recipe

	reel   *reel // nil unless it stands for several frames
	number int32 // which it is of those, from 0

	mu       sync.Mutex // guards the rest, and changes of state
	host     job.Host   // the run that it belongs to, if that is known
	recipe   *recipe.Recipe
	shortcut *recipe.Shortcut // the recipe's, once that has gone
	peeks    []band
	snapshot weak.Pointer[recipe.Recipe] // of its own pixels, though a loop may have changed them since
	origin   *Origin
	failure  *fault.Error // why it has no pixels, after they have been asked for
}

// An Origin stands for a file. An image has it for as long as it has the file's pixels.
type Origin struct {
	Name string
	JPEG *format.Original // nil for another format
}

// New returns an image of a recipe. The host may be nil.
func New(host job.Host, r *recipe.Recipe, m metadata.Metadata) *Image {
	return &Image{width: int32(r.Width), height: int32(r.Height), metadata: m, host: host, recipe: r}
}

// Loaded is New for the picture in a file.
func Loaded(host job.Host, r *recipe.Recipe, m metadata.Metadata, name string) *Image {
	img := New(host, r, m)
	img.origin = &Origin{Name: name}
	return img
}

// Of returns an image that takes over some pixels.
func Of(g pixel.Grid) *Image { return New(nil, recipe.Stored(g), metadata.Metadata{}) }

// Width returns the number of columns.
func (img *Image) Width() int32 {
	img.measure()
	return img.width
}

// Height returns the number of rows.
func (img *Image) Height() int32 {
	img.measure()
	return img.height
}

// JoinRun is for package rt, which tells an image whose it is.
func (img *Image) JoinRun(host job.Host) {
	img.lock()
	defer img.mu.Unlock()
	img.host = host
}

// MustExist raises a fault if there is no image.
func MustExist(img *Image) { img.mustExist() }

func (img *Image) mustExist() {
	if img == nil {
		panic(&fault.Error{Err: fault.ErrNoImage})
	}
}

func (img *Image) lock() {
	img.mustExist()
	img.mu.Lock()
}

// MetadataOf returns an image's metadata.
func MetadataOf(img *Image) metadata.Metadata {
	img.measure()
	return img.metadata
}

// OriginOf returns the file whose pixels an image has, or nil.
func OriginOf(img *Image) *Origin {
	img.measure()
	img.lock()
	defer img.mu.Unlock()
	return img.origin
}

func (img *Image) advance(state int32) {
	if img.state.Load() < state {
		img.measure()
		img.lock()
		defer img.mu.Unlock()
		img.own()
		if img.state.Store(max(img.state.Load(), state)); state == writable {
			img.origin = nil
		}
	}
}

// own gives the image pixels of its own.
func (img *Image) own() {
	if img.recipe == nil {
		return
	}
	if img.failure == nil {
		img.failure = fault.Catch(func() { job.Run(img.host, func(j *job.Job) { img.pix = img.recipe.Take(j).Pix }) })
	}
	if img.failure != nil {
		panic(&fault.Error{Err: img.failure.Err})
	}
	img.opaque.Store(img.recipe.Opaque)
	img.shortcut, img.recipe, img.peeks = img.recipe.Shortcut, nil, nil
	img.state.Store(readable)
}

func (img *Image) grid() pixel.Grid {
	return pixel.Grid{Width: int(img.width), Height: int(img.height), Pix: img.pix, Opaque: img.opaque.Load()}
}

// Read returns an image's pixels, which the caller must not change.
func Read(img *Image) pixel.Grid {
	img.mustExist()
	img.advance(readable)
	return img.grid()
}
