package metadata

import (
	"bytes"
	"encoding/binary"
	"testing"
)

// sample has an orientation, a width in its photo directory and, if asked, a preview.
func sample(order binary.AppendByteOrder, orientation uint16, width uint32, preview bool) []byte {
	data := []byte("II*\x00")
	if order == binary.BigEndian {
		data = []byte("MM\x00*")
	}
	short := func(v uint16) { data = order.AppendUint16(data, v) }
	long := func(v uint32) { data = order.AppendUint32(data, v) }
	field := func(tag, kind uint16) { short(tag); short(kind); long(1) }
	longField := func(tag uint16, v uint32) { field(tag, typeLong); long(v) }
	link, picture := uint32(0), ""
	if preview {
		link, picture = 56, "\xff\xd8old"
	}

	long(8)
	short(2)
	field(tagOrientation, typeShort)
	short(orientation)
	short(0)
	longField(tagPhotoDirectory, 38)
	long(link)

	short(1)
	longField(tagPhotoWidth, width)
	long(0)

	short(2)
	longField(tagThumbnailOffset, 86)
	longField(tagThumbnailLength, 5)
	long(0)
	return append(data, picture...)
}

func TestRefresh(t *testing.T) {
	for _, order := range []binary.AppendByteOrder{binary.LittleEndian, binary.BigEndian} {
		data := sample(order, 6, 4000, true)
		if got, want := refreshEXIF(data, 600, 800, Density{}), sample(order, 1, 600, false); !bytes.Equal(got, want) {
			t.Errorf("%v:\n got %q\nwant %q", order, got, want)
		}
		if got := (Metadata{EXIF: data}).Orientation(); got != 6 {
			t.Errorf("%v: the original's orientation is %d, want 6", order, got)
		}
	}
}

// coloured has a colour space and an interoperability index.
func coloured(space, index string) []byte {
	return []byte("MM\x00*\x00\x00\x00\x08" +
		"\x00\x01\x87\x69\x00\x04\x00\x00\x00\x01\x00\x00\x00\x1a\x00\x00\x00\x00" +
		"\x00\x02\xa0\x01\x00\x03\x00\x00\x00\x01" + space + "\x00\x00" +
		"\xa0\x05\x00\x04\x00\x00\x00\x01\x00\x00\x00\x38\x00\x00\x00\x00" +
		"\x00\x01\x00\x01\x00\x02\x00\x00\x00\x04" + index + "\x00\x00\x00\x00\x00")
}

func TestInSRGB(t *testing.T) {
	if got, want := exifInSRGB(coloured("\xff\xff", "R03")), coloured("\x00\x01", "R98"); !bytes.Equal(got, want) {
		t.Errorf("\n got %q\nwant %q", got, want)
	}
}

func FuzzRefresh(f *testing.F) {
	data := sample(binary.BigEndian, 6, 4000, true)
	for n := range len(data) + 1 {
		f.Add(data[:n])
	}
	f.Add(coloured("\xff\xff", "R03"))
	f.Fuzz(func(t *testing.T, data []byte) {
		before := bytes.Clone(data)
		if fresh := refreshEXIF(exifInSRGB(data), 70_000, 1, Density{}); len(fresh) > len(data) || !bytes.Equal(data, before) {
			t.Error("the data grew, or the original changed")
		}
	})
}
