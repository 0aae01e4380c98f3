package tiff

import (
	"encoding/binary"
	"maps"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/format"
)

// An entry is a field to be written, little-endian.
type entry struct {
	kind, count int
	data        []byte
}

type entries map[tag]entry

func appendNumber(out []byte, value, size int) []byte {
	return binary.LittleEndian.AppendUint64(out, uint64(value))[:len(out)+size]
}

func numbers(kind int, values []int) entry {
	e := entry{kind: kind, count: len(values)}
	for _, v := range values {
		e.data = appendNumber(e.data, v, numberSizes[kind])
	}
	return e
}

func shorts(values ...int) entry { return numbers(typeShort, values) }
func longs(values ...int) entry  { return numbers(typeLong, values) }
func fraction(n, d int) entry    { return entry{typeRational, 1, longs(n, d).data} }

// A variant is classic TIFF or BigTIFF.
type variant struct {
	signature                         string
	offsetKind, offsetSize, countSize int
}

var (
	classic = variant{"II*\x00", typeLong, 4, 2}
	big     = variant{"II+\x00\x08\x00\x00\x00", typeLong8, 8, 8}
)

// headRoom is enough for the head of either.
const headRoom = 16

// head returns the start of a file whose directory is at an offset.
func (v variant) head(at int) []byte { return appendNumber([]byte(v.signature), at, v.offsetSize) }

// appendDirectory appends the only directory, which is to be at an even offset, and then its fields' data.
func (v variant) appendDirectory(out []byte, at int, tags entries) []byte {
	out = appendNumber(out, len(tags), v.countSize)
	var rest []byte
	restAt := at + v.countSize + (4+2*v.offsetSize)*len(tags) + v.offsetSize
	for _, t := range slices.Sorted(maps.Keys(tags)) {
		e, value := tags[t], make([]byte, v.offsetSize)
		if copy(value, e.data) < len(e.data) {
			value = appendNumber(nil, restAt+len(rest), v.offsetSize)
			rest = append(append(rest, e.data...), make([]byte, len(e.data)%2)...)
		}
		out = append(appendNumber(append(out, shorts(int(t), e.kind).data...), e.count, v.offsetSize), value...)
	}
	return append(appendNumber(out, 0, v.offsetSize), rest...)
}

// A stripWriter writes strips, and then their directory.
type stripWriter struct {
	out            format.Sink
	at             int
	offsets, sizes []int
	err            error // the first
}

func newStripWriter(out format.Sink) *stripWriter {
	w := &stripWriter{out: out}
	w.write(make([]byte, headRoom))
	return w
}

func (w *stripWriter) write(data []byte) {
	if w.at += len(data); w.err == nil {
		_, w.err = w.out.Write(data)
	}
}

func (w *stripWriter) add(strip []byte) {
	w.offsets, w.sizes = append(w.offsets, w.at), append(w.sizes, len(strip))
	w.write(strip)
}

// finish makes the file a BigTIFF if it would be longer than most.
func (w *stripWriter) finish(tags entries, most int) error {
	w.write(make([]byte, w.at%2))
	var head, directory []byte
	for _, v := range []variant{classic, big} {
		tags[tagStripOffsets], tags[tagStripSizes] = numbers(v.offsetKind, w.offsets), numbers(v.offsetKind, w.sizes)
		if head, directory = v.head(w.at), v.appendDirectory(nil, w.at, tags); w.at+len(directory) <= most {
			break
		}
	}
	if w.write(directory); w.err == nil {
		_, w.err = w.out.WriteAt(head, 0)
	}
	return w.err
}
