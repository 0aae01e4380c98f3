package bmp

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

func words(values ...int) (out string) {
	for _, v := range values {
		out += string(le.AppendUint32(nil, uint32(v)))
	}
	return out
}

func file(info, tables, body string) []byte {
	return []byte("BM" + words(0, 0, fileHeaderSize+len(info+tables)) + info + tables + body)
}

// info returns a header of any size, with the masks that fit in it.
func info(size, width, height, depth, compression int, masks ...int) string {
	fields := words(size, width, height, depth<<16|1, compression, 0, 0, 0, 0, 0) + words(masks...)
	return (fields + strings.Repeat("\x00", v5Size))[:size]
}

var shades = words(1, 2, 3) // a short palette

var samples = []struct {
	name string
	file []byte
	want []int32
}{
	{"OS/2 1.x", file(words(coreSize, 1<<16|2, 1<<16|1), "\x01\x00\x00\x02\x00\x00", "\x40"), []int32{1, 2}},
	{"short OS/2 2.x", file(info(16, 3, 1, 2, plain), shades, "\x24"), []int32{1, 3, 2}},
	{"bottom-up", file(info(infoSize, 1, 2, 4, plain), shades, "\x10...\x20"), []int32{3, 2}},
	{"top-down", file(info(108, 1, -2, 8, plain), shades, "\x01...\x09"), []int32{2, 0}},
	{"555", file(info(infoSize, 1, 1, 16, plain), "", "\x10\xfc"), []int32{0xff0084}},
	{"565", file(info(infoSize, 1, 1, 16, bitFields), words(0xf800, 0x7e0, 0x1f), "\xe0\x07"), []int32{0xff00}},
	{"4444", file(info(v3Size, 1, 1, 16, bitFields, 0xf00, 0xf0, 0xf, 0xf000), "", "\x23\xa1"), []int32{0x55112233}},
	{"alpha bit fields", file(info(infoSize, 1, 1, 32, alphaBitFields), words(0xff, 0xff00, 0xff0000, transparent), "\x01\x02\x03\xf0"), []int32{0x0f010203}},
	{"24 bits", file(info(os2Size, 1, 1, 24, plain), "", "\x01\x02\x03"), []int32{0x030201}},
	{"unused fourth byte", file(info(infoSize, 1, 1, 32, plain), "", words(5)), []int32{5}},
	{"used fourth byte", file(info(infoSize, 2, 1, 32, plain), "", words(5, transparent|6)), []int32{transparent | 5, 6}},
	{"RLE4", file(info(infoSize, 6, 1, 4, rle4), shades, "\x03\x12\x00\x03\x01\x20"), []int32{2, 3, 2, 1, 2, 3}},
	{"RLE8", file(info(infoSize, 3, 3, 8, rle8), shades, "\x00\x03\x00\x01\x02.\x00\x00\x00\x02\x01\x01\x09\x02"),
		[]int32{1, 3, 3, 1, 1, 1, 1, 2, 3}},
	{"RLE24", file(info(os2Size, 2, 1, 24, holdsJPEG), "", "\x02\x01\x02\x03"), []int32{0x030201, 0x030201}},
}

func read(data []byte) ([]int32, error) {
	f, err := Parse(data)
	if err != nil {
		return nil, err
	}
	pixels, err := f.Decode()
	return pixels.Pix, err
}

func TestKinds(t *testing.T) {
	for _, s := range samples {
		if got, err := read(s.file); err != nil || !slices.Equal(got, s.want) {
			t.Errorf("%s: got %x, %v; want %x", s.name, got, err, s.want)
		}
		for size := range s.file {
			if _, err := read(s.file[:size]); err == nil {
				t.Errorf("%s loads when cut to %d bytes", s.name, size)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	for want, coding := range map[string][2]int{"JPEG": {0, holdsJPEG}, "PNG": {0, holdsPNG}, "Huffman": {1, bitFields}, "64 bits": {64, plain}} {
		_, err := Parse(file(info(infoSize, 1, 1, coding[0], coding[1]), "", "data"))
		if !errors.As(err, new(format.Unsupported)) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want a refusal of %s", err, want)
		}
	}
}

func TestRoundTrip(t *testing.T) {
	for _, pixels := range []pixel.Grid{
		{Width: 1, Height: 2, Pix: []int32{0x010203, 0xfffefd}, Opaque: true},
		{Width: 2, Height: 1, Pix: []int32{0x7f010203, 4}},
		{Width: 1, Height: 1, Pix: []int32{transparent}},
	} {
		var out bytes.Buffer
		if err := Encode(&out, pixels); err != nil {
			t.Fatal(err)
		}
		if got, err := read(out.Bytes()); err != nil || !slices.Equal(got, pixels.Pix) {
			t.Errorf("got %x, %v; want %x", got, err, pixels.Pix)
		}
	}
}

func TestEmbeddedProfile(t *testing.T) {
	head := info(v5Size, 1, 1, 24, plain)
	head = head[:56] + embeddedProfile + head[60:112] + words(v5Size+4, len("profile"), 0)
	if f, err := Parse(file(head, "", "rgb.profile")); err != nil || string(f.Profile) != "profile" {
		t.Errorf("got %q, %v", f.Profile, err)
	}
}

func FuzzDecode(f *testing.F) {
	for _, s := range samples {
		f.Add(s.file)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if f, err := Parse(data); err == nil && f.Width*f.Height <= 1<<18 {
			if pixels, err := f.Decode(); err == nil && len(pixels.Pix) != f.Width*f.Height {
				t.Fatalf("%d pixels for %d by %d", len(pixels.Pix), f.Width, f.Height)
			}
		}
	})
}
