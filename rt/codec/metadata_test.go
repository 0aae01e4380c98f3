package codec

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/ifd"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/option"
	"github.com/imagen2go/imagen2go/rt/raster"
)

var holders = [...]option.Format{option.JPEG, option.PNG, option.WebP, option.TIFF, option.GIF, option.BMP}

// homes says which field has a field's value, once that has been through each of the holders.
var homes = map[string][len(holders)]string{
	"EXIF":      {"EXIF", "EXIF", "EXIF", "EXIF", "", ""},
	"XMP":       {"XMP", "XMP", "XMP", "XMP", "XMP", ""},
	"IPTC":      {"IPTC", "IPTC", "XMP", "IPTC", "XMP", ""},
	"Resources": {"Resources", "Resources", "", "Resources", "", ""},
	"Comments":  {"Comments", "Comments", "", "EXIF", "Comments", ""},
	"Texts":     {"XMP", "Texts", "XMP", "XMP", "XMP", ""},
	"Gamma":     {"", "Gamma", "", "", "", ""},
	"Density":   {"Density", "Density", "Density", "Density", "", "Density"},
}

const owner = "Ann Example" // the value of every field that has a text

var (
	linear   = appendChunk(nil, "gAMA", []byte{0, 1, 0x86, 0xa0})
	printing = metadata.Density{X: 300, Y: 150}
)

func xmpWith(attributes string) []byte {
	return []byte(`<?xpacket begin="" id="W5M0MpCehiHzreSzNTczkc9d"?><x:xmpmeta xmlns:x="adobe:ns:meta/">` +
		`<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description rdf:about="" ` +
		`xmlns:xmp="http://ns.adobe.com/xap/1.0/" ` + attributes + `/></rdf:RDF></x:xmpmeta><?xpacket end="w"?>`)
}

// everything returns metadata with the fields that are wanted.
func everything(wanted func(field string) bool) (m metadata.Metadata) {
	for field, set := range map[string]func(){
		"EXIF": func() {
			m.EXIF = []byte("MM\x00*\x00\x00\x00\x08\x00\x01\x01\x3b\x00\x02\x00\x00\x00\x0c\x00\x00\x00\x1a\x00\x00\x00\x00" + owner + "\x00")
		},
		"XMP":       func() { m.XMP = xmpWith(`xmp:Label="` + owner + `"`) },
		"IPTC":      func() { m.IPTC = []byte("\x1c\x02\x00\x00\x02\x00\x04\x1c\x02\x74\x00\x0b" + owner) },
		"Resources": func() { m.Resources = []byte("8BIM\x04\x0b\x00\x00\x00\x00\x00\x0b" + owner + "\x00") },
		"Comments":  func() { m.Comments = []string{owner} },
		"Texts":     func() { m.Texts = []metadata.Text{{Keyword: "Author", Value: owner}} },
		"Gamma":     func() { m.Gamma = linear },
		"Density":   func() { m.Density = printing },
	} {
		if wanted(field) {
			set()
		}
	}
	return m
}

func anyField(string) bool { return true }

// whereKept names the fields that have a value that everything gives.
func whereKept(img *raster.Image) string {
	m := bitmap.MetadataOf(img)
	has := func(value any) bool { return strings.Contains(fmt.Sprintf("%s", value), owner) }
	var fields []string
	for field, kept := range map[string]bool{
		"EXIF": has(m.EXIF), "XMP": has(m.XMP), "IPTC": has(m.IPTC), "Resources": has(m.Resources), "Comments": has(m.Comments),
		"Texts": has(m.Texts), "Gamma": bytes.Equal(m.Gamma, linear), "Density": m.Density == printing,
	} {
		if kept {
			fields = append(fields, field)
		}
	}
	slices.Sort(fields)
	return strings.Join(fields, " ")
}

func encoded(img *raster.Image, name option.Format) []byte {
	data, err := Encode(img, name, 90)
	check(err)
	return data
}

