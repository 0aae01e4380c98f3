package exif

import (
	"bytes"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/ifd"
)

const (
	tagSerial ifd.Tag = 0x7000 // its value is the last in each note
	serial            = "serial number"

	fromEXIF = -1
)

// A camera is a maker's way to write a note.
type camera struct {
	maker, header string
	base          int // the place in the header that offsets count from, or fromEXIF
	// fields is given a field with the offset of the preview, and one with its length.
	fields func(offset, length ifd.Field) dir
}

// rawPreview has no markers, so only the fields lead to it.
var rawPreview = strings.Repeat("SECRET", 200)

func cameras() []camera {
	pair := func(a, b ifd.Tag) func(_, _ ifd.Field) dir {
		return func(offset, length ifd.Field) dir { return dir{a: offset, b: length} }
	}
	within := func(parent, a, b ifd.Tag) func(_, _ ifd.Field) dir {
		return func(offset, length ifd.Field) dir { return dir{parent: below(pair(a, b)(offset, length))} }
	}
	value := func(tag ifd.Tag, data string) func(_, _ ifd.Field) dir {
		return func(_, _ ifd.Field) dir { return dir{tag: undefined(data)} }
	}
	return []camera{
		{"NIKON", "Nikon\x00\x02\x10\x00\x00MM\x00*\x00\x00\x00\x08", 10, within(0x11, 0x201, 0x202)},
		{"OLYMPUS", "OLYMPUS\x00MM\x03\x00", 0, within(0x2020, 0x101, 0x102)},
		{"OLYMPUS", "OLYMP\x00\x01\x00", fromEXIF, value(0x100, rawPreview)},
		{"PENTAX", "AOC\x00MM", fromEXIF, pair(4, 3)},
		{"CASIO", "QVC\x00\x00\x00", fromEXIF, value(0x2000, rawPreview)},
		{"Minolta", "", fromEXIF, pair(0x88, 0x89)},
		{"SAMSUNG", "", 0, within(0x35, 0x201, 0x202)},
		{"SIGMA", "SIGMA\x00\x00\x00\x01\x00", fromEXIF, pair(0x1c, 0x1d)},
		{"SONY", "SONY DSC \x00\x00\x00", fromEXIF, value(0x2001, rawPreview)},
		{"Unheard of", "NEW\x00", fromEXIF, value(9, strings.Replace(oldPicture, "SECRET", rawPreview, 1))},
	}
}

// exif returns EXIF whose note is at an offset. A preview that is no value comes last.
func (c camera) exif(at int) []byte {
	w := ifd.Writer{Variant: ifd.Variant{BigEndian: true}, Start: -c.base}
	if c.base == fromEXIF {
		w.Start = at
	}
	write := func(offset int) {
		fields := c.fields(ifd.Numbers(ifd.Long, offset), ifd.Numbers(ifd.Long, len(rawPreview)))
		fields[tagSerial] = ifd.Text(serial)
		w.Bytes = []byte(c.header)
		w.Directory(fields)
	}
	write(0)
	if write(w.Start + len(w.Bytes)); !bytes.Contains(w.Bytes, []byte("SECRET")) {
		w.Bytes = append(w.Bytes, rawPreview...)
	}
	return c.around(w.Bytes, len(w.Bytes), at)
}

// around returns EXIF with some bytes at an offset, of which so many are said to be the note.
func (c camera) around(data []byte, size, at int) []byte {
	w := ifd.Writer{Variant: ifd.Variant{BigEndian: true}}
	w.Bytes = w.Head(8)
	w.Pin(data, at)
	w.Directory(dir{tagMake: ifd.Text(c.maker), tagPhoto: below(dir{tagMakerNote: {Type: ifd.Undefined, Data: data[:size], At: at}})})
	return w.Bytes
}

// read returns the values in a note's first directory, as the maker's own software would.
func (c camera) read(data []byte) map[ifd.Tag]string {
	v, at, values := ifd.Variant{BigEndian: true}, Parse(data).noteAt, map[ifd.Tag]string{}
	table, base := data[at+len(c.header):], at+c.base
	if c.base == fromEXIF {
		base = 0
	}
	for i := range v.Number(table, 2) {
		e := v.Entry(table[2+i*entrySize:])
		if values[e.Tag] = string(e.Inline); e.Inline == nil && base+e.Offset+e.Length <= len(data) {
			values[e.Tag] = string(data[base+e.Offset:][:e.Length])
		}
	}
	return values
}

func TestPreviewsInNotesAreCutOut(t *testing.T) {
	for _, c := range cameras() {
		for at, moves := range map[int]bool{300: false, 50_000: true} {
			got := refreshed(c.exif(at), 8, 8)
			if bytes.Contains(got, []byte("SECRET")) || len(got) > 600 {
				t.Errorf("%s at %d: %d bytes are left, perhaps with the preview", c.maker, at, len(got))
			}
			if values := c.read(got); values[tagSerial] != serial+"\x00" || (Parse(got).noteAt != at) != moves {
				t.Errorf("%s at %d: the note at %d has %v", c.maker, at, Parse(got).noteAt, values)
			}
			if again := refreshed(got, 8, 8); !bytes.Equal(again, got) {
				t.Errorf("%s at %d: a second save changes the EXIF", c.maker, at)
			}
		}
	}
}

