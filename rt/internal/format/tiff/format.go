// Package tiff reads the first page of TIFF and BigTIFF files, and writes both.
package tiff

import "github.com/imagen2go/imagen2go/rt/internal/format"

// Format is TIFF.
var Format = format.Format{Open: open, Encode: encode}

// Recognise reports whether data starts as a TIFF or BigTIFF file does.
func Recognise(data []byte) bool {
	switch string(data[:min(len(data), 4)]) {
	case "II*\x00", "MM\x00*", "II+\x00", "MM\x00+":
		return true
	}
	return false
}

func open(file format.File) (format.Header, format.Decoder, error) {
	p := new(page)
	if err := p.parse(file); err != nil {
		return p.Header, nil, err
	}
	p.Grey, p.Opaque, p.Profile = p.photometric <= blackIsZero, p.alpha == 0, p.tags[tagProfile].data
	_, p.Reduces = p.jpegModel()
	if orientation := p.tags.number(tagOrientation, 0); orientation > 1 {
		p.Metadata.EXIF = classic.appendDirectory(classic.head(8), 8, entries{tagOrientation: shorts(orientation)})
	}
	return p.Header, p, nil
}

// Frames implements format.Decoder. A smaller copy of a page does not count.
func (p *page) Frames(most int) int {
	const mostCopies = 32
	count, seen := 1, map[int]bool{} // directories can form a loop
	for at, copies := p.next, 0; count < most && copies < mostCopies && !seen[at]; {
		d, next, err := p.directory(at)
		if err != nil || !d.has(tagWidth) {
			break
		}
		if copies++; d.number(tagSubfileType, 0)&reducedCopy == 0 {
			count, copies = count+1, 0
		}
		seen[at], at = true, next
	}
	return count
}
