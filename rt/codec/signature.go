package codec

import (
	"bytes"
	"encoding/binary"
	"slices"

	"github.com/imagen2go/imagen2go/rt/option"
)

// holds reports whether data has one of the marks at an offset.
func holds(data []byte, at int, marks ...string) bool {
	rest := data[min(at, len(data)):]
	return slices.ContainsFunc(marks, func(mark string) bool { return bytes.HasPrefix(rest, []byte(mark)) })
}

func isWebP(data []byte) bool { return holds(data, 0, "RIFF") && holds(data, 8, "WEBP") }

// longestSignature is as far into a file as its format is looked for.
const longestSignature = 8 << 10

// knownFormat names a file's format without the help of its codec, or returns "".
func knownFormat(data []byte) option.Format {
	switch {
	case holds(data, 0, "\xff\xd8\xff"):
		return option.JPEG
	case holds(data, 0, "\x89PNG\r\n\x1a\n"):
		return option.PNG
	case holds(data, 0, "GIF8"):
		return option.GIF
	case isWebP(data):
		return option.WebP
	case holds(data, 0, "BM") && (len(data) < 18 || holds(data, 16, "\x00\x00")): // which text would not
		return option.BMP
	case holds(data, 0, "II*\x00", "MM\x00*", "II+\x00", "MM\x00+"):
		return option.TIFF
	case holds(data, 0, "\x00\x00\x01\x00", "\x00\x00\x02\x00") && holds(data, 5, "\x00") && data[4] > 0: // or a cursor
		return option.ICO
	}
	return ""
}

// foreignFormat names a well-known format that no program reads, or returns "".
func foreignFormat(data []byte) string {
	switch {
	case hasBrand(data, "avif", "avis"):
		return "AVIF"
	case hasBrand(data, "heic", "heix", "heim", "heis", "hevc", "hevx", "mif1", "msf1"):
		return "HEIC"
	case holds(data, 0, "\xff\x0a", "\x00\x00\x00\x0cJXL "):
		return "JPEG XL"
	case holds(data, 0, "\xff\x4f\xff\x51", "\x00\x00\x00\x0cjP  "):
		return "JPEG 2000"
	case holds(data, 0, "8BPS"):
		return "PSD"
	case bytes.Contains(data[:min(len(data), 1024)], []byte("%PDF-")):
		return "PDF"
	case isSVG(data):
		return "SVG"
	}
	return ""
}

// hasBrand reports whether an ISO media file claims one of the brands.
func hasBrand(data []byte, brands ...string) bool {
	if !holds(data, 4, "ftyp") {
		return false
	}
	for at := 8; at < int(min(binary.BigEndian.Uint32(data), 256)); at += 4 {
		if holds(data, at, brands...) {
			return true
		}
	}
	return false
}

func isSVG(data []byte) bool {
	text := bytes.TrimLeft(data, "\ufeff \t\r\n")
	before, _, found := bytes.Cut(text, []byte("<svg"))
	return found && text[0] == '<' && !bytes.Contains(bytes.ToLower(before), []byte("<html"))
}
