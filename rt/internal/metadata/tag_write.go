package metadata

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/imagen2go/imagen2go/rt/internal/ifd"
	"github.com/imagen2go/imagen2go/rt/internal/metadata/exif"
	"github.com/imagen2go/imagen2go/rt/option"
)

// A home is where readers look for a tag, in each block that has a place for it.
type home struct {
	tag                 option.Tag
	exif, iptc, keyword string // the tag's names in EXIF and IPTC, and that of a PNG file's text
	xmp, array          string // a prefix and a name, and RDF's kind of array
	offset              string // the name in EXIF of a date's time zone
	others              string // further names, whose values would now be stale
}

var homes = [...]home{
	{tag: "Title", iptc: "ObjectName", keyword: "Title", xmp: "dc:title", array: "Alt", others: "XPTitle"},
	{tag: "Description", exif: "ImageDescription", iptc: "Caption-Abstract", keyword: "Description", xmp: "dc:description", array: "Alt", others: "Caption"},
	{tag: "Artist", exif: "Artist", iptc: "By-line", keyword: "Author", xmp: "dc:creator", array: "Seq", others: "XPAuthor"},
	{tag: "Copyright", exif: "Copyright", iptc: "CopyrightNotice", keyword: "Copyright", xmp: "dc:rights", array: "Alt"},
	{tag: "Keywords", iptc: "Keywords", xmp: "dc:subject", array: "Bag",
		others: "XPKeywords HierarchicalSubject WeightedFlatSubject TagsList LastKeywordXMP LastKeywordIPTC CatalogSets"},
	{tag: "Comment", exif: "UserComment", others: "XPComment"},
	{tag: "Rating", xmp: "xmp:Rating", others: "RatingPercent"},
	{tag: "Label", xmp: "xmp:Label"},
	{tag: "Headline", iptc: "Headline", xmp: "photoshop:Headline"},
	{tag: "Credit", iptc: "Credit", xmp: "photoshop:Credit"},
	{tag: "Source", iptc: "Source", xmp: "photoshop:Source"},
	{tag: "Instructions", iptc: "SpecialInstructions", xmp: "photoshop:Instructions"},
	{tag: "UsageTerms", xmp: "xmpRights:UsageTerms", array: "Alt"},
	{tag: "WebStatement", xmp: "xmpRights:WebStatement"},
	{tag: "Location", iptc: "Sub-location", xmp: "Iptc4xmpCore:Location"},
	{tag: "City", iptc: "City", xmp: "photoshop:City"},
	{tag: "State", iptc: "Province-State", xmp: "photoshop:State"},
	{tag: "Country", iptc: "Country-PrimaryLocationName", xmp: "photoshop:Country", others: "CountryCode Country-PrimaryLocationCode"},
	{tag: "Make", exif: "Make"},
	{tag: "Model", exif: "Model"},
	{tag: "LensModel", exif: "LensModel", others: "Lens"},
	{tag: "Software", exif: "Software", keyword: "Software", xmp: "xmp:CreatorTool", others: "OriginatingProgram"},
	{tag: "DateTimeOriginal", exif: "DateTimeOriginal", offset: "OffsetTimeOriginal", xmp: "photoshop:DateCreated", others: "TimeCreated SubSecTimeOriginal CreationTime"},
	{tag: "CreateDate", exif: "CreateDate", offset: "OffsetTimeDigitized", xmp: "xmp:CreateDate",
		others: "DateTimeDigitized DigitalCreationDate DigitalCreationTime SubSecTimeDigitized"},
	{tag: "ModifyDate", exif: "ModifyDate", offset: "OffsetTime", xmp: "xmp:ModifyDate", others: "DateTime SubSecTime"},
}

const exifDate, xmpDate = "2006:01:02 15:04:05", "2006-01-02T15:04:05"

// A Setting is a tag and a value that suits it.
type Setting struct {
	home
	value string // as EXIF has it
	items []string
	zone  string // of a date, if it has one
}

// NewSetting checks a value, which is empty to remove the tag. Keywords have commas between them.
func NewSetting(tag option.Tag, value string) (Setting, error) {
	// XML cannot hold the other controls, nor these two.
	value = strings.TrimSpace(strings.Map(func(r rune) rune {
		if r < ' ' && r != '\t' && r != '\n' || r == 0xfffe || r == 0xffff {
			return -1
		}
		return r
	}, decodeWestern([]byte(value))))
	s := Setting{homes[slices.IndexFunc(homes[:], func(h home) bool { return h.tag == tag })], value, []string{value}, ""}
	switch {
	case value == "":
		s.items = nil
	case tag == "Keywords":
		s.items = nil
		for word := range strings.SplitSeq(value, ",") {
			if word = strings.TrimSpace(word); word != "" {
				s.items = append(s.items, word)
			}
		}
		s.value = strings.Join(s.items, ", ")
	case tag == "Rating":
		stars, err := strconv.Atoi(value)
		if err != nil || stars < -1 || stars > 5 {
			return s, fmt.Errorf("a rating must be from 0 to 5, or -1 for a reject, not %q", value)
		}
		s.items[0] = strconv.Itoa(stars)
	case strings.Contains(string(tag), "Date"):
		date, zone, err := parseDate(value)
		if err != nil {
			return s, fmt.Errorf("%s must be a date and a time such as 2024:12:31 23:59:00, not %q", tag, value)
		}
		s.value, s.items[0], s.zone = date.Format(exifDate), date.Format(xmpDate)+zone, zone
	}
	return s, nil
}

