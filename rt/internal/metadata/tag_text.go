package metadata

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// hasName reports whether a name is among some that have spaces between, in any letter case.
func hasName(names, name string) bool {
	return slices.ContainsFunc(strings.Fields(names), func(n string) bool { return strings.EqualFold(n, name) })
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf })
}

// decodeWestern is DecodeText with the signs that Windows puts among Latin-1's controls.
func decodeWestern(data []byte) string {
	if utf8.Valid(data) {
		return string(data)
	}
	signs := []rune("€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ")
	return strings.Map(func(r rune) rune {
		if 0x80 <= r && r < 0xa0 {
			return signs[r-0x80]
		}
		return r
	}, DecodeText(data))
}

// decodeUTF16 reads up to a zero. A byte-order mark overrules the given order.
func decodeUTF16(data []byte, bigEndian bool) string {
	var units []uint16
	for ; len(data) >= 2 && data[0]|data[1] != 0; data = data[2:] {
		unit := uint16(data[1])<<8 | uint16(data[0])
		if bigEndian {
			unit = unit<<8 | unit>>8
		}
		switch unit {
		case 0xfeff:
		case 0xfffe:
			bigEndian = !bigEndian
		default:
			units = append(units, unit)
		}
	}
	return string(utf16.Decode(units))
}

// EXIF's UserComment starts with the name of its encoding.
const commentASCII, commentUnicode = "ASCII\x00\x00\x00", "UNICODE\x00"

func decodeComment(data []byte, bigEndian bool) string {
	if text, ok := bytes.CutPrefix(data, []byte(commentUnicode)); ok {
		// Not all writers follow the EXIF's order, but Latin letters show which they took.
		var zeros [2]int
		for i, b := range text {
			if b == 0 {
				zeros[i%2]++
			}
		}
		if lean := zeros[0] - zeros[1]; 4*max(lean, -lean) > len(bytes.TrimRight(text, "\x00")) {
			bigEndian = lean > 0
		}
		return decodeUTF16(text, bigEndian)
	}
	text, _, _ := bytes.Cut(data[min(len(commentASCII), len(data)):], []byte{0})
	return decodeWestern(text)
}

func encodeComment(text string, bigEndian bool) []byte {
	if isASCII(text) {
		return []byte(commentASCII + text)
	}
	data := []byte(commentUnicode)
	for _, unit := range utf16.Encode([]rune(text)) {
		if bigEndian {
			unit = unit<<8 | unit>>8
		}
		data = append(data, byte(unit), byte(unit>>8))
	}
	return data
}
