package codec

import (
	"github.com/imagen2go/imagen2go/rt/internal/icc"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
)

// takeProfile reads the file's colour profile, and makes the metadata true of the
// converted pixels. One for another kind of picture is ignored. The error is for a
// profile that is needed, and cannot be applied.
func (s *source) takeProfile() error {
	profile, err := icc.Read(s.Profile)
	if profile.ToSRGB != nil && s.Grey == (profile.Space == icc.Grey) {
		s.profile, s.Metadata = profile, s.Metadata.InSRGB()
	}
	s.unconverted = err != nil
	return err
}

// wide reports whether the file has colours that its picture in sRGB may lack.
func (s *source) wide() bool { return s.profile.Wide || s.unconverted }

// inSRGB converts stored colours. Inks are converted as they are unpacked.
func (s *source) inSRGB(r *recipe.Recipe) *recipe.Recipe {
	if s.profile.ToSRGB == nil || s.profile.Space == icc.CMYK {
		return r
	}
	shape := r.Shape
	shape.Grey = false // the profile may tint them
	return r.Then(recipe.Pass{Recolour: func(dst, src []int32) { s.profile.ToSRGB(dst[:copy(dst, src)]) }}, shape)
}
