package jpeg

import (
	"encoding/binary"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/jpeg/jpegenc"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
)

const (
	maxSegment = 0xffff - 2
	maxPacket  = 65502 // of standard XMP, by its specification
)

// appendJFIF appends the segment that says the density, or else only that pixels are square.
func appendJFIF(out []byte, options format.Options) []byte {
	density, unit := options.Metadata.Density, byte(perInch)
	x, y, fits := density.Whole(0.0254, math.MaxUint16)
	if cx, cy, ok := density.Whole(0.01, math.MaxUint16); ok &&
		density != (metadata.Density{X: float64(x), Y: float64(y)}) && density == metadata.PerMetre(100*cx, 100*cy) {
		unit, x, y, fits = perCentimetre, cx, cy, true
	}
	if !fits {
		if unit, x, y = 0, 1, 1; density.Known() {
			tell(options, "the density")
		}
	}
	const version, noThumbnail = "\x01\x01", "\x00\x00"
	fields := binary.BigEndian.AppendUint32([]byte{unit}, x<<16|y)
	return jpegenc.AppendSegment(out, markerJFIF, []byte(jfifPrefix+version), fields, []byte(noThumbnail))
}

func tell(options format.Options, dropped string) {
	if options.Dropped != nil {
		options.Dropped(dropped)
	}
}

// appendLabels appends the segments for all metadata but the density.
func appendLabels(out []byte, options format.Options) []byte {
	m := options.Metadata.WithoutTexts().WithWrapper()
	// Few programs read EXIF from several segments, so it goes in those only if it came so.
	if most := maxSegment - len(metadata.EXIFPrefix); len(m.EXIF) > most && !m.SplitEXIF {
		m.EXIF = metadata.FitEXIF(m.EXIF, most, options.Dropped)
	}
	out = appendParts(out, markerEXIF, metadata.EXIFPrefix, m.EXIF)
	standard, extension, guid := m.SplitXMP(maxPacket)
	if standard == nil && len(m.XMP) > 0 {
		tell(options, "the XMP")
	}
	out = appendExtension(appendParts(out, markerEXIF, xmpPrefix, standard), extension, guid)
	out = appendParts(out, markerPhotoshop, photoshopPrefix, m.ResourceBlock())
	for _, comment := range m.Comments {
		out = appendComment(out, comment)
	}
	return out
}

// appendParts appends as many segments as the data takes.
func appendParts(out []byte, marker byte, prefix string, data []byte) []byte {
	for part := range slices.Chunk(data, maxSegment-len(prefix)) {
		out = jpegenc.AppendSegment(out, marker, []byte(prefix), part)
	}
	return out
}

func appendExtension(out, extension []byte, guid string) []byte {
	offset := 0
	for part := range slices.Chunk(extension, maxSegment-len(extensionPrefix)-extensionHead) {
		place := binary.BigEndian.AppendUint64(nil, uint64(len(extension))<<32|uint64(offset))
		out, offset = jpegenc.AppendSegment(out, markerEXIF, []byte(extensionPrefix+guid), place, part), offset+len(part)
	}
	return out
}

// appendComment makes several of a long one, and cuts it between characters.
func appendComment(out []byte, text string) []byte {
	for text != "" {
		n := min(len(text), maxSegment)
		for n < len(text) && n > maxSegment-utf8.UTFMax && !utf8.RuneStart(text[n]) {
			n--
		}
		out, text = jpegenc.AppendSegment(out, markerComment, []byte(text[:n])), text[n:]
	}
	return out
}
