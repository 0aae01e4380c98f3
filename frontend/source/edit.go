package source

import (
	"bytes"
	"errors"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"

	"github.com/imagen2go/imagen2go/rt/charset"
)

// An Edit replaces some of a file's text.
type Edit struct {
	Span Span
	Text string
}

// Start returns the offset at which the script starts, which is after a "#!" line.
func (f *File) Start() int {
	if c := f.cursor(); c.shebang {
		return 1
	}
	return 0
}

// Edited returns the text after some edits, which must be in order and apart.
func (f *File) Edited(edits []Edit) string {
	var text strings.Builder
	done := int32(0)
	for _, e := range edits {
		text.WriteString(f.Text[done:e.Span.Start])
		text.WriteString(e.Text)
		done = e.Span.End
	}
	return text.String() + f.Text[done:]
}

// Rewrite is Edited for the file as it is stored. New text gets the file's
// encoding and its first line's end. Every other byte stays, even one that the
// encoding cannot read.
func (f *File) Rewrite(edits []Edit) ([]byte, error) {
	c := f.cursor()
	lineEnd, done := c.firstLineEnd(), 0
	var data []byte
	for _, e := range edits {
		data = append(data, f.data[done:c.seek(e.Span.Start)]...)
		data = append(data, c.encode(strings.ReplaceAll(e.Text, "\n", lineEnd))...)
		done = c.seek(e.Span.End)
	}
	data = append(data, f.data[done:]...)
	if text, _ := decode(data); text != f.Edited(edits) {
		return nil, errors.New("its encoding is too irregular to be kept: save it as UTF-8")
	}
	return data, nil
}

// A cursor moves through a file's text and its stored bytes together.
type cursor struct {
	*File
	encoding encoding.Encoding
	unit     int // the bytes of an ASCII character
	lineEnds [][]byte
	shebang  bool
	offset   int // in the text
	stored   int // in the bytes
}

var lineEndForms = []string{"\r\r\n", "\r\n", "\r", "\n"}

func (f *File) cursor() *cursor {
	c := &cursor{File: f, encoding: charset.Detect(f.data)}
	c.unit = len(c.encode(" "))
	for _, form := range lineEndForms {
		c.lineEnds = append(c.lineEnds, c.encode(form))
	}
	for mark := c.encode("\ufeff"); len(mark) > 0 && bytes.HasPrefix(c.rest(), mark); {
		c.stored += len(mark)
	}
	if c.shebang = bytes.HasPrefix(c.rest(), c.encode("#!")); c.shebang {
		c.skipLine()
	}
	return c
}

// encode returns nothing for text that the encoding lacks.
func (c *cursor) encode(text string) []byte {
	data, _ := c.encoding.NewEncoder().Bytes([]byte(text))
	return data
}

func (c *cursor) rest() []byte { return c.data[min(c.stored, len(c.data)):] }

// lineEnd returns the number of the form that is next, or -1.
func (c *cursor) lineEnd() int {
	for i, end := range c.lineEnds {
		if bytes.HasPrefix(c.rest(), end) {
			return i
		}
	}
	return -1
}

func (c *cursor) skipLine() {
	for c.stored < len(c.data) && c.lineEnd() < 0 {
		c.stored += c.unit
	}
}

func (c cursor) firstLineEnd() string {
	if c.skipLine(); c.lineEnd() < 0 {
		return "\n"
	}
	return lineEndForms[c.lineEnd()]
}

// seek moves on to an offset in the text, and returns where that is stored.
func (c *cursor) seek(offset int32) int {
	for c.offset < int(offset) {
		char, size := utf8.DecodeRuneInString(c.Text[c.offset:])
		c.offset, c.stored = c.offset+size, c.stored+c.width(char)
	}
	return min(c.stored, len(c.data))
}

// width returns how many bytes the next character is stored in.
func (c *cursor) width(char rune) int {
	switch {
	case char == '\n' && c.lineEnd() >= 0:
		return len(c.lineEnds[c.lineEnd()])
	case c.encoding == unicode.UTF8:
		_, size := utf8.DecodeRune(c.rest())
		return size
	case c.unit == 2:
		return 2 * utf16.RuneLen(char)
	}
	return c.unit
}
