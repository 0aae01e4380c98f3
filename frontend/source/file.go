// Package source reads scripts, and holds what points into them: spans,
// comments and diagnostics.
package source

import (
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"
)

// A File is a script in UTF-8 with "\n" line ends, however it was stored.
type File struct {
	Path  string // as the user would write it
	Name  string // from the main script's folder, with slashes: the same on every machine
	Text  string
	lines []int  // the offset at which each line starts
	data  []byte // as it is stored
	guess bool   // the encoding is in doubt
}

// NewFile decodes the bytes of a script.
func NewFile(path string, data []byte) *File {
	f := &File{Path: path, Name: filepath.Base(path), lines: []int{0}, data: data}
	f.Text, f.guess = decode(data)
	for offset := range len(f.Text) {
		if f.Text[offset] == '\n' {
			f.lines = append(f.lines, offset+1)
		}
	}
	return f
}

// Stored returns the bytes that the file was made from.
func (f *File) Stored() []byte { return f.data }

// Span returns the span between two byte offsets.
func (f *File) Span(start, end int) Span { return Span{f, int32(start), int32(end)} }

// A Span is a range of bytes in a file. The zero Span is nowhere.
type Span struct {
	File       *File
	Start, End int32
}

// To extends s to the end of last. An include can put the two in different
// files, and then s has to do.
func (s Span) To(last Span) Span {
	if s.File == last.File && last.End > s.End {
		s.End = last.End
	}
	return s
}

// After returns the empty span at the end of s.
func (s Span) After() Span { return Span{s.File, s.End, s.End} }

// Touches reports whether other starts inside s, or at its end.
func (s Span) Touches(other Span) bool {
	return s.File == other.File && s.Start <= other.Start && other.Start <= s.End
}

// Covers reports whether other lies wholly inside s.
func (s Span) Covers(other Span) bool { return s.Touches(other) && other.End <= s.End }

// Brief returns the span's text, or the stand-in if that is too long for a hint.
func (s Span) Brief(standIn string) string {
	if text := s.Text(); len(text) <= 60 && !strings.Contains(text, "\n") {
		return text
	}
	return standIn
}

// Indent returns the space that opens the line on which the span starts.
func (s Span) Indent() string {
	line := s.File.Text[s.File.lines[s.Line()-1]:]
	return line[:len(line)-len(strings.TrimLeft(line, " \t\u00a0"))]
}

// Text returns what the span covers.
func (s Span) Text() string { return s.File.Text[s.Start:s.End] }

// Line returns the line on which the span starts, from 1, or 0 for nowhere.
func (s Span) Line() int {
	if s.File == nil {
		return 0
	}
	index, found := slices.BinarySearch(s.File.lines, int(s.Start))
	if found {
		index++
	}
	return index
}

// Column returns the character at which the span starts in its line, from 1.
func (s Span) Column() int {
	before, _, _ := s.split()
	return utf8.RuneCountInString(before) + 1
}

// split cuts the span's first line into the parts before, in and after it.
func (s Span) split() (before, within, after string) {
	text := s.File.Text
	rest, _, _ := strings.Cut(text[s.Start:], "\n")
	length := min(len(rest), int(s.End-s.Start))
	return text[s.File.lines[s.Line()-1]:s.Start], rest[:length], rest[length:]
}
