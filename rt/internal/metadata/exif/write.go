package exif

import (
	"cmp"
	"maps"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/ifd"
)

// mostWaste is how many bytes may stay unused so that a maker's note need not move.
// Its offsets are corrected if it does, but a maker may have hidden some.
const mostWaste = 2048

// Bytes returns the tree as EXIF, or nil if it has no fields.
func (t *Tree) Bytes() []byte { return t.layOut(t.erasePreviews(), false) }

// erasePreviews removes the fields that hold pictures. It returns the maker's note without any, or nil.
func (t *Tree) erasePreviews() *note {
	if f, ok := t.main[tagPrivate]; ok { // it can lie anywhere, since it refers to nothing outside itself
		t.main[tagPrivate] = ifd.Field{Type: f.Type, Data: readNote(Source{}, f.Data, 0, "", t.bigEndian).data}
	}
	t.remove(func(tag ifd.Tag, f ifd.Field) bool { return tag != tagMakerNote && findJPEG(f.Data, 0) != span{} })
	if t.noteAt == 0 || !t.photo.Has(tagMakerNote) {
		return nil
	}
	return readNote(t.source, t.photo[tagMakerNote].Data, t.noteAt, t.main[tagMake].String(), t.bigEndian)
}

// linked returns the main directory with the others below it.
func (t *Tree) linked(n *note) ifd.Directory {
	main, photo := maps.Clone(t.main), maps.Clone(t.photo)
	link := func(d ifd.Directory, tag ifd.Tag, below ifd.Directory) {
		if len(below) > 0 {
			d[tag] = ifd.Field{Type: ifd.Pointer, Below: below}
		}
	}
	if n != nil {
		photo[tagMakerNote] = ifd.Field{Type: ifd.Undefined, Data: n.data, At: n.at}
	}
	link(photo, tagInterop, t.interop)
	link(main, tagPhoto, photo)
	link(main, tagGPS, t.gps)
	return main
}

// layOut writes the tree around its note. That goes last if it is far off, or if no byte may be wasted.
func (t *Tree) layOut(n *note, tight bool) []byte {
	write := func(pinned bool) []byte {
		w := ifd.Writer{Variant: ifd.Variant{BigEndian: t.bigEndian}, Bytes: make([]byte, 8)}
		main := t.linked(n)
		if len(main) == 0 {
			return nil
		}
		if pinned {
			w.Pin(n.data, n.at)
		}
		head := w.Head(w.Directory(main))
		copy(w.Bytes, head)
		return w.Bytes
	}
	rest := write(false)
	if n == nil {
		return rest
	}
	if tight || n.at > len(rest)+mostWaste {
		n.moveTo(len(rest))
	}
	return write(true)
}

// Fit returns the tree as EXIF of at most so many bytes, and the names of the fields that
// had to go. It takes the largest first.
func (t *Tree) Fit(most int) (data []byte, dropped []string) {
	type candidate struct {
		ifd.Directory
		tag  ifd.Tag
		size int
	}
	t.remove(func(tag ifd.Tag, _ ifd.Field) bool { return tag == tagPadding })
	n := t.erasePreviews()
	if data = t.layOut(n, false); len(data) <= most {
		return data, nil
	}
	var candidates []candidate
	for _, d := range t.directories() {
		for _, tag := range slices.Sorted(maps.Keys(d)) {
			c := candidate{d, tag, len(d[tag].Data)}
			if tag == tagMakerNote && n != nil {
				c.size = len(n.data)
			}
			candidates = append(candidates, c)
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.size, a.size) })
	for data = t.layOut(n, true); len(data) > most && len(candidates) > 0; data = t.layOut(n, true) {
		for excess := len(data) - most; excess > 0 && len(candidates) > 0; candidates = candidates[1:] {
			c := candidates[0]
			if delete(c.Directory, c.tag); !t.photo.Has(tagMakerNote) {
				n = nil
			}
			dropped, excess = append(dropped, nameOf(c.tag)), excess-entrySize-c.size-c.size%2
		}
	}
	return data, dropped
}
