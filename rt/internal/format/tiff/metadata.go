package tiff

import (
	"bytes"
	"cmp"
	"slices"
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
	m.EXIF, density.X, density.Y = exif.FromTIFF(exif.Source{Size: p.size(), Read: read})
	m.SettleDensity(density, m.TakeResources(blob(tagPhotoshop)))
	if xmp := bytes.TrimRight(blob(tagXMP), "\x00"); len(xmp) > 0 {
		m.XMP = xmp
	}
	if records := withoutPadding(blob(tagIPTC)); len(records) > 0 { // the resources may have an older copy
		m.IPTC = records
	}
	return failure
}

// withoutPadding returns IPTC records without the zeros that fill their last long.
func withoutPadding(records []byte) []byte {
	const marker, headSize = 0x1c, 5
	end := 0
	for end+headSize <= len(records) && records[end] == marker {
		length := ifd.Variant{BigEndian: true}.Number(records[end+3:], 2)
		if lengthSize := length - 0x8000; lengthSize >= 0 {
			length = lengthSize + ifd.Variant{BigEndian: true}.Number(records[end+headSize:], lengthSize)
		}
		end = min(end+headSize+length, len(records))
	}
	return records[:end]
}

// pageOf returns the fields that hold some metadata. TIFF has no comments, so they become
// the description if there is none.
func pageOf(m metadata.Metadata) exif.Page {
	m = m.WithoutTexts()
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
		page.Fields[tagIPTC] = ifd.Variant{BigEndian: page.BigEndian}.Field(ifd.Long, slices.Concat(m.IPTC, make([]byte, -len(m.IPTC)&3)))
	}
	return page
}
