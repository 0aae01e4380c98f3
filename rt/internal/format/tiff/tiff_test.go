package tiff

import (
	"bytes"
	"encoding/binary"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/formattest"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

func read(data []byte) ([]int32, error) {
	picture, err := formattest.Decode(Format, data)
	return picture.Pix, err
}

func TestKinds(t *testing.T) {
	for _, s := range samples() {
		if got, err := read(s.file); err != nil || !slices.Equal(got, s.want) {
			t.Errorf("%s: got %06x, %v; want %06x", s.name, got, err, s.want)
		}
	}
}

// A cut that spares every pixel, as in a trailer, does no harm.
func TestTruncatedFileIsNeverWrong(t *testing.T) {
	for _, s := range samples() {
		for size := 4; size < len(s.file); size++ {
			if got, err := read(s.file[:size]); err == nil && !slices.Equal(got, s.want) {
				t.Errorf("%s cut to %d bytes gives %06x", s.name, size, got)
			}
		}
	}
}

func TestShortStripIsFoundBeforeAllocating(t *testing.T) {
	for _, compression := range []int{compressionNone, compressionPackBits, compressionLZW, compressionGroup4} {
		if _, err := read(page(1<<10, 1<<16, blackIsZero, 1, 1, coded(compression), "abcd")); !errors.Is(err, format.ErrTruncated) {
			t.Errorf("compression %d: got %v", compression, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	for want, file := range map[string][]byte{
		"Lab":            page(1, 1, 8, 8, 3, nil, "abc"),
		"old-style JPEG": page(1, 1, yCbCr, 8, 3, coded(6), "abc"),
		"compression 99": page(1, 1, rgb, 8, 3, coded(99), "abc"),
		"camera raw":     page(1, 1, rgb, 8, 3, entries{tagDNGVersion: shorts(1)}, "abc"),
		"mixed sizes":    page(1, 1, rgb, 8, 3, entries{tagBits: shorts(5, 6, 5)}, "ab"),
		"negative":       page(1, 1, blackIsZero, 8, 1, entries{tagSampleFormat: shorts(formatSigned)}, "\xff"),
	} {
		if _, err := read(file); !errors.As(err, new(format.Unsupported)) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want a refusal of %s", err, want)
		}
	}
}

func TestMorePages(t *testing.T) {
	for subfile, want := range []bool{true, false} {
		file := page(1, 1, blackIsZero, 8, 1, entries{tagSubfileType: longs(subfile)}, "a")
		if f, _ := Parse(file); f.MorePages() {
			t.Error("a lone page has more")
		}
		binary.LittleEndian.PutUint32(file[10+12*int(file[8]):], 8) // the directory follows itself
		if f, _ := Parse(file); f.MorePages() != want {
			t.Errorf("subfile type %d: want %v", subfile, want)
		}
	}
}

func TestRoundTrip(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, mask := range []int32{white, -1} {
		pixels := pixel.NewGrid(301, 400) // several strips
		pixels.Opaque = mask == white
		for i := range pixels.Pix {
			pixels.Pix[i] = int32(random.Uint32()) & mask
		}
		var file bytes.Buffer
		if err := Encode(&file, pixels); err != nil {
			t.Fatal(err)
		}
		if got, err := read(file.Bytes()); err != nil || !slices.Equal(got, pixels.Pix) {
			t.Errorf("mask %x: the pixels differ (%v)", mask, err)
		}
	}
}

func TestGrey(t *testing.T) {
	for photometric, want := range map[int]bool{whiteIsZero: true, blackIsZero: true, rgb: false, cmyk: false} {
		if f, err := Parse(page(1, 1, photometric, 8, channelCounts[photometric], nil, "abcd")); err != nil || f.Grey() != want {
			t.Errorf("photometric %d: got %v, %v", photometric, f.Grey(), err)
		}
	}
}

func TestEmbeddedProfile(t *testing.T) {
	const typeUndefined = 7
	file := page(1, 1, rgb, 8, 3, entries{tagProfile: {typeUndefined, len("profile"), []byte("profile")}}, "abc")
	if f, err := Parse(file); err != nil || string(f.Profile) != "profile" {
		t.Errorf("got %q, %v", f.Profile, err)
	}
}

func FuzzDecode(f *testing.F) {
	for _, s := range samples() {
		f.Add(s.file)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := Parse(data)
		if err != nil || file.Width*file.Height > 1<<18 {
			return
		}
		file.MorePages()
		if pix, err := read(data); err == nil && len(pix) != file.Width*file.Height {
			t.Fatalf("%d pixels for %d by %d", len(pix), file.Width, file.Height)
		}
	})
}
