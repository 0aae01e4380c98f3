package tiff

import (
	"iter"

	"github.com/imagen2go/imagen2go/rt/internal/format"
)

// Frames implements format.Decoder.
func (p *page) Frames(most int) int {
	count := 1
	for _, d := range p.laterDirectories {
		if count >= most {
			break
		}
		if d.isPage() {
			count++
		}
	}
	return count
}

// Pages implements format.PagedDecoder.
func (p *page) Pages() iter.Seq2[format.Page, error] {
	return func(yield func(format.Page, error) bool) {
		if (p.tags.isPage() || p.Frames(2) == 1) && !yield(format.Page{Header: p.Header, Decoder: p}, nil) {
			return
		}
		room := 4*p.file.Size() + 256<<20 // any number of pages can share their fields
		for at, d := range p.laterDirectories {
			if !d.isPage() {
				continue
			}
			later, err := openPage(p.container, at)
			if room -= later.weight(); err == nil && room < 0 {
				err = format.Damaged("its pages have more metadata than it can hold")
			}
			if !yield(format.Page{Header: later.Header, Decoder: later}, err) || err != nil {
				return
			}
		}
		if ending(p.file) == format.FramesLost {
			yield(format.Page{}, format.ErrTruncated)
		}
	}
}

// weight returns about how many bytes a page holds.
func (p *page) weight() int64 {
	const fieldBytes = 64
	m := &p.Metadata
	return int64(fieldBytes*len(p.tags) + len(p.tags[tagColourMap].data) + len(p.tags[tagJPEGTables].data) +
		len(p.Profile) + len(m.EXIF) + len(m.XMP) + len(m.IPTC) + len(m.Resources))
}

// laterDirectories yields those after the first, with their offsets, until many in a row are not pages.
func (p *page) laterDirectories(yield func(int, directory) bool) {
	const mostCopies = 32
	seen := map[int]bool{p.at: true} // directories can form a loop
	for at, copies := p.next, 0; copies < mostCopies && !seen[at]; {
		d, next, err := p.directory(at)
		if err != nil || !d.has(tagWidth) || !yield(at, d) {
			return
		}
		if copies++; d.isPage() {
			copies = 0
		}
		seen[at], at = true, next
	}
}

func (d directory) isPage() bool { return !d.isCopy() && !d.isMask() }

// isCopy reports whether d is a preview, or a level of a pyramid.
func (d directory) isCopy() bool { return d.number(tagSubfileType, 0)&reducedCopy != 0 }

func (d directory) isMask() bool {
	return d.number(tagSubfileType, 0)&transparencyMask != 0 || d.number(tagPhotometric, 0) == mask
}
