package exif

import (
	"bytes"
	"iter"
	"math"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/ifd"
)

// A maker's note is private, but nearly all are a short header and a directory. Its offsets
// count from the start of the EXIF, or from somewhere in that header, or from where the EXIF
// started before a careless program moved the note. No field says which, so it is inferred
// from where the values would lie. That needs no list of makers; only their previews do.

const (
	entrySize   = 12
	mostHeader  = 32       // bytes before a note's directory
	mostStrays  = 64 << 10 // bytes of values that are fetched from outside it
	mostTables  = 64
	mostEntries = 512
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
	sony     bool
	tables   []span // the directories
	values   []span // of the fields that stay
	pictures []span // what the fields that went led to
	stubs    []span // what stays of those
	offsets  []int  // the index of each in data
}

// readNote returns a copy of a note that needs nothing outside itself, and has no previews.
func readNote(source Source, data []byte, at int, maker string, bigEndian bool) *note {
	n := &note{Variant: ifd.Variant{BigEndian: bigEndian}, data: bytes.Clone(data), at: at, source: source}
	n.previews, n.sony = previewsOf(data, maker), isSonys(data, maker)
	if table, ok := n.findTable(); ok {
		n.findBase(table)
		n.walk(table, 0)
	} else if bytes.HasPrefix(data, []byte("STMN")) && len(data) >= 16 {
		clear(n.data[12:16]) // the length of an early Samsung's preview
	}
	n.erasePictures()
	return n
}

// findTable finds the first directory, and its byte order. A header can look like a short one.
func (n *note) findTable() (table span, ok bool) {
	usual, found := n.BigEndian, n.BigEndian
	for at := 0; at <= mostHeader && at < len(n.data); at += 2 {
		for _, n.BigEndian = range [...]bool{usual, !usual} {
			if size := n.tableSize(n.data[at:]); size > table.to-table.from {
				table, found = span{at, at + size}, n.BigEndian
			}
		}
	}
	n.BigEndian = found
	return table, table.to > 0
}

// tableSize returns the size of the directory that data starts with, or 0 if that is unlikely to be one.
func (n *note) tableSize(data []byte) int {
	count, odd := n.Number(data, 2), 0
	size := 2 + count*entrySize
	if count == 0 || count > mostEntries || size > len(data) {
		return 0
	}
	for at := 2; at < size; at += entrySize {
		e := n.Entry(data[at:])
		sound := e.Type.Size() > 0 && e.Length < 1<<16 || e.Type == ifd.Undefined && e.Length < 1<<24
		if !sound && (at == 2 || e.Tag != 0 || e.Type != 0) { // some makers pad the end with zeros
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

// findBase takes the base that puts most values after the directory and within the note.
func (n *note) findBase(table span) {
	count, first := 0, math.MaxInt
	for _, e := range n.entries(table) {
		if e.Inline == nil && e.Offset != 0 {
			count, first = count+1, min(first, e.Offset)
		}
	}
	within := func(base int) (count int) {
		for _, e := range n.entries(table) {
			if e.Inline == nil && e.Offset != 0 && base+e.Offset >= table.to && base+e.Offset+e.Length <= len(n.data) {
				count++
			}
		}
		return count
	}
	// A note that counts from itself is not hurt by a move, so a lone offset that does not fit is wrong.
	if usual := n.usualBase(); usual >= 0 && count > 1 && within(usual) == count-1 {
		n.base, n.sure = usual, true
		return
	}
	n.base = slices.MaxFunc([]int{n.usualBase(), -n.at, 0, max(table.from-8, 0)}, func(a, b int) int { return within(a) - within(b) })
	moved := table.to + 4 - first
	if n.sure = within(n.base) == count || within(moved) < count; !n.sure {
		n.base = moved
	}
}

// usualBase wins if the values do not tell.
func (n *note) usualBase() int {
	switch {
	case startsWithAny(n.data, "Nikon\x00\x02"):
		return 10
	case startsWithAny(n.data, "OLYMPUS\x00", "OM SYSTEM\x00", "FUJIFILM", "Apple iOS", "II*\x00", "MM\x00*"), isPentaxs(n.data):
		return 0
	}
	return -n.at
}

// isPentaxs reports whether a note is of the kind that Pentax, Ricoh and Samsung share,
// whose offsets count from its own start.
func isPentaxs(note []byte) bool {
	return startsWithAny(note, "PENTAX \x00", "SAMSUNG\x00", "RICOH\x00II", "RICOH\x00MM")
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
