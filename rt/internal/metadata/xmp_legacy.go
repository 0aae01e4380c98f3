package metadata

import (
	"fmt"
	"strings"
)

// XMP has a property for most of what IPTC and PNG's texts say. So a format that holds
// XMP and not those can still keep a caption or a copyright.

const (
	spaceDublinCore = "http://purl.org/dc/elements/1.1/"
	spaceIPTCCore   = "http://iptc.org/std/Iptc4xmpCore/1.0/xmlns/"

	packetHeader  = "<?xpacket begin=\"\ufeff\" id=\"W5M0MpCehiHzreSzNTczkc9d\"?>\n"
	packetTrailer = "\n<?xpacket end=\"w\"?>"

	emptyPacket = packetHeader +
		`<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="` + spaceRDF + "\">\n" +
		"</rdf:RDF></x:xmpmeta>" + packetTrailer
)

// An equivalent is a property that says the same as an IPTC dataset or a PNG text.
type equivalent struct {
	dataset             byte // in the application record
	keyword             string
	prefix, space, name string
	array               string // RDF's kind, or empty for one value
}

var equivalents = [...]equivalent{
	{5, "Title", "dc", spaceDublinCore, "title", "Alt"},
	{25, "", "dc", spaceDublinCore, "subject", "Bag"},
	{80, "Author", "dc", spaceDublinCore, "creator", "Seq"},
	{116, "Copyright", "dc", spaceDublinCore, "rights", "Alt"},
	{120, "Description", "dc", spaceDublinCore, "description", "Alt"},
	{10, "", "photoshop", spacePhotoshop, "Urgency", ""},
	{15, "", "photoshop", spacePhotoshop, "Category", ""},
	{20, "", "photoshop", spacePhotoshop, "SupplementalCategories", "Bag"},
	{40, "", "photoshop", spacePhotoshop, "Instructions", ""},
	{datasetDate, "", "photoshop", spacePhotoshop, "DateCreated", ""},
	{85, "", "photoshop", spacePhotoshop, "AuthorsPosition", ""},
	{90, "", "photoshop", spacePhotoshop, "City", ""},
	{95, "", "photoshop", spacePhotoshop, "State", ""},
	{101, "", "photoshop", spacePhotoshop, "Country", ""},
	{103, "", "photoshop", spacePhotoshop, "TransmissionReference", ""},
	{105, "", "photoshop", spacePhotoshop, "Headline", ""},
	{110, "", "photoshop", spacePhotoshop, "Credit", ""},
	{115, "", "photoshop", spacePhotoshop, "Source", ""},
	{122, "", "photoshop", spacePhotoshop, "CaptionWriter", ""},
	{92, "", "Iptc4xmpCore", spaceIPTCCore, "Location", ""},
	{100, "", "Iptc4xmpCore", spaceIPTCCore, "CountryCode", ""},
}

// WithoutIPTC is for a format that cannot hold IPTC. What only that says goes in the XMP.
func (m Metadata) WithoutIPTC() Metadata {
	if len(m.IPTC) > 0 {
		m.XMP = supplement(m.XMP, equivalents[:], func(e equivalent) []string { return iptcValues(m.IPTC, e.dataset) })
	}
	m.IPTC, m.Resources = nil, nil
	return m
}

// WithoutTexts is for a format other than PNG. A title, author, copyright or description
// goes in the XMP, and a comment in a named language joins the other comments.
func (m Metadata) WithoutTexts() Metadata {
	if len(m.Texts) > 0 {
		m.XMP = supplement(m.XMP, equivalents[:], func(e equivalent) []string { return m.textValues(e.keyword) })
		m.Comments = append(m.textValues(CommentKeyword), m.Comments...)
	}
	m.Texts = nil
	return m
}

// supplement adds the properties that a packet lacks, and the items that its lists lack.
func supplement(xmp []byte, wanted []equivalent, values func(equivalent) []string) []byte {
	p := scanLeaves(xmp)
	if len(xmp) == 0 {
		p = scan([]byte(emptyPacket))
	}
	var edits []edit
	var added strings.Builder
	for _, e := range wanted {
		list := values(e)
		if old, ok := p.property(e.space, e.name); ok {
			items := p.items(old)
			if list = union(items, list); len(list) == len(items) || e.array != "Bag" && e.array != "Seq" {
				continue
			}
			edits = append(edits, edit{span: old.whole})
		}
		if len(list) > 0 {
			fmt.Fprintf(&added, "\n<%s:%s xmlns:%[1]s=%[3]q>%s</%[1]s:%[2]s>", e.prefix, e.name, e.space, e.content(list))
		}
	}
	if added.Len() == 0 || p.end == 0 {
		return xmp
	}
	return p.edited(append(edits, edit{span{p.end, p.end}, p.describe(added.String())}))
}

// union returns a list with the items of another that it lacks. IPTC cuts a name at
// 32 bytes and a keyword at 64, and such a stump is nothing new.
func union(list, more []string) []string {
	has := map[string]bool{}
	for _, item := range list {
		has[item], has[item[:min(len(item), 32)]], has[item[:min(len(item), 64)]] = true, true, true
		has[clipped(item, 32)], has[clipped(item, 64)] = true, true
	}
	for _, item := range more {
		if !has[item] {
			list, has[item] = append(list, item), true
		}
	}
	return list
}

func (e equivalent) content(values []string) string {
	switch e.array {
	case "":
		return escaped(values[0])
	case "Alt":
		return `<rdf:Alt><rdf:li xml:lang="x-default">` + escaped(values[0]) + "</rdf:li></rdf:Alt>"
	}
	var items strings.Builder
	for _, value := range values {
		items.WriteString("<rdf:li>" + escaped(value) + "</rdf:li>")
	}
	return "<rdf:" + e.array + ">" + items.String() + "</rdf:" + e.array + ">"
}
