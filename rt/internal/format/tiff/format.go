// Package tiff reads the first page of TIFF and BigTIFF files, and writes both.
package tiff

import (
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/ifd"
)

// Format is TIFF.
var Format = format.Format{Open: open, Encode: encode, Extras: extras, Ending: ending}

// Recognise reports whether data starts as a TIFF or BigTIFF file does.
func Recognise(data []byte) bool {
	_, _, ok := ifd.ParseHead(data)
	return ok
}

func open(file format.File) (format.Header, format.Decoder, error) {
	p := new(page)
	if err := p.parse(file); err != nil {
		return p.Header, nil, err
	}
	p.Grey, p.Opaque, p.Profile = p.photometric <= blackIsZero, p.alpha == 0, p.tags[tagProfile].data
	p.Inks = p.photometric == cmyk
	_, p.Reduces = p.jpegModel()
	if err := p.readMetadata(); err != nil {
		return p.Header, nil, err
	}
	return p.Header, p, nil
}

// Frames implements format.Decoder.
func (p *page) Frames(most int) int {
	count := 1
	for d := range p.laterDirectories {
		if count >= most {
			break
		}
		if !d.isCopy() && !d.isMask() {
			count++
		}
	}
	return count
}

// laterDirectories yields those after the first, until many in a row are not pages.
func (p *page) laterDirectories(yield func(directory) bool) {
	const mostCopies = 32
	seen := map[int]bool{} // directories can form a loop
	for at, copies := p.next, 0; copies < mostCopies && !seen[at]; {
		d, next, err := p.directory(at)
		if err != nil || !d.has(tagWidth) || !yield(d) {
			return
		}
		if copies++; !d.isCopy() && !d.isMask() {
			copies = 0
		}
		seen[at], at = true, next
	}
}

// isCopy reports whether d is a preview, or a level of a pyramid.
func (d directory) isCopy() bool { return d.number(tagSubfileType, 0)&reducedCopy != 0 }

func (d directory) isMask() bool {
	return d.number(tagSubfileType, 0)&transparencyMask != 0 || d.number(tagPhotometric, 0) == mask
}
