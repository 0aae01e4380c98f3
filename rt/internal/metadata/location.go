package metadata

import (
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/rt/internal/metadata/exif"
)

// WithoutLocation returns m without where the picture was taken. The names of the street,
// the city and the country go with the coordinates, since programs derive them from those.
func (m Metadata) WithoutLocation() Metadata {
	m.Unlocated = true
	m.EXIF = exif.Parse(m.EXIF).BytesWithoutLocation()
	m.XMP, m.Extension = xmpWithoutLocation(m.XMP), xmpWithoutLocation(m.Extension)
	m.Texts = slices.DeleteFunc(slices.Clone(m.Texts), func(t Text) bool {
		name := t.Keyword[strings.LastIndexByte(t.Keyword, ':')+1:]
		return isCoordinate(name) || isPlaceName(name)
	})
	const placeNames = "\x1a\x1b\x5a\x5c\x5f\x64\x65" // two for the content, then the city, the spot, the state and two for the country
	return m.withIPTC(replaceIPTC(m.IPTC, placeNames, nil))
}

// xmpWithoutLocation also removes each structure that has coordinates anywhere inside it.
func xmpWithoutLocation(xmp []byte) []byte {
	p := scanLeaves(xmp)
	return removeXMP(xmp, func(q property) bool {
		return isCoordinate(q.name) || isPlaceName(q.name) || q.space == spaceDarwinCore && q.name == "dctermsLocation" ||
			slices.ContainsFunc(p.within(q), func(l leaf) bool { return isCoordinate(l.name) })
	})
}

const spaceDarwinCore = "http://rs.tdwg.org/dwc/index.htm"

// isCoordinate goes by the name alone, since each maker of drones has a namespace of its own.
func isCoordinate(name string) bool {
	name = strings.ToLower(name)
	return name == "lat" || name == "lon" ||
		slices.ContainsFunc([]string{"gps", "latitude", "longitude", "longtitude", "altitude", "targetlat", "targetlon"},
			func(part string) bool { return strings.Contains(name, part) })
}

func isPlaceName(name string) bool {
	return hasName("City State Country CountryCode Location Sublocation LocationCreated LocationShown", name)
}
