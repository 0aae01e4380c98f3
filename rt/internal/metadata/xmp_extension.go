package metadata

import (
	"slices"
	"strings"
)

// A JPEG segment holds under 64 KB of XMP. The properties that do not fit go in a
// second packet, the extension, which the first names by its digest.

// mergeXMP returns one packet with the properties of both. The first wins where both have one.
func mergeXMP(standard, extension []byte) []byte {
	if len(extension) == 0 {
		return standard
	}
	first, present := scan(standard), map[string]bool{}
	for _, p := range first.properties {
		present[p.space+p.name] = true
	}
	second := scan(correctXMP(extension, func(p property, _ []byte) string {
		if present[p.space+p.name] {
			return remove
		}
		return keep
	}))
	switch {
	case second.end == 0 || len(second.properties) == 0:
		return standard
	case first.end == 0:
		return second.data
	}
	// A description takes along the declarations that it would no longer inherit.
	needed := slices.DeleteFunc(slices.Clone(second.inherited), func(d *declaration) bool {
		same := lookUp(first.inherited, d.prefix)
		return same != nil && same.space == d.space || lookUp(second.inherited, d.prefix) != d
	})
	var moved strings.Builder
	for _, d := range second.descriptions {
		moved.Write(second.data[d.whole.from:d.afterName])
		for _, outer := range needed {
			if lookUp(d.declared, outer.prefix) == nil {
				moved.WriteString(second.text(outer.whole))
			}
		}
		if moved.Write(second.data[d.afterName:d.whole.to]); moved.Len() > 2*len(extension)+mostRepeated {
			return standard
		}
	}
	return first.with(moved.String())
}

// mostRepeated bounds the bytes by which repeating declarations may swell a packet.
const mostRepeated = 1 << 20

// with returns a whole packet's data with more descriptions.
func (p packet) with(descriptions string) []byte {
	return p.edited([]edit{{span{p.end, p.end}, descriptions}})
}

// describe returns a description for the packet, whose content declares its own namespaces.
func (p packet) describe(content string) string {
	about := strings.ReplaceAll(p.text(p.about), `"`, "&quot;")
	return `<rdf:Description xmlns:rdf="` + spaceRDF + `" rdf:about="` + about + `">` + content + "</rdf:Description>\n"
}

// SplitXMP returns a standard packet of at most so many bytes, and an extension and
// its name if one is needed. The standard packet is nil if the XMP cannot be split.
func (m Metadata) SplitXMP(most int) (standard, extension []byte, guid string) {
	whole := mergeXMP(m.XMP, m.Extension)
	if len(whole) <= most {
		return whole, nil, ""
	}
	p := scan(whole)
	if p.end == 0 {
		return nil, nil, ""
	}
	note := func(guid string) string {
		return p.describe(`<xmpNote:HasExtendedXMP xmlns:xmpNote="` + spaceNote + `">` + guid + "</xmpNote:HasExtendedXMP>")
	}
	size := func(q property) int { return q.whole.to - q.whole.from }
	slices.SortStableFunc(p.properties, func(a, b property) int { return size(b) - size(a) })
	var moved, stayed []edit
	excess := len(whole) + len(note(hexDigest(nil))) - most
	for _, q := range p.properties {
		switch gone := (edit{span: q.whole}); {
		case q.space == spaceNote:
			moved, stayed = append(moved, gone), append(stayed, gone)
		case excess > 0:
			moved, excess = append(moved, gone), excess-size(q)
		default:
			stayed = append(stayed, gone)
		}
	}
	if excess > 0 {
		return nil, nil, ""
	}
	wrapper := []edit{{span: span{0, p.root.from}}, {span: span{p.root.to, len(whole)}}}
	extension = scan(p.edited(append(stayed, wrapper...))).tidied()
	guid = hexDigest(extension)
	return scan(scan(p.edited(moved)).tidied()).with(note(guid)), extension, guid
}

// ExtensionName returns the name of the extension that the standard packet asks for, or "".
func (m Metadata) ExtensionName() string {
	p := scan(m.XMP)
	for _, q := range p.properties {
		if q.space == spaceNote && q.name == "HasExtendedXMP" {
			return strings.TrimSpace(p.text(q.value))
		}
	}
	return ""
}
