package ifd

import (
	"maps"
	"slices"
)

// A Writer lays out directories and their values, each at an even offset.
type Writer struct {
	Variant
	Start int // the offset in the file of Bytes, which is even
	Bytes []byte

	gap, gapEnd int // a part of Bytes that is free
}

// Pin puts data at an offset past all that is written. What is written later fills the gap.
func (w *Writer) Pin(data []byte, at int) {
	w.gap, w.gapEnd = len(w.Bytes), at-w.Start
	w.Bytes = append(append(w.Bytes, make([]byte, w.gapEnd-w.gap)...), data...)
}

// reserve returns the index in Bytes of so many zeros.
func (w *Writer) reserve(size int) (at int) {
	if size += size % 2; w.gap+size <= w.gapEnd {
		w.gap += size
		return w.gap - size
	}
	w.Bytes = append(w.Bytes, make([]byte, len(w.Bytes)%2+size)...)
	return len(w.Bytes) - size
}

// Directory writes a directory that no other follows, with all below it, and returns its offset.
func (w *Writer) Directory(d Directory) int {
	start := w.reserve(w.CountSize() + len(d)*w.EntrySize() + w.OffsetSize())
	w.Put(w.Bytes[start:][:w.CountSize()], len(d))
	for i, t := range slices.Sorted(maps.Keys(d)) {
		entry := w.entry(t, d[t])
		copy(w.Bytes[start+w.CountSize()+i*w.EntrySize():], entry)
	}
	return w.Start + start
}

// Chain writes directories that each lead to the next, and returns the offset of the first.
func (w *Writer) Chain(directories []Directory) (first int) {
	link := 0 // where in Bytes the one before ends
	for i, d := range directories {
		at := w.Directory(d)
		if i == 0 {
			first = at
		} else {
			w.Put(w.Bytes[link:][:w.OffsetSize()], at)
		}
		link = at - w.Start + w.CountSize() + len(d)*w.EntrySize()
	}
	return first
}

// entry returns a field's entry, after writing what does not fit in that.
func (w *Writer) entry(t Tag, f Field) []byte {
	if f.Below != nil {
		f = Numbers(w.OffsetType(), w.Directory(f.Below))
	}
	if w.BigEndian {
		f.Data = swapped(f.Data, f.Type)
	}
	entry := make([]byte, w.EntrySize())
	count, value := entry[4:][:w.OffsetSize()], entry[4+w.OffsetSize():]
	w.Put(entry[:2], int(t))
	w.Put(entry[2:4], int(f.Type))
	w.Put(count, len(f.Data)/f.Type.Size())
	switch {
	case len(f.Data) <= len(value):
		copy(value, f.Data)
	case f.At != 0:
		w.Put(value, f.At)
	default:
		at := w.reserve(len(f.Data))
		copy(w.Bytes[at:], f.Data)
		w.Put(value, w.Start+at)
	}
	return entry
}
