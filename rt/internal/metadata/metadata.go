// Package metadata is what a file holds besides its pixels.
package metadata

// Metadata travels with an image through every routine. Images share its bytes,
// so they never change.
type Metadata struct {
	EXIF      []byte // a TIFF structure
	SplitEXIF bool   // it came in several segments of a JPEG file, so it may go in several
	XMP       []byte // a packet, of any size
	Extension []byte // a JPEG file's second packet, until Refreshed merges it into XMP
	IPTC      []byte // IIM records
	Resources []byte // those of Photoshop's image resources that outlast an edit, besides IPTC
	Comments  []string
	Texts     []Text
	Gamma     []byte // a PNG file's gAMA, cHRM and sRGB chunks, whole
	Density   Density
	Depth     int // the bits for each pixel that the script has asked for, or 0
}

// A Text is one of a PNG file's, in UTF-8.
type Text struct {
	Keyword, Value        string
	Language, Translation string // of the value, and of the keyword into that language
	Compressed            bool
}

// A Density is pixels to the inch, across and down. The zero value is unknown.
type Density struct{ X, Y float64 }

// Orientation returns how the pixels are stored, by EXIF's numbers, or 0.
func (m Metadata) Orientation() int { return int(root(m.EXIF).get(tagOrientation)) }

// Stripped returns only what the script has asked for.
func (m Metadata) Stripped() Metadata { return Metadata{Depth: m.Depth} }

// Refreshed returns what is true of an upright picture of the given size.
func (m Metadata) Refreshed(width, height int) Metadata {
	m.EXIF = refreshEXIF(m.EXIF, width, height, m.Density)
	return m
}

// InSRGB returns what is true of the pixels once they are converted to sRGB.
func (m Metadata) InSRGB() Metadata {
	m.EXIF = exifInSRGB(m.EXIF)
	return m
}

// Transposed returns what is true of the picture after a quarter turn.
func (m Metadata) Transposed() Metadata {
	m.Density = Density{m.Density.Y, m.Density.X}
	return m
}
