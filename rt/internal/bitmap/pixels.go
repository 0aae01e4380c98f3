package bitmap

import (
	"fmt"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

// Open returns an image's pixels for a loop to read, or to write as well. It
// never faults: it returns nil, and leaves that to the first Miss.
func Open(img *Image, write bool) []int32 {
	if !write {
		return img.open(readable)
	}
	pix := img.open(writable)
	if pix != nil && img.opaque.Load() {
		img.opaque.Store(false)
	}
	return pix
}

// OpenColours is Open for writes that leave each pixel's transparency as it is.
func OpenColours(img *Image) []int32 { return img.open(writable) }

func (img *Image) open(state int32) []int32 {
	if img == nil || img.state.Load() < state && fault.Catch(func() { img.advance(state) }) != nil {
		return nil
	}
	return img.pix
}

// KnownOpaque reports whether an open image is sure to have no transparency.
func KnownOpaque(img *Image) bool { return img.opaque.Load() }

// A Miss is an access that found no pixel. Working out why is left until the
// message is needed, which keeps the check itself small.
type Miss struct {
	Image *Image
	X, Y  int32
}

func (m Miss) Error() string {
	img := m.Image
	if img == nil {
		return fault.ErrNoImage.Error()
	}
	if damaged := m.Unwrap(); damaged != nil {
		return damaged.Error()
	}
	return fmt.Sprintf("pixel (%d, %d) is outside the image, which is %d by %d", m.X, m.Y, img.width, img.height)
}

// Is tells a pixel outside an image from a missing image.
func (m Miss) Is(target error) bool { return target == fault.ErrMisfit && m.Image != nil }

// Unwrap returns the reason why the image cannot be decoded, if there is one.
func (m Miss) Unwrap() error {
	if m.Image == nil {
		return nil
	}
	if damaged := fault.Catch(func() { m.Image.advance(readable) }); damaged != nil {
		return damaged.Err
	}
	return nil
}

// The methods below are for code that the compiler has not given rows.
// Each faults outside the image.

func (img *Image) at(pix []int32, x, y int32) *int32 {
	if pix == nil || uint32(x) >= uint32(img.width) || uint32(y) >= uint32(img.height) {
		panic(Miss{img, x, y})
	}
	return &pix[int(y)*int(img.width)+int(x)]
}

// store replaces the bits of a pixel that the mask selects, and returns them.
func (img *Image) store(x, y, bits, mask int32) int32 {
	p := img.at(OpenColours(img), x, y)
	*p = *p&^mask | bits&mask
	return bits & mask
}

func (img *Image) storeChannel(x, y, value, shift int32) int32 {
	return img.store(x, y, min(max(value, 0), 255)<<shift, 255<<shift) >> shift
}

// GetPixel returns the colour at (x, y).
func (img *Image) GetPixel(x, y int32) int32 {
	if img != nil && img.reel != nil {
		img.reel.got.Store(true)
	}
	if img != nil && img.state.Load() == lazy {
		if colour, ok := img.peek(int(x), int(y)); ok {
			return colour
		}
	}
	return *img.at(Open(img, false), x, y)
}

// SetPixel replaces the colour at (x, y).
func (img *Image) SetPixel(x, y, colour int32) {
	if *img.at(Open(img, true), x, y) = colour; img.reel != nil {
		img.reel.setPixel(x, y, colour)
	}
}

// GetRGB returns the colour at (x, y) without its transparency.
func (img *Image) GetRGB(x, y int32) int32 { return img.GetPixel(x, y) & 0xffffff }

// SetRGB replaces the colour at (x, y), and keeps its transparency.
func (img *Image) SetRGB(x, y, rgb int32) { img.StoreRGB(x, y, rgb) }

// SetRed replaces one channel at (x, y), clamped to 0..255.
func (img *Image) SetRed(x, y, red int32) { img.StoreRed(x, y, red) }

// SetGreen is SetRed for green.
func (img *Image) SetGreen(x, y, green int32) { img.StoreGreen(x, y, green) }

// SetBlue is SetRed for blue.
func (img *Image) SetBlue(x, y, blue int32) { img.StoreBlue(x, y, blue) }

// StoreRGB is SetRGB for an assignment whose value is used. It returns what it stored.
func (img *Image) StoreRGB(x, y, rgb int32) int32 { return img.store(x, y, rgb, 0xffffff) }

// StoreRed is SetRed, and returns what it stored.
func (img *Image) StoreRed(x, y, red int32) int32 { return img.storeChannel(x, y, red, 16) }

// StoreGreen is StoreRed for green.
func (img *Image) StoreGreen(x, y, green int32) int32 { return img.storeChannel(x, y, green, 8) }

// StoreBlue is StoreRed for blue.
func (img *Image) StoreBlue(x, y, blue int32) int32 { return img.storeChannel(x, y, blue, 0) }
