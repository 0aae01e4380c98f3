package pdf

import (
	"fmt"
	"strings"
	"unicode/utf16"

	"github.com/imagen2go/imagen2go/rt/internal/metadata"
)

// addXMP returns the catalogue's entry for a packet, or "".
func (d *document) addXMP(m metadata.Metadata) string {
	packet := m.WithoutIPTC().WithoutTexts().WithWrapper().XMP
	if len(packet) == 0 {
		return ""
	}
	return "/Metadata " + d.addBytes("/Type/Metadata/Subtype/XML", packet).String()
}

// addInfo adds what viewers show of a document, if there is any.
func (d *document) addInfo(m metadata.Metadata) reference {
	var entries string
	for _, field := range [...][2]string{{"Title", "Title"}, {"Author", "Artist"}, {"Subject", "Description"}} {
		if value := m.Tag(field[1]); value != "" {
			entries += "/" + field[0] + text(value)
		}
	}
	if entries == "" {
		return 0
	}
	return d.add(entries)
}

// text returns a string in hexadecimal UTF-16, in which no character means anything to a parser.
func text(s string) string {
	var digits strings.Builder
	for _, unit := range utf16.Encode([]rune("\ufeff" + s)) {
		fmt.Fprintf(&digits, "%04X", unit)
	}
	return "<" + digits.String() + ">"
}
