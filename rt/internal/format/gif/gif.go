// Package gif reads and writes GIF files.
//
// It reads as browsers do. The canvas grows to hold the first frame, and stray
// bytes, surplus pixels and a missing end code or trailer do no harm.
package gif

import (
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// Format is GIF.
var Format = format.Format{Open: open, Encode: encode, Extras: extras, Ending: ending}

// What starts each part of a file.
const (
	extension  = '!'
	descriptor = ','
	trailer    = ';'

	// The labels of extensions.
	controlLabel     = 0xf9 // has a frame's delay, disposal and transparent index
	commentLabel     = 0xfe
	applicationLabel = 0xff
)

const screenSize, descriptorSize = 13, 10

const errNoPicture = format.Damaged("it holds no picture") // or no further one

// A frame is one whose pixels have not been read.
type frame struct {
	box         image.Rectangle
	colours     []byte // red, green and blue
	transparent int    // an index, or -1
	delay       int    // in milliseconds
	disposal    format.Disposal
	interlaced  bool
	at          int64 // where the size of its codes is
}

// A decoder is a file, and one of its frames.
type decoder struct {
	frame
	file   format.File
	opaque bool
}

func open(file format.File) (format.Header, format.Decoder, error) {
	head := format.Header{Depth: 8}
	s := newScanner(nil, file, 0)
	s.metadata = &head.Metadata
	screen, err := s.readScreen()
	if err != nil {
		return format.Header{}, nil, err
	}
	first, err := s.nextFrame()
	if err != nil {
		return format.Header{}, nil, err
	}
	d := newDocument(file, screen, first)
	head.Width, head.Height, head.Opaque = d.canvas.Dx(), d.canvas.Dy(), d.first.opaque
	return head, d, nil
}

// fills reports whether a frame is all of a canvas, and has no transparent index.
func (f frame) fills(canvas image.Rectangle) bool { return f.transparent < 0 && f.box == canvas }

// palette is black past the end of the frame's table, and black and white without one.
func (f frame) palette() *[256]int32 {
	colours := [256]int32{1: 0xffffff}
	for i := range len(f.colours) / 3 {
		c := f.colours[3*i:]
		colours[i] = int32(c[0])<<16 | int32(c[1])<<8 | int32(c[2])
	}
	if f.transparent >= 0 {
		colours[f.transparent] = pixel.Clear
	}
	return &colours
}
