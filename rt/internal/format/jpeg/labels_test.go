package jpeg

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/formattest"
	"github.com/imagen2go/imagen2go/rt/internal/format/jpeg/jpegenc"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
)

func segment(marker byte, body string) string {
	return string(jpegenc.AppendSegment(nil, marker, []byte(body)))
}

func written(m metadata.Metadata) (file string, dropped []string) {
	data, _ := formattest.Encode(Format, scene(40, 30, 0),
		format.Options{Quality: 85, Metadata: m, Dropped: func(what string) { dropped = append(dropped, what) }})
	return string(data), dropped
}

// picture returns a file with some segments in the place of its JFIF.
func picture(segments ...string) string {
	plain, _ := written(metadata.Metadata{})
	return plain[:2] + strings.Join(segments, "") + plain[20:]
}

func onDisk(file string) format.File { return format.OnDisk(strings.NewReader(file), int64(len(file))) }

func read(t *testing.T, file string) metadata.Metadata {
	t.Helper()
	head, _, err := open(onDisk(file))
	if err != nil {
		t.Fatal(err)
	}
	return head.Metadata
}

func packet(space, attributes string) string {
	return `<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><r:Description xmlns:a="` + space + `" ` + attributes + `/></r:RDF>`
}

func TestLargeMetadataTakesSeveralSegments(t *testing.T) {
	long := strings.Repeat("é", 70000)
	want := metadata.Metadata{
		EXIF: []byte("MM\x00*" + long), SplitEXIF: true, XMP: []byte(packet("urn:a/", `a:Long="`+long+`"`)),
		IPTC: bytes.Repeat([]byte("\x1c\x02\x19\x00\x04word"), 9001), Comments: []string{long},
	}
	file, dropped := written(want)
	got := read(t, file)
	if !bytes.Equal(got.EXIF, want.EXIF) || !got.SplitEXIF || !bytes.Equal(got.IPTC, want.IPTC) || dropped != nil {
		t.Errorf("%d bytes of EXIF and %d of IPTC, without %q", len(got.EXIF), len(got.IPTC), dropped)
	}
	if strings.Join(got.Comments, "") != long || !utf8.ValidString(got.Comments[0]) {
		t.Error("the comment is damaged")
	}
	if !bytes.Contains(got.Refreshed(1, 1).XMP, []byte(long)) {
		t.Error("the XMP lacks its extension")
	}
}

func TestWhatCannotFitIsNamed(t *testing.T) {
	file, dropped := written(metadata.Metadata{XMP: make([]byte, 70000), Density: metadata.Density{X: 1e9, Y: 1e9}})
	if plain, _ := written(metadata.Metadata{}); file != plain || fmt.Sprint(dropped) != "[the density the XMP]" {
		t.Errorf("%d bytes, without %q", len(file), dropped)
	}
}

