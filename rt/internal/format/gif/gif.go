// Package gif reads the first frame of GIF files, and writes GIF.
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
	controlLabel     = 0xf9 // names the transparent index
	commentLabel     = 0xfe
	applicationLabel = 0xff
)

const screenSize, descriptorSize = 13, 10

// A frame is one whose pixels have not been read.
type frame struct {
	box         image.Rectangle
	colours     []byte // red, green and blue
	transparent int    // an index, or -1
	interlaced  bool
	at          int64 // where the size of its codes is
}

// A decoder is a file, and its first frame.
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
	canvas := image.Rect(0, 0, max(screen.X, first.box.Max.X), max(screen.Y, first.box.Max.Y))
	d := &decoder{frame: first, file: file, opaque: first.transparent < 0 && first.box == canvas}
	head.Width, head.Height, head.Opaque = canvas.Dx(), canvas.Dy(), d.opaque
	return head, d, nil
}

// Frames implements format.Decoder.
func (d *decoder) Frames(most int) int {
	count := 1
	for s := newScanner(nil, d.file, d.at); count < most; count++ {
		s.skipPixels()
		if _, err := s.nextFrame(); err != nil {
			break
		}
	}
	return count
}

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
