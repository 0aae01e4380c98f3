package tiff

import (
	"bytes"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/formattest"
	"github.com/imagen2go/imagen2go/rt/internal/format/jpeg"
	"github.com/imagen2go/imagen2go/rt/internal/ifd"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

const tagDescription, tagXResolution, tagYResolution, tagResolutionUnit = 270, 282, 283, 296

func metadataOf(t *testing.T, file []byte) metadata.Metadata {
	t.Helper()
	h, _, err := open(format.InMemory(file))
	if err != nil {
		t.Fatal(err)
	}
	return h.Metadata
}

func saved(f format.Format, m metadata.Metadata) []byte {
	file, _ := formattest.Encode(f, pixel.NewGrid(3, 2), format.Options{Quality: 80, Metadata: m})
	return file
}

// described has some of everything, and a note whose offsets count from the start of the EXIF.
func described(bigEndian bool) metadata.Metadata {
	v := ifd.Variant{BigEndian: bigEndian}
	note := ifd.Writer{Variant: v, Start: 400}
	note.Directory(entries{6: ifd.Text("IMG:a kind of camera"), 9: ifd.Text("Ann Owner")})
	w := ifd.Writer{Variant: v, Bytes: v.Head(8)}
	w.Pin(note.Bytes, note.Start)
	w.Directory(entries{
		0x10f: ifd.Text("Canon"), 0x8298: ifd.Text("Ann, all rights"),
		0x8769: {Below: entries{0x829d: ifd.Fraction(2.8), 0x927c: {Type: ifd.Undefined, Data: note.Bytes, At: note.Start}}},
		0x8825: {Below: entries{6: ifd.Fraction(120), 0x1b: {Type: ifd.Undefined, Data: []byte("ASCII\x00\x00\x00GPS")}}},
	})
	return metadata.Metadata{
		EXIF: w.Bytes, Density: metadata.Density{X: 204, Y: 98},
		IPTC:      []byte("\x1c\x02\x00\x00\x02\x00\x04\x1c\x02\x19\x00\x03cat"),
		Resources: []byte("8BIM\x04\x0a\x00\x00\x00\x00\x00\x01\x01\x00"),
		XMP: []byte(`<?xpacket begin="" id="W5M0MpCehiHzreSzNTczkc9d"?><x:xmpmeta xmlns:x="adobe:ns:meta/">` +
			`<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"/></x:xmpmeta><?xpacket end="w"?>`),
	}.Refreshed(3, 2)
}

func TestMetadataComesBack(t *testing.T) {
	for _, bigEndian := range []bool{false, true} {
		for _, most := range []int{math.MaxUint32, 0} { // the second makes a BigTIFF
			want := described(bigEndian)
			var file format.Buffer
			w := newStripWriter(&file, pageOf(want))
			w.add([]byte("abcdef"))
			_ = w.finish(entries{tagWidth: longs(3), tagHeight: longs(2), tagBits: shorts(8)}, most)
			got := metadataOf(t, file.Bytes).Refreshed(3, 2)
			if !bytes.Equal(got.EXIF, want.EXIF) || !bytes.Equal(got.XMP, want.XMP) || !bytes.Equal(got.ResourceBlock(), want.ResourceBlock()) || got.Density != want.Density {
				t.Errorf("%q:\n got %+v\nwant %+v", file.Bytes[:4], got, want)
			}
			if pixels, err := read(file.Bytes); err != nil || pixels[5] != 0x666666 {
				t.Errorf("%q: got %x, %v", file.Bytes[:4], pixels, err)
			}
		}
	}
}

func TestPlainFileHasNoMetadata(t *testing.T) {
	files := [][]byte{saved(Format, metadata.Metadata{})}
	for _, s := range samples() {
		files = append(files, s.file)
	}
	for i, file := range files {
		if m := metadataOf(t, file); m.EXIF != nil || m.XMP != nil || m.IPTC != nil || m.Density.Known() {
			t.Errorf("file %d has %+v", i, m)
		}
	}
}

func TestDensityUnits(t *testing.T) {
	for unit, want := range map[int]metadata.Density{1: {}, 2: {X: 100, Y: 50}, 3: {X: 254, Y: 127}} {
		more := entries{tagXResolution: ifd.Fraction(100), tagYResolution: ifd.Fraction(50), tagResolutionUnit: shorts(unit)}
		if m := metadataOf(t, fileOf(1, 1, blackIsZero, 8, 1, more, "a")); m.Density != want || m.EXIF != nil {
			t.Errorf("unit %d: got %+v", unit, m)
		}
	}
}

func TestIPTCInResources(t *testing.T) {
	want := described(false)
	more := entries{tagPhotoshop: {Type: ifd.Byte, Data: want.ResourceBlock()}}
	if got := metadataOf(t, fileOf(1, 1, blackIsZero, 8, 1, more, "a")); !bytes.Equal(got.IPTC, want.IPTC) || got.EXIF != nil {
		t.Errorf("got %+v", got)
	}
}

func TestDescriptions(t *testing.T) {
	for description, want := range map[string]string{"mine": "mine", "    ": "one\ntwo", "ImageJ=1.54\nimages=9": "one\ntwo"} {
		m := metadataOf(t, fileOf(1, 1, blackIsZero, 8, 1, entries{tagDescription: ifd.Text(description)}, "a"))
		m.Comments = []string{"one", "two"}
		if got := metadataOf(t, saved(Format, m)).EXIF; !bytes.Contains(got, []byte(want)) {
			t.Errorf("%q becomes %q", description, got)
		}
	}
}

func TestDamagedMetadataBlocksNothing(t *testing.T) {
	dice, sound := rand.New(rand.NewPCG(1, 2)), saved(Format, described(true))
	for range 2000 {
		file := bytes.Clone(sound)
		for range 3 {
			file[dice.IntN(len(file))] = byte(dice.IntN(256) >> dice.IntN(8))
		}
		if h, _, err := open(format.InMemory(file)); err == nil {
			extras(format.InMemory(file))
			if pixels, err := read(saved(Format, h.Metadata.Refreshed(3, 2))); err != nil || len(pixels) != 6 {
				t.Fatalf("%q, saved again: %v", file, err)
			}
		}
	}
}

func TestExiftoolAgrees(t *testing.T) {
	if _, err := exec.LookPath("exiftool"); err != nil {
		t.Skip("exiftool is not installed")
	}
	tiff := saved(Format, described(true))
	for name, file := range map[string][]byte{"a.tif": tiff, "a.jpg": saved(jpeg.Format, metadataOf(t, tiff).Refreshed(3, 2))} {
		path := filepath.Join(t.TempDir(), name)
		if err := os.WriteFile(path, file, 0o600); err != nil {
			t.Fatal(err)
		}
		out, _ := exec.Command("exiftool", "-api", "validate", "-a", "-s3", "-Warning", "-OwnerName", "-FNumber", "-Keywords", "-IFD0:YResolution", path).Output()
		// It knows only the compressions of TIFF 6, and not deflate or Group 4.
		got := slices.DeleteFunc(strings.Split(strings.TrimSpace(string(out)), "\n"), func(line string) bool { return strings.HasSuffix(line, "0x0103 Compression") })
		if want := []string{"Ann Owner", "2.8", "cat", "98"}; !slices.Equal(got, want) {
			t.Errorf("%s: got %q", name, got)
		}
	}
}

func TestExtras(t *testing.T) {
	const lossless, others = format.Lossless, format.Lossless | format.OtherPictures
	below := func(subfile int) entries {
		return entries{tagSubDirectories: {Below: entries{tagWidth: longs(1), tagSubfileType: longs(subfile)}}}
	}
	for name, c := range map[string]struct {
		file []byte
		want format.Extras
	}{
		"alpha":        {fileOf(1, 1, rgb, 8, 4, nil, "abcd"), lossless},
		"JPEG":         {fileOf(2, 1, blackIsZero, 8, 1, coded(compressionJPEG), greyJPEG(1)), 0},
		"16 bits":      {fileOf(1, 1, blackIsZero, 16, 1, nil, "ab"), lossless | format.Deep},
		"inks":         {fileOf(1, 1, cmyk, 8, 4, nil, "abcd"), lossless | format.Inks},
		"spot channel": {fileOf(1, 1, rgb, 8, 4, entries{tagExtraSamples: shorts(0)}, "abcd"), others},
		"layers":       {fileOf(1, 1, rgb, 8, 3, entries{tagLayers: ifd.Text("Adobe Photoshop Document Data Block\x008BIMLayr")}, "abc"), others},
		"pyramid":      {fileOf(1, 1, rgb, 8, 3, below(reducedCopy), "abc"), lossless},
		"child":        {fileOf(1, 1, rgb, 8, 3, below(0), "abc"), others},
	} {
		if got := Format.Extras(format.InMemory(c.file)); got != c.want {
			t.Errorf("%s: got %06b, want %06b", name, got, c.want)
		}
	}
}

func TestADescribedPictureHasAnOldCompression(t *testing.T) {
	all, colours := described(true), pixel.Grid{Width: 3, Height: 1, Pix: []int32{0x102030, 0x405060, 0x708090}}
	for name, c := range map[string]struct {
		picture         pixel.Grid
		m               metadata.Metadata
		want, predictor int
	}{
		"EXIF":            {colours, metadata.Metadata{EXIF: all.EXIF}, compressionLZW, predictorHorizontal},
		"XMP":             {colours, metadata.Metadata{XMP: []byte("<a/>")}, compressionLZW, predictorHorizontal},
		"IPTC":            {colours, metadata.Metadata{IPTC: all.IPTC}, compressionLZW, predictorHorizontal},
		"comment":         {colours, metadata.Metadata{Comments: []string{"a"}}, compressionLZW, predictorHorizontal},
		"density":         {colours, metadata.Metadata{Density: all.Density}, compressionDeflate, predictorHorizontal},
		"black and white": {pixel.NewGrid(3, 2), all, compressionGroup4, predictorNone},
	} {
		file, _ := formattest.Encode(Format, c.picture, format.Options{Metadata: c.m})
		var p page
		if err := p.parse(format.InMemory(file)); err != nil || p.compression != c.want || p.predictor != c.predictor {
			t.Errorf("%s: got the compression %d, the predictor %d and %v", name, p.compression, p.predictor, err)
		}
	}
}
