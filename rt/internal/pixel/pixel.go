// Package pixel defines pixels in memory, and the two ways in which they flow:
// as rows of colours, and as the planes that a decoder makes.
package pixel

import "unsafe"

// Clear is the colour that hides nothing, and the mask of a colour's transparency.
const Clear int32 = -1 << 24

// A Grid is colours, 0xTTRRGGBB, row after row with no gaps. TT is transparency.
type Grid struct {
	Width, Height int
	Pix           []int32
	Opaque        bool // known to be; false promises nothing
}

// NewGrid returns a black grid. One that may be large should come from a job.
func NewGrid(width, height int) Grid {
	return Grid{Width: width, Height: height, Pix: make([]int32, width*height)}
}

// Row returns the pixels of row y.
func (g Grid) Row(y int) []int32 { return g.Pix[y*g.Width:][:g.Width:g.Width] }

// Rows returns the part of g from one row up to another.
func (g Grid) Rows(from, to int) Grid {
	g.Height, g.Pix = to-from, g.Pix[from*g.Width:to*g.Width]
	return g
}

// A Reader fills a strip with a picture's next rows, from the top down. The strip
// is as wide as the picture, and no higher than what is left of it. Like a routine,
// a Reader reports a fault by panicking.
type Reader func(strip Grid)

// A Canvas is the part of a picture that can be drawn on now.
type Canvas struct {
	Width, Height int // of the whole picture
	Top, Bottom   int // the rows that are here
	Pix           []int32
}

// Canvas returns all of g to draw on.
func (g Grid) Canvas() Canvas { return Canvas{g.Width, g.Height, 0, g.Height, g.Pix} }

// Row returns the pixels of the picture's row y.
func (c Canvas) Row(y int) []int32 { return c.Pix[(y-c.Top)*c.Width:][:c.Width:c.Width] }

// HasHue reports whether a colour is other than a grey.
func HasHue(c int32) bool { return (c^c>>8)&0xffff != 0 }

// Bytes returns the memory of colours.
func Bytes(colours []int32) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(colours))), 4*len(colours))
}

// FromBytes is the inverse of Bytes.
func FromBytes(bytes []byte) []int32 {
	return unsafe.Slice((*int32)(unsafe.Pointer(unsafe.SliceData(bytes))), len(bytes)/4)
}

// HasAlpha reports whether any pixel is other than opaque.
func (g Grid) HasAlpha() bool {
	var all int32
	pix := g.Pix
	for ; !g.Opaque && all&Clear == 0 && len(pix) > 0; pix = pix[1:] {
		for ; all&Clear == 0 && len(pix) > 8; pix = pix[8:] {
			all |= pix[0] | pix[1] | pix[2] | pix[3] | pix[4] | pix[5] | pix[6] | pix[7]
		}
		all |= pix[0]
	}
	return all&Clear != 0
}
