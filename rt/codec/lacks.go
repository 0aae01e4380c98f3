package codec

import (
	"strings"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/limit"
)

// features are what a file can have that a save may not carry over.
type features struct {
	format.Extras
	furtherFrames int
	furtherPages  int // which an icon's sizes are too
	wide          bool
}

// featuresOf returns none for a file that cannot be opened.
func featuresOf(file format.File) (r features) {
	s, err := open("", file)
	if err != nil {
		return r
	}
	if extras := format.Linked[s.format].Extras; extras != nil {
		r.Extras = extras(file)
	}
	_ = s.takeProfile() // wide allows for one that cannot be used
	r.furtherFrames, r.wide = s.decoder.Frames(limit.Frames+1)-1, s.wide()
	if paged, ok := s.decoder.(format.PagedDecoder); ok {
		r.takePages(paged)
	}
	return r
}

// takePages notes what any page has, since each has its own profile.
func (r *features) takePages(decoder format.PagedDecoder) {
	count := 0
	for page, err := range decoder.Pages() {
		if count++; err != nil || count > limit.Frames {
			break
		}
		s := &source{Header: page.Header, decoder: page.Decoder}
		_ = s.takeProfile()
		r.wide, r.furtherPages = r.wide || s.wide(), count-1
	}
}

// lacks names what an old file has and a new one does not, or returns "". A script
// that sets a depth has asked for 8 bits of RGB.
func lacks(old, next format.File, depthSet bool) string {
	had := featuresOf(old)
	if depthSet {
		had.Extras &^= format.Deep | format.Inks
	}
	if had == (features{}) {
		return ""
	}
	has := featuresOf(next)
	lost := had.Extras &^ has.Extras
	var names []string
	for _, r := range []struct {
		lost bool
		name string
	}{
		{had.furtherFrames > has.furtherFrames, "other frames or pages"},
		{lost&format.OtherPictures != 0 || had.furtherFrames == 0 && had.furtherPages > has.furtherPages, "other pictures"},
		{lost&format.GainMap != 0, "HDR gain map"},
		{lost&format.Video != 0, "video"},
		{lost&format.Attachment != 0, "appended file"},
		{lost&format.Deep != 0, "depth of more than 8 bits"},
		{lost&format.Inks != 0, "CMYK inks"},
		{had.wide && !has.wide && lost&format.Inks == 0, "wider gamut"},
		{lost&format.Lossless != 0, "lossless coding"},
	} {
		if r.lost {
			names = append(names, r.name)
		}
	}
	return strings.Join(names, " and its ")
}
