// Package exif takes EXIF apart and puts it together again. Only the fields that describe
// the main picture are read, so that previews and unused bytes are never written.
// Whatever is damaged counts as absent.
package exif

import (
	"cmp"
	"math"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/ifd"
)

// A Tree is the four directories that describe a picture, without the fields that link them.
type Tree struct {
	bigEndian                 bool
	main, photo, gps, interop ifd.Directory

	source Source // for the maker's note, which is read only when it is written
	noteAt int
}

// A Source is a TIFF structure: EXIF, or a whole TIFF file.
type Source struct {
	Size int
	Read func(at, n int) []byte // is asked only for bytes that are there, and gives nil if it fails
	Page int                    // the offset of the main directory, or 0 for the first
}

// bytes returns n bytes from an offset, or as many as there are.
func (s Source) bytes(at, n int) []byte {
	if n = min(n, s.Size-at); at < 0 || n <= 0 {
		return nil
	}
	return s.Read(at, n)
}

// Parse reads EXIF. The tree shares its bytes, and never changes them.
func Parse(data []byte) *Tree {
	return read(Source{Size: len(data), Read: func(at, n int) []byte { return data[at:][:n:n] }}, nil)
}

// mostBytes bounds the values of a tree.
const mostBytes = 64 << 20

type reader struct {
	ifd.Variant
	*Tree
	unwanted []ifd.Tag
	budget   int // of bytes, since any number of fields can share theirs
	seen     []int
}

func read(source Source, unwanted []ifd.Tag) *Tree {
	variant, first, _ := ifd.ParseHead(source.bytes(0, ifd.HeadRoom))
	t := &Tree{bigEndian: variant.BigEndian, source: source}
	r := reader{Variant: variant, Tree: t, unwanted: unwanted, budget: min(4*source.Size, mostBytes)}
	t.main = r.directory(cmp.Or(source.Page, first))
	t.photo = r.directory(t.main[tagPhoto].Int())
	// Some writers hang a directory in the wrong place.
	t.gps = r.directory(max(t.main[tagGPS].Int(), t.photo[tagGPS].Int()))
	t.interop = r.directory(max(t.photo[tagInterop].Int(), t.main[tagInterop].Int()))
	if !t.photo.Has(tagMakerNote) && t.main.Has(tagMakerNote) {
		t.photo[tagMakerNote] = t.main[tagMakerNote]
	}
	delete(t.main, tagMakerNote)
	t.remove(func(tag ifd.Tag, f ifd.Field) bool {
		if tag == tagPrivate { // any other is about raw pixels, or leads to them
			return f.Type.Size() != 1 || !isPentaxs(f.Data)
		}
		return tag == tagPhoto || tag == tagGPS || tag == tagInterop || f.Type == ifd.Pointer || f.Type >= ifd.Long8 && f.Type != ifd.UTF8
	})
	return t
}

func (r *reader) directory(at int) ifd.Directory {
	d := ifd.Directory{}
	if at < 8 || slices.Contains(r.seen, at) {
		return d
	}
	r.seen = append(r.seen, at)
	count := min(r.Number(r.source.bytes(at, r.CountSize()), r.CountSize()), math.MaxInt16)
	// A count can be too high, and an offset can lead anywhere. A few bad entries in a row end the directory.
	const mostBad = 4
	rest := r.source.bytes(at+r.CountSize(), count*r.EntrySize())
	for bad := 0; len(rest) >= r.EntrySize() && bad < mostBad; rest = rest[r.EntrySize():] {
		e := r.Entry(rest)
		if e.Type.Size() == 0 {
			bad++
			continue
		}
		if bad = 0; d.Has(e.Tag) || isStructural(e.Tag) || slices.Contains(r.unwanted, e.Tag) {
			continue
		}
		if f, ok := r.field(e); ok {
			if d[e.Tag] = f; e.Tag == tagMakerNote {
				r.noteAt = e.Offset
			}
		}
	}
	return d
}

func (r *reader) field(e ifd.Entry) (_ ifd.Field, ok bool) {
	if e.Tag == tagMakerNote {
		e.Type = ifd.Undefined // it has its own byte order
	}
	if e.Inline != nil {
		return narrowed(r.Field(e.Type, e.Inline)), true
	}
	// The start of a text or a note is worth having.
	length := min(e.Length, r.source.Size-e.Offset)
	if e.Offset < 8 || length <= 0 || length > r.budget || length < e.Length && e.Type != ifd.ASCII && e.Tag != tagMakerNote {
		return ifd.Field{}, false
	}
	r.budget -= length
	f := r.Field(e.Type, r.source.bytes(e.Offset, length))
	if length < e.Length && e.Type == ifd.ASCII {
		f = ifd.Text(f.String())
	}
	return f, f.Data != nil
}

// narrowed returns one of BigTIFF's numbers as classic TIFF would hold it, if it can.
func narrowed(f ifd.Field) ifd.Field {
	if f.Type == ifd.Long8 && f.Int() <= math.MaxUint32 {
		return ifd.Numbers(ifd.Long, f.Int())
	}
	return f
}

func (t *Tree) directories() [4]ifd.Directory {
	return [...]ifd.Directory{t.main, t.photo, t.gps, t.interop}
}

// remove takes the fields that match out of every directory.
func (t *Tree) remove(matches func(ifd.Tag, ifd.Field) bool) {
	for _, d := range t.directories() {
		for tag, f := range d {
			if matches(tag, f) {
				delete(d, tag)
			}
		}
	}
}

func without(d ifd.Directory, tags ...ifd.Tag) {
	for _, t := range tags {
		delete(d, t)
	}
}
