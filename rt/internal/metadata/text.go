package metadata

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// A Text is one of a PNG file's, in UTF-8.
type Text struct {
	Keyword, Value        string
	Language, Translation string // of the value, and of the keyword into that language
	Compressed            bool
}

// CommentKeyword is that of a text that other formats call a comment.
const CommentKeyword = "Comment"

// DecodeText reads UTF-8, or else Latin-1. Files have either, whatever they declare.
func DecodeText(data []byte) string {
	if utf8.Valid(data) {
		return string(data)
	}
	var text strings.Builder
	for _, b := range data {
		text.WriteRune(rune(b))
	}
	return text.String()
}

// clipped returns as many whole characters of a text as fit in so many bytes.
func clipped(text string, most int) string {
	for 0 < most && most < len(text) && !utf8.RuneStart(text[most]) {
		most--
	}
	return text[:min(len(text), most)]
}

func (m Metadata) textValues(keyword string) (values []string) {
	for _, t := range m.Texts {
		if t.Value != "" && strings.EqualFold(t.Keyword, keyword) {
			values = append(values, t.Value)
		}
	}
	return values
}

// refreshTexts drops the copies that ImageMagick makes of fields that an edit changes.
func refreshTexts(texts []Text) []Text {
	return slices.DeleteFunc(slices.Clone(texts), func(t Text) bool {
		space, name, _ := strings.Cut(t.Keyword, ":")
		switch name {
		case "Orientation", "ImageWidth", "ImageLength", "PixelXDimension", "PixelYDimension", "ExifImageWidth", "ExifImageLength",
			"XResolution", "YResolution", "ResolutionUnit", "ColorSpace":
			return space == "exif" || space == "tiff"
		}
		return space == "exif" && strings.HasPrefix(name, "thumbnail:")
	})
}
