package exif

import (
	"bytes"
	"iter"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/ifd"
)

// A maker's note is private, but nearly all are a short header and a directory. Its offsets
// count from the start of the EXIF, or from somewhere in that header, or from where the EXIF
// started before a careless program moved the note. No field says which, so it is inferred
// from where the values would lie. That needs no list of makers; only their previews do.

const (
	entrySize  = 12
	mostHeader = 32       // bytes before a note's directory
	mostStrays = 64 << 10 // bytes of values that are fetched from outside it
	mostTables = 64
)

// A span is a part of a note.
type span struct{ from, to int }

func (s span) overlaps(t span) bool { return s.from < t.to && t.from < s.to }

type note struct {
	ifd.Variant
	data []byte
	at   int  // its offset in the TIFF structure
	base int  // the index in data that offsets count from, which is negative if they depend on at
	sure bool // of the base

	source   Source
	strays   int
	previews []preview
	tables   []span // the directories
	values   []span // of the fields that stay
	pictures []span // what the fields that went led to
	offsets  []int  // the index of each in data
}

// readNote returns a copy of a note that needs nothing outside itself, and has no previews.
func readNote(source Source, data []byte, at int, maker string, bigEndian bool) *note {
	n := &note{Variant: ifd.Variant{BigEndian: bigEndian}, data: bytes.Clone(data), at: at, source: source}
	n.previews = previewsOf(data, maker)
	if table, ok := n.findTable(); ok {
		n.findBase(table)
		n.walk(table, 0)
	} else if bytes.HasPrefix(data, []byte("STMN")) && len(data) >= 16 {
		clear(n.data[12:16]) // the length of an early Samsung's preview
	}
	n.erasePictures()
	return n
}

// findTable finds the first directory, and its byte order.
func (n *note) findTable() (table span, ok bool) {
	for at := 0; at <= mostHeader && at < len(n.data); at += 2 {
		for range 2 {
			if size := n.tableSize(n.data[at:]); size > 0 {
				return span{at, at + size}, true
			}
			n.BigEndian = !n.BigEndian
		}
	}
	return span{}, false
}

// tableSize returns the size of the directory that data starts with, or 0 if that is unlikely to be one.
func (n *note) tableSize(data []byte) int {
	count, odd := n.Number(data, 2), 0
	size := 2 + count*entrySize
	if count == 0 || count > 512 || size > len(data) {
		return 0
	}
	for at := 2; at < size; at += entrySize {
		// Some makers pad the end with zeros.
		if e := n.Entry(data[at:]); (e.Type.Size() == 0 || e.Length >= 1<<24) && (at == 2 || e.Tag != 0) {
			if odd++; at == 2 || odd > count/8 {
				return 0
			}
		}
	}
	return size
}

// entries yields each entry of a directory, with its index in data.
func (n *note) entries(table span) iter.Seq2[int, ifd.Entry] {
	return func(yield func(int, ifd.Entry) bool) {
		for at := table.from + 2; at < table.to && yield(at, n.Entry(n.data[at:])); at += entrySize {
		}
	}
}

// findBase takes the base that puts most values after the directory and within the note,
// and of those the one that puts them closest to the directory.
func (n *note) findBase(table span) {
	var values []span
	for _, e := range n.entries(table) {
		if e.Inline == nil && e.Offset != 0 {
			values = append(values, span{e.Offset, e.Offset + e.Length})
		}
	}
	if len(values) == 0 {
		n.base, n.sure = usualBase(n.data, n.at), true
		return
	}
	first := slices.MinFunc(values, func(a, b span) int { return a.from - b.from }).from
	within := func(base int) (count int) {
		for _, v := range values {
			if base+v.from >= table.to && base+v.to <= len(n.data) {
				count++
			}
		}
		return count
	}
	gap := func(base int) int { return max(base+first-table.to, table.to-base-first) }
	n.base = slices.MinFunc([]int{-n.at, 0, max(table.from-8, 0)}, func(a, b int) int {
		if more := within(b) - within(a); more != 0 {
			return more
		}
		return gap(a) - gap(b)
	})
	moved := table.to + 4 - first
	if n.sure = within(moved) <= within(n.base); !n.sure {
		n.base = moved
	}
}