// parseDate takes EXIF's form or XMP's. The zone is such as "+02:00", or empty.
func parseDate(value string) (date time.Time, zone string, err error) {
	day := min(len(value), len("2006:01:02T"))
	written := strings.NewReplacer("-", ":", "T", " ").Replace(value[:day]) + value[day:]
	if date, err = time.Parse(exifDate+"Z07:00", written); err == nil {
		return date, date.Format("-07:00"), nil
	}
	date, err = time.Parse(exifDate, strings.ReplaceAll(written, "-", ":"))
	return date, "", err
}

// With returns m with a tag in each of its homes, and no other value for it anywhere.
func (m Metadata) With(s Setting) Metadata {
	prefix, name, _ := strings.Cut(s.xmp, ":")
	names := strings.Join([]string{string(s.tag), s.exif, s.iptc, s.keyword, name, s.others}, " ")
	m.EXIF = s.inEXIF(m.EXIF, names)

	stale := func(p property) bool { return hasName(names, tagName(p)) }
	m.XMP, m.Extension = removeXMP(m.XMP, stale), removeXMP(m.Extension, stale)
	if name != "" {
		m.XMP = withList(m.XMP, equivalent{prefix: prefix, space: spaceOf(prefix), name: name, array: s.array}, s.items)
	}
	if s.tag == "Keywords" && s.value != "" { // the only place of that name in a format without IPTC
		m.XMP = withList(m.XMP, equivalent{prefix: "pdf", space: spacePDF, name: "Keywords"}, []string{s.value})
	}

	m.Texts = slices.DeleteFunc(slices.Clone(m.Texts), func(t Text) bool { return slices.ContainsFunc(strings.Fields(names), t.isNamed) })
	if s.keyword != "" && s.value != "" {
		m.Texts = append(m.Texts, Text{Keyword: s.keyword, Value: s.value})
	}
	if s.tag == CommentKeyword {
		m.Comments = s.items
	}
	return m.withIPTC(s.inIPTC(m.IPTC, names))
}

func spaceOf(prefix string) string {
	switch prefix {
	case "dc":
		return spaceDublinCore
	case "photoshop":
		return spacePhotoshop
	case "Iptc4xmpCore":
		return spaceIPTCCore
	case "xmpRights":
		return spaceBasic + "rights/"
	}
	return spaceBasic
}

// inEXIF writes texts in UTF-8, as most programs now do, though the standard asks for ASCII.
func (s Setting) inEXIF(data []byte, names string) []byte {
	tree := exif.Parse(data)
	for _, t := range &exifTags {
		if hasName(names, t.name) {
			tree.Remove(t.key)
		}
	}
	switch t, ok := findEXIFTag(s.exif); {
	case !ok || s.value == "":
	case t.style == userComment:
		tree.Set(t.key, ifd.Field{Type: ifd.Undefined, Data: encodeComment(s.value, tree.BigEndian())})
	default:
		tree.Set(t.key, ifd.Text(s.value))
	}
	if t, ok := findEXIFTag(s.offset); ok && s.zone != "" {
		tree.Set(t.key, ifd.Text(s.zone))
	}
	return tree.Bytes()
}

// inIPTC cuts each value to the length that the standard allows.
func (s Setting) inIPTC(data []byte, names string) []byte {
	var stale []byte
	var added []dataset
	for _, t := range &iptcTags {
		if hasName(names, t.name) {
			stale = append(stale, t.number)
		}
	}
	if t, ok := findIPTCTag(s.iptc); ok {
		for _, item := range s.items {
			added = append(added, newDataset(recordApplication, t.number, clipped(item, t.most)))
		}
	}
	return replaceIPTC(data, string(stale), added)
}

// WithDensity returns m with another density, which may be unknown, in EXIF and XMP too.
func (m Metadata) WithDensity(d Density) Metadata {
	tree := exif.Parse(m.EXIF)
	if m.Density = d; !d.Known() {
		tree.Remove(keyXResolution)
		tree.Remove(keyYResolution)
		tree.Remove(keyResolutionUnit)
	} else if !tree.Empty() {
		tree.SetDensity(d.X, d.Y)
	}
	correct := func(p property, value []byte) string {
		switch {
		case p.space != spaceTIFF || !strings.Contains(p.name, "Resolution"):
			return keep
		case !d.Known():
			return remove
		}
		return upright(0, 0, d)(p, value)
	}
	m.EXIF, m.XMP, m.Extension = tree.Bytes(), correctXMP(m.XMP, correct), correctXMP(m.Extension, correct)
	return m
}
