package jpeg

import (
	"bytes"
	"encoding/binary"

	"github.com/imagen2go/imagen2go/rt/internal/format/jpeg/jpegdec"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
)

// A label is a segment that is not part of the coded picture. Its marker and the start
// of its body say what it holds.
const (
	markerJFIF      = 0xe0
	markerEXIF      = 0xe1 // and XMP
	markerProfile   = 0xe2 // and the index of pictures
	markerPhotoshop = 0xed
	markerAdobe     = 0xee
	markerComment   = 0xfe

	jfifPrefix      = "JFIF\x00"
	xmpPrefix       = "http://ns.adobe.com/xap/1.0/\x00"
	extensionPrefix = "http://ns.adobe.com/xmp/extension/\x00"
	profilePrefix   = "ICC_PROFILE\x00"
	photoshopPrefix = "Photoshop 3.0\x00"
	adobePrefix     = "Adobe"

	guidSize      = 32
	extensionHead = guidSize + 8 // with the size of the whole, and this part's offset

	perInch, perCentimetre = 1, 2 // JFIF's units
)

// labels gathers a picture's metadata from its segments.
type labels struct {
	found      metadata.Metadata
	profile    [256][]byte // by the number of each part
	density    metadata.Density
	resources  []byte
	extensions map[string]*extension // by their names
	room       int64                 // for those, whose sizes are only claims
	inEXIF     bool                  // the last segment was part of the EXIF
}

// An extension is a packet of XMP whose parts may come in any order.
type extension struct {
	data []byte
	got  int
}

// cut returns what follows a prefix, in a segment with the given marker.
func cut(s jpegdec.Segment, marker byte, prefix string) (rest []byte, ok bool) {
	if s.Marker != marker {
		return nil, false
	}
	return bytes.CutPrefix(s.Body, []byte(prefix))
}

func is(s jpegdec.Segment, marker byte, prefix string) bool {
	_, ok := cut(s, marker, prefix)
	return ok
}

func (l *labels) take(s jpegdec.Segment) {
	continues := l.inEXIF
	l.inEXIF = false
	if rest, ok := cut(s, markerEXIF, metadata.EXIFPrefix); ok {
		l.takeEXIF(rest, continues)
	} else if rest, ok := cut(s, markerEXIF, xmpPrefix); ok {
		l.takeXMP(rest)
	} else if rest, ok := cut(s, markerEXIF, extensionPrefix); ok && len(rest) > extensionHead {
		l.takeExtension(rest)
	} else if rest, ok := cut(s, markerProfile, profilePrefix); ok && len(rest) > 2 {
		l.profile[rest[0]] = bytes.Clone(rest[2:])
	} else if rest, ok := cut(s, markerPhotoshop, photoshopPrefix); ok {
		l.resources = append(l.resources, rest...)
	} else if rest, ok := cut(s, markerJFIF, jfifPrefix); ok && len(rest) >= 7 {
		l.takeJFIF(rest)
	} else if text := bytes.TrimRight(s.Body, "\x00"); s.Marker == markerComment && len(text) > 0 {
		l.found.Comments = append(l.found.Comments, string(text))
	}
}

// takeEXIF tells a continuation from a second structure, which is ignored, by its lack of a header.
func (l *labels) takeEXIF(part []byte, continues bool) {
	headed := bytes.HasPrefix(part, []byte("II*\x00")) || bytes.HasPrefix(part, []byte("MM\x00*"))
	if l.found.EXIF == nil || continues && !headed {
		l.found.EXIF, l.found.SplitEXIF, l.inEXIF = append(l.found.EXIF, part...), continues, true
	}
}

// takeXMP treats a second standard packet, which some editors add, as an extension.
func (l *labels) takeXMP(packet []byte) {
	if l.found.XMP == nil {
		l.found.XMP = bytes.Clone(packet)
	} else if l.found.Extension == nil {
		l.found.Extension = bytes.Clone(packet)
	}
}

func (l *labels) takeExtension(body []byte) {
	guid, part := string(body[:guidSize]), body[extensionHead:]
	size, offset := int64(binary.BigEndian.Uint32(body[guidSize:])), int64(binary.BigEndian.Uint32(body[guidSize+4:]))
	if l.extensions == nil {
		l.extensions = map[string]*extension{}
	}
	if l.extensions[guid] == nil && size <= l.room {
		l.extensions[guid], l.room = &extension{data: make([]byte, size)}, l.room-size
	}
	if e := l.extensions[guid]; e != nil && offset < int64(len(e.data)) {
		e.got += copy(e.data[offset:], part)
	}
}

func (l *labels) takeJFIF(body []byte) {
	switch x, y := binary.BigEndian.Uint16(body[3:]), binary.BigEndian.Uint16(body[5:]); {
	case x == 1 && y == 1:
	case body[2] == perInch:
		l.density = metadata.Density{X: float64(x), Y: float64(y)}
	case body[2] == perCentimetre:
		l.density = metadata.PerMetre(100*uint32(x), 100*uint32(y))
	}
}

func (l *labels) metadata() metadata.Metadata {
	m := l.found
	if len(l.extensions) > 0 {
		if e := l.extensions[m.ExtensionName()]; e != nil && e.got >= len(e.data) {
			m.Extension = e.data
		}
	}
	m.SettleDensity(l.density, m.TakeResources(l.resources))
	return m
}
