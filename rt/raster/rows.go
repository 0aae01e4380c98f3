package raster

import (
	"unsafe"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
)

// Views and rows hold a pointer and a length where a slice would be natural.
// That makes them small enough for Go to keep in registers, and their methods
// small enough to inline. They are defined here, and not beside Image, because
// Go inlines only from the packages that a program imports itself.

// A View is an image made ready for a loop. Making one never faults: if there
// is no image, or it cannot be decoded, the view is empty, and the fault waits
// for the first access.
type View struct {
	first         *int32
	width, height int32
	img           *Image
}

// Read returns a view for reading.
func Read(img *Image) View { return newView(img, bitmap.Open(img, false)) }

// Edit returns a view for reading and writing.
func Edit(img *Image) View { return newView(img, bitmap.Open(img, true)) }

// Recolour is Edit for a loop that never calls SetPixel, so that an opaque
// image is still known to be.
func Recolour(img *Image) View { return newView(img, bitmap.OpenColours(img)) }

func newView(img *Image, pix []int32) View {
	if pix == nil {
		return View{img: img}
	}
	return View{&pix[0], img.Width(), img.Height(), img}
}

// Width returns the number of columns.
func (v View) Width() int32 { return v.width }

// Height returns the number of rows.
func (v View) Height() int32 { return v.height }

// Row returns row y, which is empty if the image has no such row.
func (v View) Row(y int32) Row {
	if uint32(y) >= uint32(v.height) {
		return Row{y: y, img: v.img}
	}
	return Row{(*int32)(unsafe.Add(unsafe.Pointer(v.first), 4*int(y)*int(v.width))), v.width, y, v.img}
}

// A Row is a slice of an image's pixels that knows where it lies.
type Row struct {
	first    *int32
	width, y int32
	img      *Image
}

func (r Row) at(x int32) *int32 {
	if uint32(x) >= uint32(r.width) {
		panic(bitmap.Miss{Image: r.img, X: x, Y: r.y})
	}
	return (*int32)(unsafe.Add(unsafe.Pointer(r.first), 4*uintptr(uint32(x))))
}

const rgbMask = 0xffffff

// GetPixel returns the colour at x.
func (r Row) GetPixel(x int32) int32 { return *r.at(x) }

// SetPixel replaces the colour at x.
func (r Row) SetPixel(x, colour int32) { *r.at(x) = colour }

// GetRGB returns the colour at x without its transparency.
func (r Row) GetRGB(x int32) int32 { return *r.at(x) & rgbMask }

// SetRGB replaces the colour at x, and keeps its transparency.
func (r Row) SetRGB(x, rgb int32) {
	p := r.at(x)
	*p = *p&^rgbMask | rgb&rgbMask
}

// SetRed replaces one channel at x, clamped to 0..255.
func (r Row) SetRed(x, red int32) {
	p := r.at(x)
	*p = *p&^0xff0000 | clamp(red)<<16
}

// SetGreen is SetRed for green.
func (r Row) SetGreen(x, green int32) {
	p := r.at(x)
	*p = *p&^0xff00 | clamp(green)<<8
}

// SetBlue is SetRed for blue.
func (r Row) SetBlue(x, blue int32) {
	p := r.at(x)
	*p = *p&^0xff | clamp(blue)
}
