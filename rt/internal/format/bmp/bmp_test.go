package bmp

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/formattest"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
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

const transparent = -1 << 24

func read(data []byte) ([]int32, error) {
	picture, err := formattest.Decode(Format, data)
	return picture.Pix, err
}

func TestKinds(t *testing.T) {
	for _, s := range samples {
		if got := formattest.CheckDecoder(t, Format, s.file).Pix; !slices.Equal(got, s.want) {
			t.Errorf("%s: got %x, want %x", s.name, got, s.want)
		}
		for size := range s.file {
			// Of these, only RLE8 has a last code for so little as a quarter of its pixels.
			if _, err := read(s.file[:size]); err == nil && (s.name != "RLE8" || size < len(s.file)-2) {
				t.Errorf("%s loads when cut to %d bytes", s.name, size)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	for want, coding := range map[string][2]int{"JPEG": {0, holdsJPEG}, "PNG": {0, holdsPNG}, "Huffman": {1, bitFields}, "64 bits": {64, plain}} {
		_, err := read(file(info(infoSize, 1, 1, coding[0], coding[1]), "", "data"))
		if !errors.As(err, new(format.Unsupported)) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want a refusal of %s", err, want)
		}
	}
}

func TestRoundTrip(t *testing.T) {
	dice := rand.New(rand.NewPCG(1, 2))
	for _, c := range []struct {
		width, depth int
		mask, set    int32
	}{{1, 24, 0xffffff, 0}, {101, 24, 0xffffff, 0}, {102, 32, -1, 0}, {3, 32, 0, transparent}} {
		pixels := pixel.NewGrid(c.width, 70)
		for i := range pixels.Pix {
			pixels.Pix[i] = int32(dice.Uint32())&c.mask | c.set
		}
		out := formattest.CheckEncoder(t, Format, pixels, format.Options{})
		if got := formattest.CheckDecoder(t, Format, out); int(out[28]) != c.depth || !slices.Equal(got.Pix, pixels.Pix) {
			t.Errorf("%v does not come back from %d bits", c, out[28])
		}
	}
}

// Rows are found from marks, of which this file has many.
func TestLongRunLengthFile(t *testing.T) {
	const width, height = 200, 300
	var body strings.Builder
	want := make([]int32, width*height)
	for y := range height {
		for x := range width {
			index := (x*x + y) % 3
			want[(height-1-y)*width+x] = int32(1 + index)
			body.Write([]byte{1, byte(index)})
		}
		body.WriteString("\x00\x00")
	}
	if got := formattest.CheckDecoder(t, Format, file(info(infoSize, width, height, 8, rle8), shades, body.String())); !slices.Equal(got.Pix, want) {
		t.Error("the pixels differ")
	}
}

func TestEmbeddedProfile(t *testing.T) {
	head := info(v5Size, 1, 1, 24, plain)
	head = head[:56] + embeddedProfile + head[60:112] + words(v5Size+4, len("profile"), 0)
	if h, _, err := open(format.InMemory(file(head, "", "rgb.profile"))); err != nil || string(h.Profile) != "profile" {
		t.Errorf("got %q, %v", h.Profile, err)
	}
}

func FuzzDecode(f *testing.F) {
	for _, s := range samples {
		f.Add(s.file)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if h, _, err := open(format.InMemory(data)); err == nil && h.Width*h.Height <= 1<<18 {
			_, _ = read(data)
		}
	})
}

func TestDensity(t *testing.T) {
	for want, stored := range map[metadata.Density]string{{}: words(0, 0), {X: 72, Y: 96}: words(2835, 3780), {X: 300, Y: 300}: words(11811, 11811)} {
		out, _ := formattest.Encode(Format, pixel.NewGrid(1, 1), format.Options{Metadata: metadata.Metadata{Density: want}})
		head, _, err := open(format.InMemory(out))
		if got := string(out[fileHeaderSize+densityAt:][:8]); err != nil || got != stored || head.Metadata.Density != want {
			t.Errorf("%v is stored as %x, and read as %v (error %v)", want, got, head.Metadata.Density, err)
		}
	}
}

func TestExtras(t *testing.T) {
	for green, want := range map[int]format.Extras{0xff00: format.Lossless, 0xffc00: format.Lossless | format.Deep} {
		data := file(info(infoSize, 1, 1, 32, bitFields), words(0xff<<20, green, 0xff), "data")
		if got := Format.Extras(format.InMemory(data)); got != want {
			t.Errorf("the mask %x gives %b, want %b", green, got, want)
		}
	}
}