// canon returns a note for an offset, with a field that leads to a trailer.
func canon(at int) (camera, []byte) {
	w := ifd.Writer{Variant: ifd.Variant{BigEndian: true}, Start: at}
	w.Directory(dir{0xb6: ifd.Numbers(ifd.Long, 24, 2, 9000, 160, 120, 1<<20), tagSerial: ifd.Text(serial)})
	return camera{maker: "Canon", base: fromEXIF}, w.Bytes
}

func TestValuesPastTheEndOfANoteAreKept(t *testing.T) {
	c, note := canon(300)
	values := c.read(refreshed(c.around(note, len(note)-6, 300), 8, 8))
	if _, leads := values[0xb6]; leads || values[tagSerial] != serial+"\x00" {
		t.Errorf("got %v", values)
	}
}

func TestFooterMovesWithItsNote(t *testing.T) {
	c, note := canon(50_000)
	v := ifd.Variant{BigEndian: true}
	note = append(note, v.Head(50_000)...)
	got := Parse(refreshed(c.around(note, len(note), 50_000), 8, 8))
	if moved := got.photo[tagMakerNote].Data; !bytes.HasSuffix(moved, v.Head(got.noteAt)) || got.noteAt == 50_000 {
		t.Errorf("the note at %d is %q", got.noteAt, moved)
	}
}

func TestPictureInAnOpaqueNoteIsErased(t *testing.T) {
	note := []byte(strings.Repeat("text", 10) + oldPicture + "more")
	got := Parse(refreshed(camera{}.around(note, len(note), 100), 8, 8)).photo[tagMakerNote].Data
	if want := strings.Repeat("text", 10) + strings.Repeat("\x00", len(oldPicture)) + "more"; string(got) != want {
		t.Errorf("got %q", got)
	}
}

func TestAWrongPreviewErasesNothingElse(t *testing.T) {
	const header = "OLYMPUS\x00MM\x03\x00"
	for offset := range 130 {
		pair := camera{"OLYMPUS", header, 0, func(_, length ifd.Field) dir {
			return dir{0x2020: below(dir{0x101: ifd.Numbers(ifd.Long, offset), 0x102: length})}
		}}
		value := camera{"OLYMPUS", header, 0, func(_, _ ifd.Field) dir {
			return dir{0x100: {Type: ifd.Undefined, Data: make([]byte, 20), At: max(offset, 1)}}
		}}
		for _, c := range []camera{pair, value} {
			got := refreshed(c.exif(300), 8, 8)
			if !bytes.Contains(got, []byte(header)) || c.read(got)[tagSerial] != serial+"\x00" {
				t.Errorf("a preview at %d leaves %q", offset, Parse(got).photo[tagMakerNote].Data[:60])
			}
		}
	}
}

func TestNoteInPrivateDataIsKept(t *testing.T) {
	for header, stays := range map[string]bool{"PENTAX \x00MM": true, "SAMSUNG\x00MM": true, "RICOH\x00MM": true, "Adobe\x00": false} {
		c := camera{header: header, fields: func(offset, length ifd.Field) dir { return dir{4: offset, 3: length} }}
		note := Parse(c.exif(300)).photo[tagMakerNote].Data
		got := refreshed(build(false, dir{tagMake: ifd.Text("PENTAX"), tagPrivate: {Type: ifd.Byte, Data: note}}), 8, 8)
		kept := Parse(got).main[tagPrivate].Data
		if bytes.Contains(got, []byte("SECRET")) || (kept != nil) != stays || stays && c.read(c.around(kept, len(kept), 300))[tagSerial] != serial+"\x00" {
			t.Errorf("%q leaves %q", header, got)
		}
	}
}

func TestMeteringImagesAreErased(t *testing.T) {
	for _, m := range []struct {
		parent, tag       ifd.Tag
		before            string
		size, from, bytes int
	}{
		{0, 0x940e, strings.Repeat("x", 0x1a06) + "\x1a\x6c", 12288, 0x1a08, 2640},
		{0, 0x940e, "", 12288, 0, 0},
		{0, 0x20, "", 19154, 0x1110, 9600},
		{0, 0x20, "\x02\x00\x00\x50\x01\x00\x20\x00\x07\x01\x00\x02", 20480, 0x200, 7200},
		{0xb028, 0x20, "", 18816, 0x104c, 9600},
	} {
		value := []byte(m.before + strings.Repeat("x", m.size-len(m.before)))
		c := camera{"SONY", "SONY DSC \x00\x00\x00", fromEXIF, func(_, _ ifd.Field) dir {
			if m.parent != 0 {
				return dir{m.parent: below(dir{m.tag: undefined(string(value))})}
			}
			return dir{m.tag: undefined(string(value))}
		}}
		got := refreshed(c.exif(300), 8, 8)
		if clear(value[m.from:][:m.bytes]); !bytes.Contains(got, value) {
			t.Errorf("field %#x of %d bytes should have zeros in just %d from %#x", m.tag, m.size, m.bytes, m.from)
		}
	}
}
