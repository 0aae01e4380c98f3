package metadata

import (
	"encoding/binary"
	"errors"
	"math"
)

// AppendBinary serialises m for one process to read back. The form is not stable.
func (m Metadata) AppendBinary(out []byte) ([]byte, error) {
	w := writer(out)
	for _, blob := range m.blobs() {
		w.number(uint64(len(*blob)))
		w = append(w, *blob...)
	}
	w.flag(m.SplitEXIF)
	w.flag(m.Moved)
	w.flag(m.Bare)
	w.flag(m.Unlocated)
	w.number(math.Float64bits(m.Density.X))
	w.number(math.Float64bits(m.Density.Y))
	w.number(uint64(m.Playback.Delay))
	w.number(uint64(m.Playback.Plays))
	w.number(uint64(m.Depth))
	w.number(uint64(m.Width))
	w.number(uint64(m.Height))
	w.number(uint64(len(m.Comments)))
	w.texts(m.Comments...)
	w.number(uint64(len(m.Texts)))
	for _, t := range m.Texts {
		w.texts(t.Keyword, t.Value, t.Language, t.Translation)
		w.flag(t.Compressed)
	}
	return w, nil
}

// UnmarshalBinary reads what AppendBinary wrote, and keeps parts of it.
func (m *Metadata) UnmarshalBinary(data []byte) error {
	r := reader{rest: data}
	*m = Metadata{}
	for _, blob := range m.blobs() {
		*blob = r.blob()
	}
	m.SplitEXIF, m.Moved, m.Bare, m.Unlocated = r.flag(), r.flag(), r.flag(), r.flag()
	m.Density = Density{math.Float64frombits(r.number()), math.Float64frombits(r.number())}
	m.Playback = Playback{int(r.number()), int(r.number())}
	m.Depth, m.Width, m.Height = int(r.number()), int(r.number()), int(r.number())
	for range r.count() {
		m.Comments = append(m.Comments, r.text())
	}
	for range r.count() {
		m.Texts = append(m.Texts, Text{r.text(), r.text(), r.text(), r.text(), r.flag()})
	}
	if r.short {
		return errors.New("the stored metadata is damaged")
	}
	return nil
}

func (m *Metadata) blobs() []*[]byte {
	return []*[]byte{&m.EXIF, &m.XMP, &m.Extension, &m.IPTC, &m.Resources, &m.Gamma}
}

type writer []byte

func (w *writer) number(n uint64) { *w = binary.AppendUvarint(*w, n) }

func (w *writer) flag(set bool) {
	if set {
		w.number(1)
	} else {
		w.number(0)
	}
}

func (w *writer) texts(texts ...string) {
	for _, text := range texts {
		w.number(uint64(len(text)))
		*w = append(*w, text...)
	}
}

// A reader gives zeros once it has run short.
type reader struct {
	rest  []byte
	short bool
}

func (r *reader) number() uint64 {
	number, size := binary.Uvarint(r.rest)
	if size <= 0 {
		*r = reader{short: true}
		return 0
	}
	r.rest = r.rest[size:]
	return number
}

// count reads a number of things that take at least a byte each.
func (r *reader) count() int {
	n := r.number()
	if n > uint64(len(r.rest)) {
		*r = reader{short: true}
		return 0
	}
	return int(n)
}

func (r *reader) blob() (blob []byte) {
	if n := r.count(); n > 0 {
		blob, r.rest = r.rest[:n:n], r.rest[n:]
	}
	return blob
}

func (r *reader) text() string { return string(r.blob()) }
func (r *reader) flag() bool   { return r.number() != 0 }
