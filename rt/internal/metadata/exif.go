package metadata

import "github.com/imagen2go/imagen2go/rt/internal/metadata/exif"

// EXIFPrefix precedes EXIF in a JPEG segment, and by mistake in some other files.
const EXIFPrefix = "Exif\x00\x00"

// refreshEXIF returns EXIF that is true of an upright picture of the given size and
// density, or nil if data has no fields. Previews go, since they would show the picture
// as it was before any edit.
func refreshEXIF(data []byte, width, height int, density Density, c change) []byte {
	tree := exif.Parse(data)
	if tree.Empty() {
		return nil
	}
	if density.Known() {
		tree.SetDensity(density.X, density.Y)
	}
	if c != unchanged {
		tree.RemovePlaces()
	}
	tree.Refresh(width, height)
	return tree.Bytes()
}

// exifInSRGB returns EXIF that is true of pixels converted to sRGB.
func exifInSRGB(data []byte) []byte {
	tree := exif.Parse(data)
	tree.DeclareSRGB()
	return tree.Bytes()
}

// EXIFDensity returns the density that the EXIF gives.
func (m Metadata) EXIFDensity() Density {
	x, y := exif.Parse(m.EXIF).Density()
	return Density{x, y}
}

// DeclaresAdobeRGB reports whether the EXIF says that the pixels are in Adobe RGB.
func (m Metadata) DeclaresAdobeRGB() bool { return exif.Parse(m.EXIF).DeclaresAdobeRGB() }

// FitEXIF returns EXIF of at most so many bytes. It tells dropped, which may be nil, of each field that it leaves out.
func FitEXIF(data []byte, most int, dropped func(what string)) []byte {
	if len(data) <= most {
		return data
	}
	data, names := exif.Parse(data).Fit(most)
	for _, name := range names {
		if dropped != nil {
			dropped("the EXIF field " + name)
		}
	}
	return data
}

// EssentialEXIF returns only what is needed to show the same pixels, whose stored size is
// given, or nil if nothing is.
func EssentialEXIF(data []byte, width, height int) []byte {
	return exif.Parse(data).Essential(width, height).Bytes()
}
