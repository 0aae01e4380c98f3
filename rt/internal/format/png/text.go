package png

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"hash/adler32"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/imagen2go/imagen2go/rt/internal/deflate"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
)

// readText reads a tEXt, zTXt or iTXt chunk, whose value may inflate to so many bytes.
func readText(kind string, body []byte, most int) (t metadata.Text, ok bool) {
	field := func() (text []byte) {
		text, body, ok = bytes.Cut(body, []byte{0})
		return text
	}
	t.Keyword = metadata.DecodeText(field())
	switch {
	case kind == "tEXt":
	case len(body) < 2:
		return t, false
	case kind == "zTXt":
		t.Compressed, body = true, body[1:]
	default:
		t.Compressed, body = body[0] != 0, body[2:]
		t.Language, t.Translation = string(field()), metadata.DecodeText(field())
	}
	if ok && t.Compressed {
		body, ok = inflateUpTo(body, most)
	}
	t.Value = metadata.DecodeText(body)
	return t, ok && t.Keyword != ""
}

// inflateUpTo returns what it has inflated, and whether that is all of a sound zlib stream of at most so many bytes.
func inflateUpTo(packed []byte, most int) (data []byte, ok bool) {
	if most <= 0 {
		return nil, false
	}
	reader, err := zlib.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, false
	}
	data, err = io.ReadAll(io.LimitReader(reader, int64(most)+1))
	return data, err == nil && len(data) <= most
}

// appendText appends the simplest kind of chunk that holds a text.
func appendText(out []byte, t metadata.Text) []byte {
	keyword, _ := inLatin1(t.Keyword)
	value, plain := inLatin1(t.Value)
	kind, head := "tEXt", ""
	switch {
	case !plain || t.Language != "" || t.Translation != "" || t.Keyword == xmpKeyword:
		flag := "\x00"
		if t.Compressed {
			flag = "\x01"
		}
		kind, head, value = "iTXt", flag+"\x00"+t.Language+"\x00"+t.Translation+"\x00", []byte(t.Value)
	case t.Compressed:
		kind, head = "zTXt", "\x00"
	}
	if t.Compressed {
		packed := new(deflate.Compressor).Append([]byte(zlibHeader), value, 1, deflate.Graphics, true)
		value = binary.BigEndian.AppendUint32(packed, adler32.Checksum(value))
	}
	return appendChunk(out, kind, slices.Concat(keyword, []byte("\x00"+head), value))
}

// inLatin1 returns a text in Latin-1, or as it is if it would not be read back the same.
func inLatin1(text string) (data []byte, ok bool) {
	for _, r := range text {
		data = append(data, byte(r))
	}
	if len(data) < len(text) && (utf8.Valid(data) || metadata.DecodeText(data) != text) {
		return []byte(text), false
	}
	return data, true
}

// A raw profile is ImageMagick's way to put bytes in a text: a name, a size, and lines of hexadecimal.
const rawKeyword = "Raw profile type "

// readRaw returns the bytes of a raw profile, or nil.
func readRaw(value string) []byte {
	_, value, _ = strings.Cut(strings.TrimPrefix(value, "\n"), "\n")
	_, value, _ = strings.Cut(value, "\n")
	digits := slices.DeleteFunc([]byte(value), func(b byte) bool { return b <= ' ' })
	data, err := hex.AppendDecode(nil, digits)
	if err != nil {
		return nil
	}
	return data
}

func rawText(name string, data []byte) metadata.Text {
	value := fmt.Appendf(nil, "\n%s\n%8d\n", name, len(data))
	for line := range slices.Chunk(data, 36) {
		value = append(hex.AppendEncode(value, line), '\n')
	}
	return metadata.Text{Keyword: rawKeyword + name, Value: string(value), Compressed: len(value) <= mostCompressed}
}

// Pillow refuses a whole file if one text inflates to more than this.
const mostCompressed = 1 << 20
