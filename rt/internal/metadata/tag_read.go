package metadata

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/rt/internal/metadata/exif"
)

const (
	spacePDF            = "http://ns.adobe.com/pdf/1.3/"
	spaceMicrosoftPhoto = "http://ns.microsoft.com/photo/1.0"
)

// A query is the name of a tag, as in Model, XMP:Label, XMP-dc:Title or GPSLatitude#.
type query struct {
	exifTag        // only its name, if EXIF has no such tag
	block   string // "exif", "xmp", "iptc" or "png", or "" for any
	prefix  string // of a namespace of XMP, or "" for any
	raw     bool   // a number is wanted as it is
}

func parseQuery(name string) (q query) {
	name, q.raw = strings.CutSuffix(strings.TrimSpace(name), "#")
	if group, rest, ok := strings.Cut(name, ":"); ok {
		switch group, name = strings.ToLower(group), rest; {
		case hasName("exif ifd0 exififd gps", group):
			q.block = "exif"
		case hasName("xmp iptc png", group):
			q.block = group
		default:
			q.block, q.prefix = "xmp", strings.TrimPrefix(group, "xmp-")
		}
	}
	q.exifTag, _ = findEXIFTag(name)
	return q
}

// KnowsTag reports whether a name is that of a known tag, or says that it is of XMP or PNG, which can have any.
func KnowsTag(name string) bool {
	q := parseQuery(name)
	_, inIPTC := findIPTCTag(q.name)
	switch q.block {
	case "exif":
		return q.key != 0
	case "iptc":
		return inIPTC
	}
	return q.block != "" || q.key != 0 || inIPTC || hasName(otherTags, q.name)
}

// Tag returns a tag as exiftool prints it, or "". The first to have it wins, of
// EXIF, XMP, IPTC, a PNG file's texts and the comments.
func (m Metadata) Tag(name string) string {
	q := parseQuery(name)
	in := func(block string, read func(query) string) string {
		if q.block != "" && q.block != block {
			return ""
		}
		return strings.TrimSpace(read(q))
	}
	inEXIF, inIPTC := in("exif", m.exifTag), in("iptc", m.iptcTag)
	if inEXIF != "" && q.name != "Rating" { // which only Windows keeps up to date in EXIF
		return inEXIF
	}
	if hasName("Keywords", q.name) && inIPTC != "" { // XMP has its own under Subject, and this name is PDF's
		return inIPTC
	}
	return cmp.Or(in("xmp", m.xmpTag), inEXIF, inIPTC, in("png", m.textTag), in("", m.composedTag))
}

func (m Metadata) exifTag(q query) string {
	if q.key == 0 {
		return ""
	}
	tree := exif.Parse(m.EXIF)
	value := q.fieldText(tree.Get(q.key), tree.BigEndian())
	if q.style == coordinate || q.style == altitude {
		value = signed(value, q.fieldText(tree.Get(q.key-1), false))
	}
	return q.shown(value)
}

func (m Metadata) xmpTag(q query) string {
	p := scanLeaves(mergeXMP(m.XMP, m.Extension))
	values := p.find(q)
	for i, value := range values {
		value = q.propertyText(strings.TrimSpace(decodeWestern([]byte(value))))
		if q.style == altitude {
			value = signed(value, strings.Join(p.find(parseQuery("GPSAltitudeRef")), ""))
		}
		values[i] = q.shown(value)
	}
	return strings.Join(values, ", ")
}

// find returns the values of a property, or else of a structure's field.
func (p packet) find(q query) (values []string) {
	space := ""
	if q.prefix != "" {
		i := slices.IndexFunc(p.declarations, func(d *declaration) bool { return q.hasPrefix(d) })
		if i < 0 {
			return nil
		}
		space = p.declarations[i].space
	}
	properties := slices.DeleteFunc(slices.Clone(p.properties), func(r property) bool { return space != "" && r.space != space })
	slices.SortStableFunc(properties, func(a, b property) int { return rank(a.space) - rank(b.space) })
	for _, r := range properties {
		if name := tagName(r); strings.EqualFold(name, q.name) || hasName(q.inXMP, name) {
			if values = p.texts(r); len(values) > 0 {
				return values
			}
		}
	}
	if q.block == "" && KnowsTag(q.name) { // a structure's City or Title is not the picture's
		return nil
	}
	for _, r := range properties {
		for _, l := range p.within(r) {
			if strings.EqualFold(r.name+l.name, q.name) || strings.EqualFold(l.name, q.name) {
				values = append(values, unescaped(p.text(l.value)))
			}
		}
	}
	return values
}

