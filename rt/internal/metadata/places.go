package metadata

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/imagen2go/imagen2go/rt/internal/metadata/exif"
)

// This file is about what names a place in the picture: a face, a subject, a crop, or
// a panorama's part of its sphere. It follows a change of size, and goes when pixels move.

const (
	spaceRegions       = "http://www.metadataworkinggroup.com/schemas/regions/"
	spaceACDSee        = "http://ns.acdsee.com/regions/"
	spaceMicrosoft     = "http://ns.microsoft.com/photo/1.2/"
	spaceIPTCExtension = "http://iptc.org/std/Iptc4xmpExt/2008-02-29/"
	spaceDimensions    = "http://ns.adobe.com/xap/1.0/sType/Dimensions#"
	spacePanorama      = spaceGoogle + "1.0/panorama/"
	spaceCameraRaw     = "http://ns.adobe.com/camera-raw-settings/1.0/"
)

// A change is what has happened to the places in a picture.
type change int

const (
	unchanged change = iota
	scaled
	moved
)

func (m Metadata) changeTo(width, height int) change {
	switch {
	case m.Moved:
		return moved
	case m.Width != 0 && (m.Width != width || m.Height != height):
		return scaled
	}
	return unchanged
}

// HasPlaces reports whether anything may name a place in the picture.
func (m Metadata) HasPlaces() bool {
	return mentionsPlaces(m.XMP) || mentionsPlaces(m.Extension) || exif.Parse(m.EXIF).HasPlaces()
}

func mentionsPlaces(xmp []byte) bool {
	return slices.ContainsFunc([]string{"Region", "SubjectArea", "SubjectLocation", spacePanorama, spaceCameraRaw},
		func(sign string) bool { return bytes.Contains(xmp, []byte(sign)) })
}

// correctPlaces returns XMP that is true of a picture that now has the given size.
// The names in regions that have to go are kept as the persons shown, or as keywords.
func correctPlaces(xmp []byte, width, height int, c change) []byte {
	if c == unchanged || !mentionsPlaces(xmp) {
		return xmp
	}
	p := scanLeaves(xmp)
	var edits []edit
	var persons, keywords []string
	for _, q := range p.properties {
		switch {
		case !isRegions(q):
		case c == moved || p.inPixels(q):
			persons, keywords = p.appendNames(persons, keywords, q)
			edits = append(edits, edit{span: q.whole})
		default:
			edits = append(edits, p.appliedTo(q, width, height)...)
		}
	}
	panorama := p.scaledPanorama(width, height)
	if xmp = p.edited(edits); len(edits) > 0 && p.end > 0 {
		xmp = scan(xmp).tidied()
	}
	xmp = correctXMP(xmp, func(q property, value []byte) string {
		switch {
		case c == moved && isPlaced(q), q.space == spaceEXIF && (q.name == "SubjectArea" || q.name == "SubjectLocation"):
			return remove
		case q.space == spacePanorama:
			return panorama(q, value)
		}
		return keep
	})
	return withList(withList(xmp, personsShown, persons), keywordList, keywords)
}

var (
	personsShown = equivalent{prefix: "Iptc4xmpExt", space: spaceIPTCExtension, name: "PersonInImage", array: "Bag"}
	keywordList  = equivalent{prefix: "dc", space: spaceDublinCore, name: "subject", array: "Bag"}
)

func withList(xmp []byte, e equivalent, items []string) []byte {
	return supplement(xmp, []equivalent{e}, func(equivalent) []string { return union(nil, items) })
}

func isRegions(q property) bool {
	switch q.space + q.name {
	case spaceRegions + "Regions", spaceACDSee + "Regions", spaceMicrosoft + "RegionInfo", spaceIPTCExtension + "ImageRegion":
		return true
	}
	return false
}

// isPlaced reports whether a property is a panorama's geometry, or a raw converter's crop or local correction.
func isPlaced(q property) bool {
	has := func(parts ...string) bool {
		return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(q.name, part) })
	}
	return q.space == spacePanorama && !has("Date", "Software", "Count", "ExposureLock") ||
		q.space == spaceCameraRaw && !has("PostCrop") && has("Crop", "BasedCorrections", "Retouch", "RedEye")
}

// inPixels reports whether any region is measured in pixels, and not in parts of the whole.
func (p packet) inPixels(regions property) bool {
	return slices.ContainsFunc(p.within(regions), func(l leaf) bool {
		return (l.name == "rbUnit" || l.name == "unit" && l.space != spaceDimensions) && p.text(l.value) == "pixel"
	})
}

// appliedTo returns the edits that say which size of picture some regions are for.
func (p packet) appliedTo(regions property, width, height int) (edits []edit) {
	for _, l := range p.within(regions) {
		switch l.space + l.name {
		case spaceDimensions + "w":
			edits = append(edits, edit{l.value, strconv.Itoa(width)})
		case spaceDimensions + "h":
			edits = append(edits, edit{l.value, strconv.Itoa(height)})
		}
	}
	return edits
}

// appendNames sorts the names in some regions into those of persons and the rest.
func (p packet) appendNames(persons, others []string, regions property) (_, _ []string) {
	isFace := map[int]bool{}
	for _, l := range p.within(regions) {
		if l.name == "Type" && p.text(l.value) == "Face" {
			isFace[l.parent] = true
		}
	}
	for _, l := range p.within(regions) {
		switch name := strings.TrimSpace(unescaped(p.text(l.value))); {
		case name == "":
		case l.name == "PersonDisplayName", l.name == "PersonName", l.name == personsShown.name, l.name == "Name" && isFace[l.parent]:
			persons = append(persons, name)
		case l.name == "Name":
			others = append(others, name)
		}
	}
	return persons, others
}

// scaledPanorama is the correction for a panorama's lengths, which are all in the picture's own pixels.
func (p packet) scaledPanorama(width, height int) correction {
	factor := func(side int, name string) float64 {
		q, _ := p.property(spacePanorama, name)
		old, _ := strconv.ParseFloat(p.text(q.value), 64)
		return float64(side) / old
	}
	across, down := factor(width, "CroppedAreaImageWidthPixels"), factor(height, "CroppedAreaImageHeightPixels")
	return func(q property, value []byte) string {
		if !strings.HasSuffix(q.name, "Pixels") && !strings.HasPrefix(q.name, "LargestValidInteriorRect") {
			return keep
		}
		length, err := strconv.ParseFloat(string(value), 64)
		if strings.Contains(q.name, "Width") || strings.Contains(q.name, "Left") {
			length *= across
		} else {
			length *= down
		}
		if err != nil || !(math.Abs(length) < math.MaxInt32) { // the old size may be missing
			return remove
		}
		return strconv.Itoa(int(math.Round(length)))
	}
}
