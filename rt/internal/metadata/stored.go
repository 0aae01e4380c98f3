package metadata

import "github.com/imagen2go/imagen2go/rt/internal/metadata/exif"

// AsStored is Refreshed for a picture that is copied as its file has it, with that file's
// metadata and size. It takes back what loading has said of the orientation and the colours.
func (m Metadata) AsStored(file Metadata, width, height int) Metadata {
	if o := file.Orientation(); 5 <= o && o <= 8 {
		m = m.Transposed()
	}
	m.Width, m.Height, m.Moved = width, height, false
	m = m.Refreshed(width, height)
	tree := exif.Parse(m.EXIF)
	if tree.ShowAs(exif.Parse(file.EXIF), width, height); !tree.Empty() && m.Density.Known() {
		tree.SetDensity(m.Density.X, m.Density.Y)
	}
	m.EXIF, m.XMP = tree.Bytes(), correctXMP(m.XMP, shownAs(file.XMP))
	return m
}

// shownAs is the correction that takes the orientation and the colour space from another packet.
func shownAs(xmp []byte) correction {
	old := scan(xmp).properties
	return func(p property, _ []byte) string {
		switch p.space + p.name {
		case spaceTIFF + "Orientation", spacePhotoshop + "ICCProfile", spacePhotoshop + "ColorMode",
			spaceEXIF + "ColorSpace", spaceNewerEXIF + "InteroperabilityIndex":
			for _, q := range old {
				if q.space == p.space && q.name == p.name {
					return string(xmp[q.value.from:q.value.to])
				}
			}
		}
		return keep
	}
}
