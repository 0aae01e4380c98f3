// Package metadata is what a file holds besides its pixels.
package metadata

import "github.com/imagen2go/imagen2go/rt/internal/metadata/exif"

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
	Playback  Playback
	Depth     int  // the bits for each pixel that the script has asked for, or 0
	Bare      bool // the script has stripped it, so even what is not carried here must go
	Unlocated bool // likewise, but only of where it was taken

	// The places that EXIF and XMP name are those of the pixels as their file stored them.
	Width, Height int  // of those pixels, or 0
	Moved         bool // they have since been cropped, padded, flipped or turned
}

// Playback is how a frame is shown. It is a part of the picture, so stripping keeps it.
type Playback struct {
	Delay int // in milliseconds; 0 if it has none
	Plays int // how often its animation is played in all; 0 for ever
}

// Orientation returns how the pixels are stored, by EXIF's numbers, or 0.
func (m Metadata) Orientation() int { return exif.Parse(m.EXIF).Orientation() }

// Stripped returns only what the script has asked for.
func (m Metadata) Stripped() Metadata {
	return Metadata{Playback: m.Playback, Depth: m.Depth, Bare: true}
}

// Refreshed returns what is true of an upright picture of the given size.
func (m Metadata) Refreshed(width, height int) Metadata {
	change := m.changeTo(width, height)
	m.EXIF = refreshEXIF(m.EXIF, width, height, m.Density, change)
	correct := upright(width, height, m.Density)
	m.XMP, m.Extension = mergeXMP(correctXMP(m.XMP, correct), correctXMP(m.Extension, correct)), nil
	m.XMP = compactXMP(correctPlaces(m.XMP, width, height, change))
	m.Width, m.Height, m.Moved = 0, 0, false
	m.Texts = refreshTexts(m.Texts)
	return m.withIPTC(refreshIPTC(m.IPTC, width, height))
}

// InSRGB returns what is true of the pixels once they are converted to sRGB.
func (m Metadata) InSRGB() Metadata {
	m.EXIF = exifInSRGB(m.EXIF)
	m.XMP, m.Extension, m.Gamma = correctXMP(m.XMP, converted), correctXMP(m.Extension, converted), nil
	return m
}

// Transposed returns what is true of the picture after a quarter turn.
func (m Metadata) Transposed() Metadata {
	m.Density = Density{m.Density.Y, m.Density.X}
	return m
}
