// Package tiff reads and writes TIFF and BigTIFF files.
package tiff

import (
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/ifd"
)

// Format is TIFF.
var Format = format.Format{Open: open, Encode: encode, Extras: extras, Ending: ending, Tuned: tuned{}}

// Recognise reports whether data starts as a TIFF or BigTIFF file does.
func Recognise(data []byte) bool {
	_, _, ok := ifd.ParseHead(data)
	return ok
}

func open(file format.File) (format.Header, format.Decoder, error) {
	c, first, err := newContainer(file)
	if err != nil {
		return format.Header{}, nil, err
	}
	p, err := openPage(c, first)
	if err != nil {
		return p.Header, nil, err
	}
	return p.Header, p, nil
}

// openPage reads the directory at an offset. With an error, the page has what is known.
func openPage(c container, at int) (*page, error) {
	p := &page{container: c, at: at}
	if err := p.readDirectory(); err != nil {
		return p, err
	}
	p.Grey, p.Opaque, p.Profile = p.photometric <= blackIsZero, p.alpha == 0, p.tags[tagProfile].data
	p.Inks = p.photometric == cmyk
	_, p.Reduces = p.jpegModel()
	return p, p.readMetadata()
}
