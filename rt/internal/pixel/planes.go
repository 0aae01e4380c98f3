package pixel

import "image"

// A Model says what a picture's planes hold.
type Model int

const (
	Colours      Model = iota // one plane of four bytes to a pixel, as in a Grid
	Grey                      // one plane
	YCbCr                     // in full range, as in JPEG
	RGB                       // a plane each
	CMYK                      // 0 is no ink
	InvertedCMYK              // 255 is no ink, as in Adobe's JPEG files
	YCCK                      // InvertedCMYK, with 255 less the first three planes turned into YCbCr
)

// Planes is a part of a picture as a decoder makes it, from the top down. Planes
// may have fewer samples than the picture has pixels. Their rows come in units,
// each of which covers the same rows of the picture in every plane.
type Planes struct {
	Model  Model
	Opaque bool // known to be, if the Model is Colours; the others always are
	Shapes []Shape

	// Box is the part of the picture that is covered, in its pixels. It starts at
	// a multiple of Unit, and of each shape's Span.
	Box   image.Rectangle
	Unit  int // rows of the picture
	Batch int // Read is asked for a multiple of so many units, or else for all that are left

	// Read stores the next units of each plane. The last may reach past the picture.
	// Each slice has room for Slack bytes after them, which Read may spoil. Calls
	// come one at a time, though not from one goroutine, and may stop at any point.
	Read func(planes [][]byte, units int) error
	// Memory is all of each plane, if it is at hand. Read is then not called.
	Memory [][]byte
}

// Slack lets a kernel store whole vectors.
const Slack = 64

// A Shape is the layout of one plane.
type Shape struct {
	Stride      int // bytes from one row to the next
	Rows        int // in a unit
	Count, Span int // a row has Count samples for every Span pixels
}

// Packed returns the Planes of a box that is decoded straight to colours.
func Packed(box image.Rectangle, opaque bool, read func(strip Grid) error) Planes {
	width := box.Dx()
	return Planes{
		Opaque: opaque, Shapes: []Shape{{Stride: 4 * width, Rows: 1, Count: 1, Span: 1}}, Box: box, Unit: 1, Batch: 1,
		Read: func(planes [][]byte, rows int) error {
			return read(Grid{Width: width, Height: rows, Pix: FromBytes(planes[0][:4*width*rows]), Opaque: opaque})
		},
	}
}

// GreyPlane is Packed for a box of one byte to a pixel.
func GreyPlane(box image.Rectangle, read func(levels []byte, rows int) error) Planes {
	return Planes{
		Model: Grey, Shapes: []Shape{{Stride: box.Dx(), Rows: 1, Count: 1, Span: 1}}, Box: box, Unit: 1, Batch: 1,
		Read: func(planes [][]byte, rows int) error { return read(planes[0], rows) },
	}
}

// Planes returns g as a decoder that must make it all would give it.
func (g Grid) Planes() Planes {
	rest := g.Pix
	p := Packed(image.Rect(0, 0, g.Width, g.Height), g.Opaque, func(strip Grid) error {
		rest = rest[copy(strip.Pix, rest):]
		return nil
	})
	p.Memory = [][]byte{Bytes(g.Pix)}
	return p
}

// CeilDiv returns how many units of a size it takes to cover n.
func CeilDiv(n, size int) int { return (n + size - 1) / size }