func TestEveryFieldBetweenAllFormats(t *testing.T) {
	for field, home := range homes {
		img := bitmap.Clone(gradient(12, 8), everything(func(f string) bool { return f == field }))
		for i, from := range holders {
			first := load(encoded(img, from))
			if got := whereKept(first); got != home[i] {
				t.Errorf("%s in %s is kept in %q, want %q", field, from, got, home[i])
			}
			for j, to := range holders {
				if got, want := whereKept(load(encoded(raster.Thumbnail(first, 6, 6), to))), homes[home[i]][j]; got != want {
					t.Errorf("%s from %s to %s is kept in %q, want %q", field, from, to, got, want)
				}
			}
		}
	}
}

func TestStripLeavesOnlyPixels(t *testing.T) {
	img := gradient(12, 8)
	for _, name := range holders {
		if !bytes.Equal(encoded(raster.Strip(bitmap.Clone(img, everything(anyField))), name), encoded(img, name)) {
			t.Errorf("a stripped %s file differs from one that never had metadata", name)
		}
	}
}

func TestLoadingMakesTheMetadataTrue(t *testing.T) {
	m := turned(6)
	m.Density, m.Gamma = printing, linear
	m.XMP = xmpWith(`xmlns:t="http://ns.adobe.com/tiff/1.0/" t:Orientation="6" t:ImageWidth="12" t:XResolution="300/1"`)
	got := bitmap.MetadataOf(load(encoded(load(file(gradient(12, 8), option.PNG, m)), option.PNG)))
	if !bytes.Contains(got.XMP, []byte(`t:Orientation="1" t:ImageWidth="8" t:XResolution="150/1"`)) || got.Density.Y != printing.X {
		t.Errorf("the density is %v, and the XMP %s", got.Density, got.XMP)
	}
	if got.Gamma == nil || got.InSRGB().Gamma != nil {
		t.Error("the gamma should last until the levels are converted")
	}
}

func TestAFieldThatCannotFitIsNamed(t *testing.T) {
	img := bitmap.Clone(gradient(4, 4), metadata.Metadata{XMP: bytes.Repeat([]byte("not XML "), 9000)})
	var warnings []string
	Save(rt.NewEnv(nil, nil).Child(nil, func(w string) { warnings = append(warnings, w) }), img, filepath.Join(t.TempDir(), "a.jpg"), 90)
	if len(warnings) != 1 || !strings.Contains(warnings[0], "the XMP") {
		t.Errorf("the warnings are %q", warnings)
	}
}

func TestExiftoolReadsAndAcceptsEveryField(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes seconds")
	}
	if _, err := exec.LookPath("exiftool"); err != nil {
		t.Skip(err)
	}
	m, long := everything(anyField), strings.Repeat("long ", 30000)+"end"
	m.XMP = xmpWith(`xmp:Label="` + owner + `" xmp:Nickname="` + long + `"`)
	tags := map[string]string{
		"EXIF": "EXIF:Artist", "XMP": "XMP:Label", "IPTC": "IPTC:CopyrightNotice", "Resources": "Photoshop:URL", "Comments": "Comment", "Texts": "PNG:Author",
	}
	for i, name := range holders {
		path := filepath.Join(t.TempDir(), "a."+string(name))
		check(os.WriteFile(path, encoded(bitmap.Clone(gradient(12, 8), m), name), 0o666))
		arguments, want := []string{"-s3", "-a", "-validate", "-warning", path}, "OK\n"
		for field, tag := range tags {
			if homes[field][i] == field {
				arguments, want = append(arguments, "-"+tag), want+owner+"\n"
			}
		}
		if homes["XMP"][i] != "" {
			arguments, want = append(arguments, "-XMP:Nickname"), want+long+"\n"
		}
		if got, err := exec.Command("exiftool", arguments...).Output(); err != nil || string(got) != want {
			t.Errorf("%s: exiftool %q says %.400q (error %v)", name, arguments, got, err)
		}
	}
}

