package tiff

import (
	"bytes"
	"cmp"
	"strings"

	"github.com/imagen2go/imagen2go/rt/internal/ifd"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/metadata/exif"
)

// mostBlob bounds the XMP, the IPTC and Photoshop's resources.
const mostBlob = 64 << 20

// readMetadata fails only if the system cannot give the file's bytes.
func (p *page) readMetadata() (failure error) {
	read := func(at, n int) []byte {
		data, err := p.bytes(at, n)
		failure = cmp.Or(failure, err)
		return data
	}
	blob := func(t tag) []byte {
		f := p.tags[t]
		if f.data == nil && f.length <= mostBlob {
			return read(f.offset, f.length)
		}
		return f.data
	}
	m := &p.Metadata
	var density metadata.Density
	m.EXIF, density.X, density.Y = exif.FromTIFF(exif.Source{Size: p.size(), Read: read, Page: p.at})
	m.SettleDensity(density, m.TakeResources(blob(tagPhotoshop)))
	if xmp := bytes.TrimRight(blob(tagXMP), "\x00"); len(xmp) > 0 {
		m.XMP = xmp
	}
	if records := blob(tagIPTC); len(records) > 0 { // the resources may have an older copy, or a fuller one
		m.IPTC = metadata.MergeIPTC(records, m.IPTC)
		*m = m.WithoutPadding()
	}
	return failure
}

// isDescribed reports whether a page will have EXIF, XMP or IPTC. Such files go to
// archives and agencies, whose validators know only the compressions of TIFF 6.0.
func isDescribed(m metadata.Metadata) bool {
	m = m.WithoutTexts()
	return len(m.EXIF)+len(m.XMP)+len(m.IPTC)+len(m.Comments) > 0 // a comment becomes EXIF's description
}

// pageOf returns the fields that hold some metadata. TIFF has no comments, so they become
// the description if there is none.
func pageOf(m metadata.Metadata) exif.Page {
	m = m.WithoutTexts().WithPadding().WithWrapper()
	tree := exif.Parse(m.EXIF)
	if m.Density.Known() {
		tree.SetDensity(m.Density.X, m.Density.Y)
	}
	tree.Describe(strings.ReplaceAll(strings.Join(m.Comments, "\n"), "\x00", ""))
	page := tree.ForTIFF()
	if len(m.XMP) > 0 {
		page.Fields[tagXMP] = ifd.Field{Type: ifd.Byte, Data: m.XMP}
	}
	if len(m.Resources) > 0 {
		page.Fields[tagPhotoshop] = ifd.Field{Type: ifd.Byte, Data: m.Resources}
	}
	if len(m.IPTC) > 0 {
		// By custom the bytes are called longs, though no reader swaps them.
		page.Fields[tagIPTC] = ifd.Variant{BigEndian: page.BigEndian}.Field(ifd.Long, m.IPTC)
	}
	return page
}