func TestOnlyAWholeExtensionOfTheRightNameCounts(t *testing.T) {
	ours, other := strings.Repeat("A", guidSize), strings.Repeat("B", guidSize)
	standard := segment(markerEXIF, xmpPrefix+packet("http://ns.adobe.com/xmp/note/", `a:HasExtendedXMP="`+ours+`"`))
	part := func(guid string, size, offset uint64, text string) string {
		return segment(markerEXIF, extensionPrefix+guid+string(binary.BigEndian.AppendUint64(nil, size<<32|offset))+text)
	}
	for file, want := range map[string]string{
		picture(part(ours, 4, 2, "cd"), part(other, 2, 0, "xy"), standard, part(ours, 4, 0, "ab")): "abcd",
		picture(standard, part(ours, 4, 0, "ab")):                                                  "",
		picture(standard, part(other, 2, 0, "xy")):                                                 "",
		picture(standard, part(ours, 1<<32-1, 0, "ab")):                                            "",
	} {
		if got := read(t, file).Extension; string(got) != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestJFIFDensity(t *testing.T) {
	for fields, want := range map[string]metadata.Density{
		"\x01\x01\x2c\x00\x96": {X: 300, Y: 150},
		"\x02\x00\x76\x00\x64": metadata.PerMetre(11800, 10000),
		"\x00\x00\x48\x00\x48": {},
		"\x02\x00\x01\x00\x01": {},
		"\x01\x00\x00\x00\x48": {},
	} {
		got := read(t, picture(segment(markerJFIF, jfifPrefix+"\x01\x01"+fields+"\x00\x00")))
		if !want.Known() {
			fields = "\x00\x00\x01\x00\x01"
		}
		if again, _ := written(got); got.Density != want || again[13:18] != fields {
			t.Errorf("%q is read as %v and written as %q", fields, got.Density, again[13:18])
		}
	}
}

// index returns a segment that lists a second picture, so many bytes after the list's header.
func index(class byte, offset int) string {
	second := binary.BigEndian.AppendUint32([]byte{0, class, 0, 1, 0, 0, 0, 0}, uint32(offset))
	return segment(markerProfile, indexPrefix+"MM\x00*\x00\x00\x00\x08\x00\x01\xb0\x02\x00\x07\x00\x00\x00\x20\x00\x00\x00\x1a\x00\x00\x00\x00"+
		"\x00\x03"+strings.Repeat("\x00", 14)+string(second)+"\x00\x00\x00\x00")
}

func indexed(class byte) string { return picture(index(class, len(picture(index(class, 0)))-10)) }

func inSmallWindows(t *testing.T) {
	old := windowBytes
	t.Cleanup(func() { windowBytes = old })
	windowBytes = 7
}

func TestExtras(t *testing.T) {
	inSmallWindows(t)
	const video = "\x00\x00\x00\x18ftypmp42"
	xmp := func(space, attributes string) string {
		return picture(segment(markerEXIF, xmpPrefix+packet(space, attributes)))
	}
	plain, adobe := picture(), xmp("http://ns.adobe.com/hdr-gain-map/1.0/", `a:Version="1.0"`)
	for name, c := range map[string]struct {
		file string
		want format.Extras
	}{
		"plain":           {plain, 0},
		"padded":          {plain + "\x00\x00\xff\xffImage_UTC_Data\xff\xd8\xffSEFT", 0},
		"with thumbnail":  {picture(segment(markerEXIF, metadata.EXIFPrefix+plain)), 0},
		"with preview":    {indexed(classPreview) + plain, 0},
		"stale index":     {indexed(2), 0},
		"stale XMP":       {adobe, 0},
		"stereo":          {indexed(2) + plain, format.OtherPictures},
		"appended":        {plain + "\x00\x00" + plain, format.OtherPictures},
		"preview and one": {indexed(classPreview) + plain + plain, format.OtherPictures},
		"depth in XMP":    {xmp("http://ns.google.com/photos/1.0/depthmap/", `a:Data="AA"`), format.OtherPictures},
		"Adobe's map":     {adobe + plain, format.GainMap},
		"Apple's map":     {indexed(0) + xmp("urn:a/", `a:Type="urn:com:apple:photo:2020:aux:hdrgainmap"`), format.GainMap},
		"ISO's map":       {plain + picture(segment(markerProfile, gainMapPrefix)), format.GainMap},
		"listed map":      {indexed(classGainMap) + plain, format.GainMap},
		"Samsung's video": {plain + "MotionPhoto_Data", format.Video},
		"sound":           {plain + "RIFF\x24\x00\x00\x00WAVEfmt ", format.Attachment},
		"thermal":         {picture(segment(markerEXIF, "FLIR\x00\x01")), format.OtherPictures},
		"map and video":   {adobe + adobe + video + plain, format.GainMap | format.Video},
		"inks": {"\xff\xd8" + segment(0xc0, "\x08\x00\x01\x00\x01\x04C\x11\x00M\x11\x00Y\x11\x00K\x11\x00") + segment(markerScan, "") + "\xff\xd9",
			format.Inks},
	} {
		if got := extras(onDisk(c.file)); got != c.want {
			t.Errorf("%s: got %06b, want %06b", name, got, c.want)
		}
	}
}

func relabelled(file string, m metadata.Metadata) (string, error) {
	var out format.Buffer
	err := relabel(&out, onDisk(file), format.Options{Metadata: m})
	return string(out.Bytes), err
}

func TestRelabelKeepsOnlyWhatThePixelsNeed(t *testing.T) {
	inSmallWindows(t)
	profile, adobe := segment(markerProfile, profilePrefix+"\x01\x01icc"), segment(markerAdobe, adobePrefix+"\x00\x64\x00\x00\x00\x00\x00")
	secret := segment(markerComment, "secret") + segment(0xe5, "secret") + index(2, 0)
	file := strings.TrimSuffix(picture(secret, profile, adobe, "stray"), "\xff\xd9") + secret + "\xff\xd9" + picture()
	m := metadata.Metadata{Comments: []string{"new"}, Density: metadata.Density{X: 300, Y: 300}} // JFIF would turn this RGB into YCbCr
	density := segment(markerEXIF, metadata.EXIFPrefix+string(m.DensityInEXIF(40, 30).EXIF))
	if got, err := relabelled(file, m); err != nil || got != picture(density, segment(markerComment, "new"), profile, adobe) {
		t.Errorf("got %.200q and %v", got, err)
	}

	turned := "MM\x00*\x00\x00\x00\x08\x00\x02\x01\x12\x00\x03\x00\x00\x00\x01\x00\x06\x00\x00\x01\x3b\x00\x02\x00\x00\x00\x04Ann\x00\x00\x00\x00\x00"
	file, _ = written(metadata.Metadata{EXIF: []byte(turned), Density: m.Density})
	got, _ := relabelled(file, metadata.Metadata{})
	if m := read(t, got); m.Orientation() != 6 || strings.Contains(got, "Ann") || m.Density.X == 300 || got[6:11] != jfifPrefix {
		t.Errorf("got %.200q", got)
	}
	for n := range len(file) {
		if _, err := relabelled(file[:n], metadata.Metadata{}); err == nil {
			t.Fatalf("%d of %d bytes are accepted", n, len(file))
		}
	}
}

func TestRelabelCopiesEveryScan(t *testing.T) {
	inSmallWindows(t)
	want := string(through(t, []byte(picture()), "jpegtran", "-progressive", "-restart", "1"))
	file := strings.ReplaceAll(want, "\xff\xda", segment(markerEXIF, "secret")+"\xff\xda")
	if got, err := relabelled(file, metadata.Metadata{}); err != nil || got != want {
		t.Errorf("%d bytes become %d, with %v", len(want), len(got), err)
	}
}

func TestRelabelledDamageGivesTheSamePixels(t *testing.T) {
	dice, same := rand.New(rand.NewPCG(1, 2)), 0
	labelled, _ := written(metadata.Metadata{XMP: []byte(packet("urn:a/", `a:b="c"`)), IPTC: []byte("\x1c\x02\x19\x00\x01w"), Comments: []string{"c"}})
	sound := labelled[:2] + index(2, 9) + labelled[2:] + picture()
	for range 900 {
		data := []byte(sound)
		data[dice.IntN(len(labelled))] = []byte{0, 1, 0xff, byte(dice.Uint32())}[dice.IntN(4)]
		extras(format.InMemory(data))
		head, _, _ := open(format.InMemory(data))
		copied, err := relabelled(string(data), metadata.Metadata{})
		if err != nil || head.Width*head.Height > 1<<16 {
			continue
		}
		if want, err := formattest.Decode(Format, data); err == nil {
			if got, err := formattest.Decode(Format, []byte(copied)); err != nil || !slices.Equal(got.Pix, want.Pix) {
				t.Fatalf("the pixels differ (error %v) for %q", err, data)
			}
			same++
		}
	}
	if same < 300 {
		t.Errorf("only %d files were compared", same)
	}
}
