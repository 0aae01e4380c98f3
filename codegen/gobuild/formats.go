package gobuild

import (
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/rt/option"
)

// Formats lists the image formats to link into a program. Nil stands for all.
type Formats []option.Format

// AllFormats are those that a program has unless some are left out.
var AllFormats = Formats{option.JPEG, option.PNG, option.GIF, option.WebP, option.BMP, option.TIFF, option.ICO, option.PDF}

// ParseFormats reads a list such as "jpeg,png".
func ParseFormats(list string) (Formats, error) {
	var formats Formats
	for name := range strings.SplitSeq(list, ",") {
		format, err := option.ParseFormat(strings.TrimSpace(name))
		if err != nil {
			return nil, err
		}
		formats = append(formats, format)
	}
	return formats, nil
}

// Has reports whether a format is linked in.
func (f Formats) Has(format option.Format) bool { return f == nil || slices.Contains(f, format) }

// flags tells the go command which codecs to leave out.
func (f Formats) flags() []string {
	var tags []string
	for _, format := range AllFormats {
		if !f.Has(format) {
			tags = append(tags, "imagen_no_"+strings.ToLower(string(format)))
		}
	}
	if tags == nil {
		return nil
	}
	return []string{"-tags=" + strings.Join(tags, ",")}
}
