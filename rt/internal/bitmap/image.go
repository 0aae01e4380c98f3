// Package bitmap defines the image that scripts hold.
//
// Its methods are public, through an alias in package raster. What only the
// runtime needs is therefore written as functions.
package bitmap

import (
	"hash/maphash"
	"sync"
	"sync/atomic"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/simd/scale"
	"github.com/imagen2go/imagen2go/rt/internal/ops/resample"
	"github.com/imagen2go/imagen2go/rt/option"
)

// Pixels is a grid of colours.
type Pixels = pixel.Grid

// Metadata is what a file holds besides its pixels. Images share its bytes,
// so they never change.
type Metadata struct {
	EXIF []byte // a TIFF structure
	// Depth is the bits for each pixel that the script has asked for, or 0.
	Depth int
}

// A Source stands for pixels that have not been decoded yet. Several
// goroutines may use it at once. It returns new memory, or raises a fault.
type Source interface {
	Pixels() Pixels
	Resized(width, height int, filter option.Filter) Pixels
}

// The states of an image, which it passes through in this order.
const (
	lazy     = iota // it has only a source
	readable        // it has pixels, and they equal the source
	writable        // it has pixels, and they may have been changed
)

// An Image is a grid of colours, 0xTTRRGGBB, where TT is transparency.
// Goroutines may share one as long as none touches a pixel that another writes.
type Image struct {
	pix           []int32
	width, height int32
	state         atomic.Int32
	opaque        atomic.Bool // known to be; false promises nothing
	metadata      Metadata

	mu sync.Mutex // guards source, and changes of state
	// A copy resized from the source differs slightly from one resized from the
	// pixels. So that an optimised loop cannot change which it is, the source
	// stays for as long as the pixels equal it, however they have been accessed.
	source Source
	hash   uint64 // of the pixels, when they became writable
}

// New returns an image that owns pixels.
func New(pixels Pixels, metadata Metadata) *Image {
	img := &Image{pix: pixels.Pix, width: int32(pixels.Width), height: int32(pixels.Height), metadata: metadata}
	img.state.Store(writable)
	img.opaque.Store(pixels.Opaque)
	return img
}

// NewLazy returns an image that asks source for its pixels when it needs them.
func NewLazy(width, height int, source Source, metadata Metadata) *Image {
	return &Image{width: int32(width), height: int32(height), source: source, metadata: metadata}
}

// Width returns the number of columns.
func (img *Image) Width() int32 {
	img.mustExist()
	return img.width
}

// Height returns the number of rows.
func (img *Image) Height() int32 {
	img.mustExist()
	return img.height
}

func (img *Image) mustExist() {
	if img == nil {
		panic(&fault.Error{Err: fault.ErrNoImage})
	}
}

func (img *Image) advance(state int32) {
	if img.state.Load() >= state {
		return
	}
	img.mu.Lock()
	defer img.mu.Unlock()
	now := img.state.Load()
	if now == lazy {
		pixels := img.source.Pixels()
		img.pix = pixels.Pix
		img.opaque.Store(pixels.Opaque)
	}
	if state == writable && now != writable {
		img.hash = img.contentHash()
	}
	img.state.Store(max(now, state))
}

// SourceOf returns an image's source, or nil if its pixels no longer equal one.
func SourceOf(img *Image) Source {
	img.mustExist()
	img.mu.Lock()
	defer img.mu.Unlock()
	if img.source != nil && img.state.Load() == writable && img.hash != img.contentHash() {
		img.source = nil
	}
	return img.source
}

var hashSeed = maphash.MakeSeed()

func (img *Image) contentHash() uint64 { return maphash.Bytes(hashSeed, pixel.Bytes(img.pix)) }

// Read returns an image's pixels, which the caller must not change.
func Read(img *Image) Pixels {
	img.mustExist()
	img.advance(readable)
	return Pixels{Width: int(img.width), Height: int(img.height), Pix: img.pix, Opaque: img.opaque.Load()}
}

// Opaque reports whether an image has no transparency at all.
func Opaque(img *Image) bool {
	pixels := Read(img)
	return pixels.Pix[0]>>24 == 0 && pixels.EvenAlpha()
}

// MetadataOf returns an image's metadata.
func MetadataOf(img *Image) Metadata {
	img.mustExist()
	return img.metadata
}

// Clone returns a copy of an image with other metadata. It decodes nothing.
func Clone(img *Image, metadata Metadata) *Image {
	if source := SourceOf(img); source != nil {
		return NewLazy(int(img.width), int(img.height), source, metadata)
	}
	return New(Read(img).Clone(), metadata)
}

// Resize returns a copy of an image at a size that is within the pixel limit.
func Resize(img *Image, width, height int, filter option.Filter) *Image {
	if width == int(img.Width()) && height == int(img.Height()) {
		return Clone(img, img.metadata)
	}
	if source := SourceOf(img); source != nil {
		return New(source.Resized(width, height, filter), img.metadata)
	}
	return New(resample.Resize(Read(img), width, height, filter), img.metadata)
}