func TestOnlyMovingPixelsRemovesPlaces(t *testing.T) {
	const subjectLocation = "\xa2\x14\x00\x03\x00\x00\x00\x02\x00\x03\x00\x04"
	m := metadata.Metadata{XMP: xmpWith(`xmlns:c="http://ns.adobe.com/camera-raw-settings/1.0/" c:CropTop="0.1"`)}
	m.EXIF = []byte("MM\x00*\x00\x00\x00\x08\x00\x01\x87\x69\x00\x04\x00\x00\x00\x01\x00\x00\x00\x1a\x00\x00\x00\x00\x00\x03" +
		"\xa0\x02\x00\x03\x00\x00\x00\x01\x00\x08\x00\x00\xa0\x03\x00\x03\x00\x00\x00\x01\x00\x08\x00\x00" + subjectLocation + "\x00\x00\x00\x00")
	img := load(file(gradient(8, 8), option.PNG, m))
	sideways := load(file(gradient(8, 8), option.PNG, metadata.Metadata{EXIF: turned(6).EXIF, XMP: m.XMP}))
	for name, c := range map[string]struct {
		img              *raster.Image
		pixels, fraction bool // places that are given so stay
	}{
		"plain":        {img, true, true},
		"whole crop":   {raster.Crop(img, 0, 0, 9, 9), true, true},
		"no padding":   {raster.Pad(img, 8, 8, 0), true, true},
		"resize":       {raster.Resize(img, 4, 6, "box"), false, true},
		"whole cover":  {raster.Cover(img, 4, 4), false, true},
		"cover":        {raster.Cover(img, 4, 6), false, false},
		"crop":         {raster.Resize(raster.Crop(img, 1, 1, 4, 4), 8, 8, "box"), false, false},
		"padding":      {raster.Pad(img, 9, 8, 0), false, false},
		"flip":         {raster.FlipH(img), false, false},
		"quarter turn": {raster.Rotate(img, 90, 0), false, false},
		"tilt":         {raster.Rotate(img, 5, 0), false, false},
		"orientation":  {sideways, false, false},
	} {
		saved := encoded(c.img, option.JPEG)
		if pixels, fraction := bytes.Contains(saved, []byte(subjectLocation)), bytes.Contains(saved, []byte("CropTop")); pixels != c.pixels || fraction != c.fraction {
			t.Errorf("%s: the subject stays: %v; the crop stays: %v", name, pixels, fraction)
		}
	}
}

func TestInksWithoutAProfileAreSaidToBeSRGB(t *testing.T) {
	const space = `xmlns:e="http://ns.adobe.com/exif/1.0/" e:ColorSpace=`
	const width, height, bits, photometric, offsets, samples, counts, xmp = 256, 257, 258, 262, 273, 277, 279, 700
	short := func(n ...int) ifd.Field { return ifd.Numbers(ifd.Short, n...) }
	w := ifd.Writer{Bytes: ifd.Variant{}.Head(12)}
	w.Bytes = append(w.Bytes, "inks"...)
	w.Directory(ifd.Directory{
		width: short(1), height: short(1), bits: short(8, 8, 8, 8), photometric: short(5), offsets: short(8), samples: short(4),
		counts: short(4), xmp: {Type: ifd.Byte, Data: xmpWith(space + `"65535"`)},
	})
	if got := bitmap.MetadataOf(load(w.Bytes)).XMP; !bytes.Contains(got, []byte(space+`"1"`)) {
		t.Errorf("got %s", got)
	}
}

func TestXMPGetsItsWrapper(t *testing.T) {
	const bare = `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description xmlns:a="a" a:b="c"/></rdf:RDF>`
	for _, name := range []option.Format{option.JPEG, option.TIFF} {
		data := file(gradient(8, 8), name, metadata.Metadata{XMP: []byte(`<?xml version="1.0"?>` + bare)})
		if !bytes.Contains(data, []byte("zkc9d\"?>\n"+bare+"\n<?xpacket end=")) {
			t.Errorf("the %s file is %q", name, data)
		}
	}
}
