package codec

import (
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/icc"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
)

// takeProfile finds the file's colour space, and makes the metadata true of the
// converted pixels. The error is for one that is needed, and cannot be applied.
func (s *source) takeProfile() error {
	profile, err := s.declaredProfile()
	if s.profile = s.suited(profile); s.profile.ToSRGB != nil || s.Inks {
		s.Metadata = s.Metadata.InSRGB()
	}
	if deep, ok := s.decoder.(format.DeepDecoder); !ok || !deep.IsDeep() {
		s.profile.DeepToSRGB = nil
	}
	s.unconverted = err != nil
	return err
}

// declaredProfile takes the first that the file has of code points, an ICC profile and
// EXIF's word. A profile also stands in for code points that cannot be applied.
func (s *source) declaredProfile() (icc.Profile, error) {
	if c := s.CICP; len(c) == 4 {
		points := icc.CICP{Primaries: c[0], Transfer: c[1], Matrix: c[2], FullRange: c[3] != 0}
		if profile, err := points.Profile(); len(s.Profile) == 0 || err == nil && !points.Unspecified() {
			return profile, err
		}
	}
	if len(s.Profile) == 0 && s.Metadata.DeclaresAdobeRGB() {
		return icc.AdobeRGB(), nil
	}
	return icc.Read(s.Profile)
}

// suited drops a profile for another kind of picture. As in browsers, one for RGB suits greys.
func (s *source) suited(profile icc.Profile) icc.Profile {
	switch {
	case profile.Space == icc.RGB && s.Grey:
		return profile.ForGreys()
	case profile.Space == icc.RGB && s.Inks, s.Grey != (profile.Space == icc.Grey):
		return icc.Profile{}
	}
	return profile
}

// wide reports whether the file has colours that its picture in sRGB may lack.
func (s *source) wide() bool { return s.profile.Wide || s.profile.HDR || s.unconverted }

// inSRGB converts stored colours. Inks and deep samples are converted as they are unpacked.
func (s *source) inSRGB(r *recipe.Recipe) *recipe.Recipe {
	if s.profile.ToSRGB == nil || s.profile.Space == icc.CMYK || s.profile.DeepToSRGB != nil {
		return r
	}
	return r.Then(recipe.Pass{Recolour: func(dst, src []int32) { s.profile.ToSRGB(dst[:copy(dst, src)]) }}, r.Shape)
}
