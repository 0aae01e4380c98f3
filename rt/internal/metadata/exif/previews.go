package exif

import (
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/rt/internal/ifd"
)

// A preview is a field of a maker's note that belongs to a copy of the picture. Either it
// stands alone, or it is an offset and another field has the length.
type preview struct {
	parent      ifd.Tag // the field that leads to its directory, or 0
	tag, length ifd.Tag
}

// previewsOf returns a maker's fields. Other JPEG streams are found by their markers.
func previewsOf(note []byte, maker string) []preview {
	by := func(names ...string) bool { return startsWithAny([]byte(strings.ToUpper(maker)), names...) }
	switch {
	case isPentaxs(note) || startsWithAny(note, "AOC\x00", "QVC\x00", "DCI\x00"): // Casio's too
		return []preview{{0, 4, 3}, {0, 0x2000, 0}}
	case startsWithAny(note, "OLYMP", "OM SYSTEM", "EPSON", "MINOL", "CAMER", "SONY PI\x00", "PREMI"):
		return []preview{
			{0, 0x81, 0}, {0, 0x88, 0x89}, {0, 0x100, 0}, {0, 0x280, 0}, {0, 0xf04, 0xf05}, {0, 0x1035, 0}, {0, 0x1036, 0x1037},
			{0x2020, 0x100, 0}, {0x2020, 0x101, 0x102},
		}
	case startsWithAny(note, "SEMC MS"):
		return []preview{{0, 0x201, 0x202}}
	case startsWithAny(note, "LEICA\x00\x02"):
		return []preview{{0, 0x300, 0}}
	case startsWithAny(note, "Nikon") || by("NIKON"):
		return []preview{{0x11, 0x201, 0x202}}
	case isSonys(note, maker):
		return []preview{{0, 0x2001, 0}, {0xb028, 0x81, 0}, {0xb028, 0x88, 0x89}}
	case by("MINOLTA", "KONICA MINOLTA"):
		return []preview{{0, 0x81, 0}, {0, 0x88, 0x89}}
	case by("CANON"): // the first leads to a signature of the pixels, in a trailer
		return []preview{{0, 0x83, 0}, {0, 0xb6, 0}}
	case by("SAMSUNG"):
		return []preview{{0x35, 0x201, 0x202}}
	case startsWithAny(note, "SIGMA\x00", "FOVEON\x00"):
		return []preview{{0, 0x1a, 0x1b}, {0, 0x1c, 0x1d}}
	case by("SANYO"):
		return []preview{{0, 0x100, 0}}
	}
	return nil
}

func (n *note) retirePreviews(table span, parent ifd.Tag) {
	for at, e := range n.entries(table) {
		// Some of Sigma's models have a setting or a size where others have an offset.
		isOffset := e.Inline != nil && e.Type != ifd.ASCII && (e.Type != ifd.Short || e.Length == 2)
		i := slices.IndexFunc(n.previews, func(p preview) bool {
			return p.parent == parent && p.tag == e.Tag && (p.length == 0 || isOffset)
		})
		value := n.clip(n.base+e.Offset, e.Length)
		switch {
		case i >= 0 && n.previews[i].length != 0:
			n.retirePair(table, at, n.previews[i].length)
		case e.Inline != nil:
			if i >= 0 && n.Number(e.Inline, e.Length) != 0 {
				n.retire(at)
			}
		case i >= 0 || jpegLength(n.data[value.from:value.to]) > 0:
			n.retireValue(at, value)
		case e.Tag == 0x1001 && value.to-value.from >= 32 && startsWithAny(n.data, "Ricoh", "RICOH"):
			clear(n.data[value.from+28:][:4]) // the preview's offset and length
		}
	}
}

// clip returns the span of some bytes, as far as they are in the note.
func (n *note) clip(from, length int) span {
	if from < 0 || from > len(n.data) {
		return span{}
	}
	return span{from, min(from+length, len(n.data))}
}

// tagRetired is a field that no maker uses.
const tagRetired = 0xfff0