// usualBase is for a note whose first directory has no values to judge by.
func usualBase(data []byte, at int) int {
	switch {
	case bytes.HasPrefix(data, []byte("Nikon\x00\x02")):
		return 10
	case startsWithAny(data, "OLYMPUS\x00", "OM SYSTEM\x00", "PENTAX \x00", "RICOH\x00II", "RICOH\x00MM"):
		return 0
	}
	return -at
}

// walk records what a directory and those below it use, and retires the fields of previews.
func (n *note) walk(table span, parent ifd.Tag) {
	n.tables = append(n.tables, table)
	n.retirePreviews(table, parent)
	for at, e := range n.entries(table) {
		switch {
		case e.Inline == nil:
			n.walkValue(at, e)
		case e.Length == 4 && (e.Type == ifd.Long || e.Type == ifd.Pointer):
			if below, ok := n.tableAt(n.base + n.Number(e.Inline, 4)); ok {
				n.offsets = append(n.offsets, at+8)
				n.walk(below, e.Tag)
			}
		}
	}
}

func (n *note) walkValue(at int, e ifd.Entry) {
	value, ok := n.fetch(at, e)
	if !ok {
		return
	}
	n.offsets = append(n.offsets, at+8)
	start := value.from
	if bytes.HasPrefix(n.data[start:], []byte("[Ricoh Camera Info]")) {
		start += 20
	}
	if below, ok := n.tableAt(start); ok && e.Type == ifd.Undefined && e.Tag >= 0x2000 {
		n.walk(below, e.Tag)
	}
	n.values = append(n.values, value)
}

// tableAt returns the directory at an index, if there is one that has not been walked.
func (n *note) tableAt(at int) (table span, ok bool) {
	if at < 0 || at >= len(n.data) || len(n.tables) >= mostTables {
		return span{}, false
	}
	table = span{at, at + n.tableSize(n.data[at:])}
	return table, table.to > at && !slices.ContainsFunc(n.tables, table.overlaps)
}

// fetch returns where an entry's value is. One that lies outside the note is appended to it.
func (n *note) fetch(at int, e ifd.Entry) (value span, ok bool) {
	value = span{n.base + e.Offset, n.base + e.Offset + e.Length}
	if value.from >= 0 && value.to <= len(n.data)-n.strays {
		return value, true
	}
	if !n.sure || n.hasFooter() || e.Offset == 0 || n.strays+e.Length > mostStrays {
		return value, false
	}
	stray := n.source.bytes(n.at+value.from, e.Length)
	if len(stray) < e.Length {
		n.retire(at)
		return value, false
	}
	padding := len(n.data) % 2
	n.data, n.strays = append(append(n.data, make([]byte, padding)...), stray...), n.strays+padding+len(stray)
	value = span{len(n.data) - len(stray), len(n.data)}
	n.Put(n.data[at+8:at+12], value.from-n.base)
	return value, true
}

// hasFooter reports whether the note ends with its own offset, as Canon's do.
func (n *note) hasFooter() bool {
	return len(n.tables) > 0 && len(n.data) >= 8 && startsWithAny(n.data[len(n.data)-8:], "II*\x00", "MM\x00*")
}

// moveTo corrects the note for another offset in the TIFF structure.
func (n *note) moveTo(at int) {
	if by := at - n.at; n.base < 0 || n.base > mostHeader {
		for _, i := range n.offsets {
			n.add(i, by)
		}
		if n.base -= by; n.hasFooter() {
			n.add(len(n.data)-4, by)
		}
	}
	n.at = at
}

func (n *note) add(index, by int) { n.Put(n.data[index:index+4], n.Number(n.data[index:], 4)+by) }

func startsWithAny(data []byte, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(p string) bool { return bytes.HasPrefix(data, []byte(p)) })
}
