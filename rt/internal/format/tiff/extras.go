package tiff

import (
	"github.com/imagen2go/imagen2go/rt/internal/format"
)

// extras are those of any page that can be read.
func extras(file format.File) (found format.Extras) {
	p := new(page)
	if p.parse(file) != nil {
		return 0
	}
	found = p.extras()
	for next, err := range p.Pages() {
		if err == nil {
			found |= next.Decoder.(*page).extras()
		}
	}
	return found
}

// extras does not count a transparency mask, which few programs show.
func (p *page) extras() (found format.Extras) {
	if p.bits > 8 && p.photometric != indexed {
		found |= format.Deep
	}
	if p.photometric == cmyk {
		found |= format.Inks
	}
	if p.compression != compressionJPEG {
		found |= format.Lossless
	}
	if p.samples > p.channels+min(p.alpha, 1) || p.tags.has(tagLayers) || p.hasOtherPictures() {
		found |= format.OtherPictures
	}
	return found
}

// hasOtherPictures reports whether a picture that is not a smaller copy hangs below the page.
func (p *page) hasOtherPictures() bool {
	const most = 64
	below, err := p.load(nil, p.tags[tagSubDirectories], most)
	for i := 0; err == nil && i < below.len(); i++ {
		if d, _, err := p.directory(below.at(i)); err == nil && d.has(tagWidth) && d.isPage() {
			return true
		}
	}
	return false
}