// retire makes an entry mean nothing. It cannot be taken out, because readers tell a
// note's base from the distance between its directory and its first value.
func (n *note) retire(at int) {
	entry := n.data[at:][:entrySize]
	clear(entry)
	n.Put(entry[:2], tagRetired)
	n.Put(entry[2:4], int(ifd.Undefined))
	n.Put(entry[4:8], 4)
}

// retireValue leaves the entry a few zeros of its value, which may be that first one.
func (n *note) retireValue(at int, value span) {
	const stub = 8
	if n.retire(at); value.to-value.from >= stub && !slices.ContainsFunc(n.tables, value.overlaps) {
		n.Put(n.data[at+4:at+8], stub)
		n.Put(n.data[at+8:at+12], value.from-n.base)
		n.stubs = append(n.stubs, span{value.from, value.from + stub})
		n.pictures = append(n.pictures, span{value.from + stub, value.to})
	}
}

func (n *note) retirePair(table span, at int, lengthTag ifd.Tag) {
	offset := n.Number(n.data[at+8:], 4)
	n.retire(at)
	for at, e := range n.entries(table) {
		if e.Tag == lengthTag {
			if offset != 0 { // which an editor leaves when it drops the preview
				n.pictures = append(n.pictures, n.clip(n.base+offset, n.Number(e.Inline, e.Length)))
			}
			n.retire(at)
		}
	}
}

// used returns the header, the directories, the values and the footer.
func (n *note) used() []span {
	used := slices.Concat(n.tables, n.values)
	if len(n.tables) > 0 {
		used = append(used, span{0, n.tables[0].from})
	}
	if n.hasFooter() {
		used = append(used, span{len(n.data) - 8, len(n.data)})
	}
	return used
}

// eraseStubs clears those that share their bytes with nothing else.
func (n *note) eraseStubs() {
	others := n.used()
	for _, s := range n.stubs {
		if i := slices.Index(others, s); i >= 0 {
			others[i] = span{}
		}
	}
	for _, s := range n.stubs {
		if !slices.ContainsFunc(others, s.overlaps) {
			clear(n.data[s.from:s.to])
		}
	}
}

// erasePictures clears the bytes of previews, and cuts them out if no field has them.
func (n *note) erasePictures() {
	n.eraseStubs()
	used := n.used()
	// An offset or a length may be wrong, so a picture ends where anything else starts.
	trimmed := func(s span) span {
		for _, u := range used {
			if u.from > s.from {
				s.to = min(s.to, u.from)
			}
		}
		return s
	}
	var erased []span
	for _, s := range n.pictures {
		if s = trimmed(s); s.from < s.to && !slices.ContainsFunc(used, s.overlaps) {
			clear(n.data[s.from:s.to])
			erased = append(erased, s)
		}
	}
	for s := findJPEG(n.data, 0); s != (span{}); s = findJPEG(n.data, s.to) {
		if len(erased) < mostTables { // a note with more is no camera's, and must not take long
			s = trimmed(s)
			erased = append(erased, s)
		}
		clear(n.data[s.from:s.to])
	}
	slices.SortFunc(erased, func(a, b span) int { return b.from - a.from })
	end := len(n.data)
	for _, s := range erased {
		if s.to = min(s.to, end); s.from > mostHeader && !slices.ContainsFunc(used, s.overlaps) {
			n.cut(s)
		}
		end = s.from
	}
}

// cut takes out a span that nothing uses, if the offsets of what follows can be corrected.
func (n *note) cut(s span) {
	size := (s.to - s.from) &^ 3 // so that the values stay aligned
	if !n.sure && s.to < len(n.data) {
		return
	}
	for i, at := range n.offsets {
		if n.base+n.Number(n.data[at:], 4) >= s.to {
			n.add(at, -size)
		}
		if at >= s.to {
			n.offsets[i] -= size
		}
	}
	n.data = slices.Delete(n.data, s.from, s.from+size)
}
