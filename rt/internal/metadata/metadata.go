// Package metadata is what a file holds besides its pixels.
package metadata

import (
	"encoding/binary"
	"errors"
)

// Metadata travels with an image through every routine. Images share its bytes,
// so they never change.
type Metadata struct {
	EXIF     []byte // a TIFF structure
	XMP      []byte // a packet, of any size
	IPTC     []byte // IIM records
	Comments []string
	Density  Density
	Depth    int // the bits for each pixel that the script has asked for, or 0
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

// AppendBinary serialises m for one process to read back. The form is not stable.
func (m Metadata) AppendBinary(out []byte) ([]byte, error) {
	return append(binary.AppendUvarint(out, uint64(m.Depth)), m.EXIF...), nil
}

// UnmarshalBinary reads what AppendBinary wrote, and keeps parts of it.
func (m *Metadata) UnmarshalBinary(data []byte) error {
	depth, n := binary.Uvarint(data)
	if n <= 0 {
		return errors.New("the stored metadata is damaged")
	}
	if *m = (Metadata{Depth: int(depth)}); n < len(data) {
		m.EXIF = data[n:]
	}
	return nil
}

// Transposed returns what is true of the picture after a quarter turn.
func (m Metadata) Transposed() Metadata {
	m.Density = Density{m.Density.Y, m.Density.X}
	return m
}
