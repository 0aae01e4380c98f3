package codec

import (
	"fmt"
	"slices"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/icc"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/ops/resample"
)

// maxProfileSize is about the most that a JPEG file holds.
const maxProfileSize = 16 << 20

// takeProfile reads a file's colour profile into s, and makes the header's
// metadata true of the converted pixels.
func (s *source) takeProfile(head *header) {
	var err error
	if s.profile, err = icc.Read(head.profile); err != nil {
		s.warning = fmt.Sprintf("the colours of %s may be wrong: its colour profile is not supported (%v)", s.name, err)
	}
	if head.grey && s.profile.Space != icc.Grey {
		s.profile = icc.Profile{}
	}
	if s.profile.ToSRGB != nil {
		head.metadata.EXIF = exif.InSRGB(head.metadata.EXIF)
	}
}

// warnOfProfile warns if an image has been opened without the profile that it needs.
func warnOfProfile(env *rt.Env, img *bitmap.Image) {
	if s, ok := bitmap.SourceOf(img).(*source); ok && s.warning != "" {
		env.Warn(s.warning)
	}
}

// colours returns the picture to resample, and a function that then converts
// its pixels to sRGB in place. A profile for another kind of picture is ignored.
func (s *source) colours(picture resample.Picture) (resample.Picture, func(pixel.Grid) pixel.Grid) {
	space := s.profile.Space
	if p, ok := picture.(resample.Inks); ok {
		if space == icc.CMYK {
			p.ToColours = s.profile.ToSRGB
		}
		return p, unchanged
	}
	return picture, func(pixels pixel.Grid) pixel.Grid {
		if space == icc.RGB || space == icc.Grey && !slices.ContainsFunc(pixels.Pix, hasHue) {
			parallel.Rows(len(pixels.Pix), 1, func(from, to int) { s.profile.ToSRGB(pixels.Pix[from:to]) })
		}
		return pixels
	}
}

func unchanged(pixels pixel.Grid) pixel.Grid { return pixels }

func hasHue(c int32) bool { return (c^c>>8)&0xffff != 0 }
