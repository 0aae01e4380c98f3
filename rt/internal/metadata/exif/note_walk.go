package exif

import (
	"bytes"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/ifd"
)

// walk records what a directory and those below it use, and retires the fields of previews.
func (n *note) walk(table span, parent ifd.Tag) {
	n.tables = append(n.tables, table)
	n.retirePreviews(table, parent)
	for at, e := range n.entries(table) {
		switch {
		case e.Inline == nil:
			n.walkValue(at, e, parent)
		case e.Length == 4 && (e.Type == ifd.Long || e.Type == ifd.Pointer):
			n.walkPointer(at, e)
		}
	}
}

// walkPointer follows a number that may be the offset of a directory.
func (n *note) walkPointer(at int, e ifd.Entry) {
	start := n.base + n.Number(e.Inline, 4)
	certain := e.Type == ifd.Pointer || slices.ContainsFunc(n.previews, func(p preview) bool { return p.parent == e.Tag && e.Tag != 0 })
	if certain && !n.holds(span{start, start + 2}) {
		size := n.tableSize(n.source.bytes(n.at+start, 2+mostEntries*entrySize))
		if size == 0 {
			n.retire(at)
			return
		}
		table, _ := n.fetch(at, span{start, start + size + 4})
		start = table.from
	}
	if below, ok := n.tableAt(start); ok {
		n.offsets = append(n.offsets, at+8)
		n.walk(below, e.Tag)
	}
}

func (n *note) walkValue(at int, e ifd.Entry, parent ifd.Tag) {
	value, ok := n.fetch(at, n.valueOf(e))
	if !ok {
		return
	}
	n.offsets = append(n.offsets, at+8)
	if n.sony {
		clear(meteringImage(parent, e.Tag, n.data[value.from:value.to]))
	}
	start := value.from
	if bytes.HasPrefix(n.data[start:], []byte("[Ricoh Camera Info]")) {
		start += 20
	}
	if below, ok := n.tableAt(start); ok && e.Type == ifd.Undefined && e.Tag >= 0x2000 && n.sharesBase(below) {
		n.walk(below, e.Tag)
	}
	n.values = append(n.values, value)
}

// sharesBase reports whether a directory's offsets count as the first one's do. If they
// count from the directory itself, they seem to lead to before the note.
func (n *note) sharesBase(table span) bool {
	for _, e := range n.entries(table) {
		if e.Inline == nil && e.Offset != 0 && n.base+e.Offset < 0 {
			return false
		}
	}
	return true
}

func (n *note) valueOf(e ifd.Entry) span {
	return span{n.base + e.Offset, n.base + e.Offset + e.Length}
}

// holds reports whether a span is in the note as the camera wrote it.
func (n *note) holds(s span) bool { return s.from >= 0 && s.to <= len(n.data)-n.strays }

// tableAt returns the directory at an index, if there is one that has not been walked.
func (n *note) tableAt(at int) (table span, ok bool) {
	if at < 0 || at >= len(n.data) || len(n.tables) >= mostTables {
		return span{}, false
	}
	table = span{at, at + n.tableSize(n.data[at:])}
	return table, table.to > at && !slices.ContainsFunc(n.tables, table.overlaps)
}

// fetch returns where an entry's value is. One that lies outside the note is appended to it.
func (n *note) fetch(at int, value span) (_ span, ok bool) {
	length := value.to - value.from
	if n.holds(value) {
		return value, true
	}
	if !n.sure || n.hasFooter() || value.from == n.base || n.strays+length > mostStrays {
		return value, false
	}
	stray := n.source.bytes(n.at+value.from, length)
	if len(stray) < length {
		n.retire(at)
		return value, false
	}
	padding := len(n.data) % 2
	n.data, n.strays = append(append(n.data, make([]byte, padding)...), stray...), n.strays+padding+len(stray)
	value = span{len(n.data) - len(stray), len(n.data)}
	n.Put(n.data[at+8:at+12], value.from-n.base)
	return value, true
}