// hasPrefix allows for the older prefixes of Adobe's namespaces, and exiftool's for IPTC's.
func (q query) hasPrefix(d *declaration) bool {
	usual := strings.NewReplacer("xap", "xmp", "Iptc4xmp", "iptc").Replace(d.prefix)
	return strings.EqualFold(d.prefix, q.prefix) || strings.EqualFold(usual, q.prefix)
}

// tagName returns the name that a property goes by.
func tagName(p property) string {
	if p.name == "Rating" && strings.HasPrefix(p.space, spaceMicrosoftPhoto) {
		return "RatingPercent"
	}
	return p.name
}

// rank puts the standard namespaces before any other that has a property of the same name.
func rank(space string) int {
	switch space {
	case spaceDublinCore, spaceBasic, spacePhotoshop, spaceIPTCCore:
		return 0
	case spaceEXIF, spaceTIFF, spaceNewerEXIF:
		return 1
	}
	return 2
}

func (m Metadata) iptcTag(q query) string {
	t, ok := findIPTCTag(q.name)
	var values []string
	for d := range datasets(m.IPTC) {
		if !ok || d.record != recordApplication || d.number != t.number {
			continue
		}
		switch value := decodeWestern(bytes.TrimRight(d.value, "\x00")); {
		case strings.Contains(t.name, "Date") && len(value) == len("20060102"):
			values = append(values, value[:4]+":"+value[4:6]+":"+value[6:])
		case strings.Contains(t.name, "Time") && len(value) == len("150405-0700"):
			values = append(values, value[:2]+":"+value[2:4]+":"+value[4:9]+":"+value[9:])
		case strings.Contains(t.name, "Time") && len(value) == len("150405"):
			values = append(values, value[:2]+":"+value[2:4]+":"+value[4:])
		default:
			values = append(values, value)
		}
	}
	return strings.ToValidUTF8(strings.Join(values, ", "), "\ufffd")
}

// textTag prefers a text in no particular language.
func (m Metadata) textTag(q query) (value string) {
	if hasName(CommentKeyword, q.name) && len(m.Comments) > 0 {
		return decodeWestern([]byte(m.Comments[0]))
	}
	for _, t := range m.Texts {
		if t.isNamed(q.name) && (value == "" || t.Language == "") {
			value = t.Value
		}
	}
	return value
}

// isNamed also matches ImageMagick's copy of a field, such as "exif:Artist".
func (t Text) isNamed(name string) bool {
	short := t.Keyword[strings.LastIndexByte(t.Keyword, ':')+1:]
	return strings.EqualFold(t.Keyword, name) || strings.EqualFold(strings.ReplaceAll(short, " ", ""), name)
}

// composedTag returns one of the tags that exiftool makes from two others, or a density from outside EXIF.
func (m Metadata) composedTag(q query) string {
	var first, between, second string
	switch {
	case q.key == keyXResolution && m.Density.Known():
		return digits(m.Density.X, 10)
	case q.key == keyYResolution && m.Density.Known():
		return digits(m.Density.Y, 10)
	case q.key == keyResolutionUnit && m.Density.Known():
		return q.shown("2")
	case q.name == "DateTimeOriginal":
		first, between, second = m.Tag("IPTC:DateCreated"), " ", m.Tag("TimeCreated")
	case hasName("GPSPosition", q.name) && q.raw:
		first, between, second = m.Tag("GPSLatitude#"), " ", m.Tag("GPSLongitude#")
	case hasName("GPSPosition", q.name):
		first, between, second = m.Tag("GPSLatitude"), ", ", m.Tag("GPSLongitude")
	}
	if first == "" || second == "" {
		return ""
	}
	return first + between + second
}
