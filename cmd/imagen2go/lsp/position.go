package lsp

import (
	"path/filepath"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/imagen2go/imagen2go/frontend/source"
)

// An encoding is the unit in which a position counts characters.
type encoding string

const (
	inUTF8  encoding = "utf-8"
	inUTF16 encoding = "utf-16"
	inUTF32 encoding = "utf-32"
)

func (e encoding) units(c rune) int {
	switch e {
	case inUTF8:
		return utf8.RuneLen(c)
	case inUTF16:
		return utf16.RuneLen(c)
	}
	return 1
}

func (e encoding) length(text string) (n int) {
	for _, c := range text {
		n += e.units(c)
	}
	return n
}

// offset finds a position in text with any line ends. One that is beyond its line
// is at the line's end. One that is beyond the last line is at the text's, and not ok.
func (e encoding) offset(text string, p position) (offset int, ok bool) {
	for range p.Line {
		end := strings.IndexAny(text[offset:], "\r\n")
		if end < 0 {
			return len(text), false
		}
		if offset += end + 1; strings.HasPrefix(text[offset-1:], "\r\n") {
			offset++
		}
	}
	left := int64(p.Character)
	for i, c := range text[offset:] {
		if left -= int64(e.units(c)); left < 0 || c == '\r' || c == '\n' {
			return offset + i, true
		}
	}
	return len(text), true
}

// hidden returns how much of a file's first line the editor has and the compiler has not.
func (w *workspace) hidden(file *source.File) uint32 {
	if doc := w.documents[absolute(file.Path)]; doc != nil {
		return uint32(w.encoding.length(doc.preamble()))
	}
	return 0
}

// place returns the empty span at a position, and whether the file has that line.
func (w *workspace) place(file *source.File, p position) (at source.Span, ok bool) {
	if p.Line == 0 {
		p.Character -= min(p.Character, w.hidden(file))
	}
	offset, ok := w.encoding.offset(file.Text, p)
	return file.Span(offset, offset), ok
}

func (w *workspace) span(file *source.File, r textRange) source.Span {
	start, _ := w.place(file, r.Start)
	end, _ := w.place(file, r.End)
	return start.To(end)
}

// position returns where a span starts.
func (w *workspace) position(at source.Span) position {
	before := at.File.Text[:at.Start]
	p := position{uint32(at.Line() - 1), uint32(w.encoding.length(before[strings.LastIndexByte(before, '\n')+1:]))}
	if p.Line == 0 {
		p.Character += w.hidden(at.File)
	}
	return p
}

func (w *workspace) textRange(span source.Span) textRange {
	return textRange{w.position(span), w.position(span.After())}
}

func (w *workspace) location(span source.Span) location {
	return location{w.uri(absolute(span.File.Path)), w.textRange(span)}
}

// uri spells an open document's as its client does.
func (w *workspace) uri(path string) string {
	if doc := w.documents[path]; doc != nil {
		return doc.uri
	}
	return fileURI(filepath.ToSlash(path))
}

// textEdit gives new lines the ends that the document has.
func (w *workspace) textEdit(e source.Edit) textEdit {
	if strings.Contains(e.Text, "\n") {
		if doc := w.documents[absolute(e.Span.File.Path)]; doc != nil {
			e.Text = strings.ReplaceAll(e.Text, "\n", doc.lineEnd())
		}
	}
	return textEdit{w.textRange(e.Span), e.Text}
}

func (w *workspace) workspaceEdit(edits ...source.Edit) *workspaceEdit {
	changes := map[string][]textEdit{}
	for _, e := range edits {
		uri := w.uri(absolute(e.Span.File.Path))
		changes[uri] = append(changes[uri], w.textEdit(e))
	}
	return &workspaceEdit{changes}
}
