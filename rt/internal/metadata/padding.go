package metadata

import "slices"

// A TIFF file pads its IPTC to a whole number of longs, and a digest covers the padding.

// WithoutPadding returns m as a format other than TIFF would have it.
func (m Metadata) WithoutPadding() Metadata {
	end, sound := iptcEnd(m.IPTC)
	if !sound {
		return m
	}
	return m.withIPTC(m.IPTC[:end])
}

// WithPadding returns m as a TIFF file would have it.
func (m Metadata) WithPadding() Metadata {
	return m.withIPTC(slices.Concat(m.IPTC, make([]byte, -len(m.IPTC)&3)))
}
