package metadata

import "slices"

// A TIFF file pads its IPTC to a whole number of longs, and a digest covers the padding.

// WithoutPadding returns m as a format other than TIFF would have it.
func (m Metadata) WithoutPadding() Metadata {
	end := 0
	for d := range datasets(m.IPTC) {
		end += len(d.whole)
	}
	if slices.ContainsFunc(m.IPTC[end:], func(b byte) bool { return b != 0 }) {
		return m
	}
	return m.withIPTC(m.IPTC[:end])
}

// WithPadding returns m as a TIFF file would have it.
func (m Metadata) WithPadding() Metadata {
	return m.withIPTC(slices.Concat(m.IPTC, make([]byte, -len(m.IPTC)&3)))
}
