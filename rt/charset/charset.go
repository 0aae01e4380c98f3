// Package charset decodes text files as people save them. The compiler reads scripts
// with it, and the runtime reads the files of ReadText and ReadColumn.
package charset

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Decode returns a file's text as UTF-8, with no byte-order mark and with \n to end its
// lines. The text is a guess if it is not Unicode and does not look Western.
func Decode(data []byte) (text string, guess bool) {
	enc := Detect(data)
	guess = enc == charmap.Windows1252 && foreignWord(data)
	if enc == unicode.UTF8 {
		data = mendUTF8(data)
	} else {
		// These decoders replace what they cannot read; they do not fail.
		data, _ = enc.NewDecoder().Bytes(data)
	}
	text = strings.TrimLeft(string(data), "\ufeff")
	// "\r\r\n" is what a second conversion to Windows line ends leaves.
	for _, end := range []string{"\r\r\n", "\r\n", "\r"} {
		text = strings.ReplaceAll(text, end, "\n")
	}
	return text, guess
}

// Detect returns the encoding of a file.
func Detect(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	// Without a mark, UTF-16 shows in the zero byte of the first character,
	// which is ASCII in any script and in most other files.
	zeroAt := func(i int) bool { return len(data) >= 2 && data[i] == 0 && data[1-i] != 0 }
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), zeroAt(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), zeroAt(0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case starts("\xef\xbb\xbf"), utf8.Valid(data), mostlyUTF8(data):
		return unicode.UTF8
	}
	return charmap.Windows1252
}

// mostlyUTF8 recognises a UTF-8 file into which a few other bytes were pasted.
func mostlyUTF8(data []byte) bool {
	lead := 0
	for _, c := range string(data) {
		if c == utf8.RuneError {
			lead--
		} else if c >= utf8.RuneSelf {
			lead++
		}
	}
	return lead > 0
}

// mendUTF8 reads those bytes as Windows-1252.
func mendUTF8(data []byte) []byte {
	if utf8.Valid(data) {
		return data
	}
	var mended []byte
	for len(data) > 0 {
		c, size := utf8.DecodeRune(data)
		if c == utf8.RuneError && size == 1 {
			c = charmap.Windows1252.DecodeByte(data[0])
		}
		mended, data = utf8.AppendRune(mended, c), data[size:]
	}
	return mended
}

// foreignWord looks for four bytes in a row that are not ASCII. Western text
// has its accents singly; Cyrillic and East Asian code pages have such runs.
func foreignWord(data []byte) bool {
	run := 0
	for _, b := range data {
		if run++; b < utf8.RuneSelf {
			run = 0
		}
		if run == 4 {
			return true
		}
	}
	return false
}
