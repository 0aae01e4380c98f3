package metadata

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/imagen2go/imagen2go/rt/internal/ifd"
	"github.com/imagen2go/imagen2go/rt/internal/metadata/exif"
	"github.com/imagen2go/imagen2go/rt/option"
)

// holiday has all kinds of metadata, with older values in some.
func holiday() Metadata {
	tree := exif.Parse(nil)
	ratios := func(n ...int) ifd.Field { return ifd.Numbers(ifd.Rational, n...) }
	for name, f := range map[string]ifd.Field{
		"Make": ifd.Text("Acme  "), "Artist": ifd.Text("Ren\xe9e \x93old\x94"), "Copyright": ifd.Text("old one\x00old two"),
		"XPTitle": {Type: ifd.Byte, Data: []byte("o\x00l\x00d\x00\x2b\x73\x00\x00")}, "Rating": ifd.Numbers(ifd.Short, 1),
		"UserComment":      {Type: ifd.Undefined, Data: []byte("UNICODE\x00\x00o\x00l\x00d\x00\xe9")},
		"DateTimeOriginal": ifd.Text("2019:07:14 09:30:00"), "ISO": ifd.Numbers(ifd.Short, 200), "Orientation": ifd.Numbers(ifd.Short, 6),
		"ExposureTime": ratios(10, 2500), "FNumber": ratios(8, 1), "FocalLength": ratios(425, 100),
		"ExposureCompensation": ifd.Numbers(ifd.SRational, -2, 3),
		"GPSLatitudeRef":       ifd.Text("S"), "GPSLatitude": ratios(33, 1, 51, 1, 354321, 10000),
		"GPSAltitudeRef": ifd.Numbers(ifd.Byte, 1), "GPSAltitude": ratios(1239, 100),
	} {
		t, _ := findEXIFTag(name)
		tree.Set(t.key, f)
	}
	return Metadata{
		EXIF: tree.Bytes(),
		XMP: []byte(`<rdf:RDF xmlns:rdf="` + spaceRDF + `"><rdf:Description rdf:about="" xmlns:dc="` + spaceDublinCore + `" xmlns:exif="` + spaceEXIF +
			`" xmlns:xap="` + spaceBasic + `" xmlns:tiff="` + spaceTIFF + `" xmlns:ps="` + spacePhotoshop + `" xmlns:drone="urn:drone/"
			drone:Title="other" drone:GpsLongtitude="151.2" drone:Battery="61" xap:Rating="4" xap:CreateDate="2019-07-14T09:30:00+10:00"
			exif:GPSLongitude="151,12.5E" exif:ExposureTime="1/2" tiff:Artist="old" tiff:XResolution="72/1" ps:City="Sydney">
			<dc:title><rdf:Alt><rdf:li xml:lang="de">alt</rdf:li><rdf:li xml:lang="x-default">old &amp; &#x732b;</rdf:li></rdf:Alt></dc:title>
			<dc:subject><rdf:Bag><rdf:li>old sea</rdf:li><rdf:li>sun</rdf:li></rdf:Bag></dc:subject>
			<drone:Pilot rdf:parseType="Resource"><drone:Label>Bo</drone:Label></drone:Pilot>
			<drone:Home rdf:parseType="Resource"><exif:GPSLatitude>33,51S</exif:GPSLatitude></drone:Home>
			</rdf:Description></rdf:RDF>`),
		IPTC:     []byte("\x1c\x02\x19\x00\x03old\x1c\x02\x19\x00\x04caf\xe9\x1c\x02\x37\x00\x0820190714\x1c\x02\x5a\x00\x05Bondi\x1c\x02\x6e\x00\x03Zo\xeb"),
		Texts:    []Text{{Keyword: "Author", Value: "old"}, {Keyword: "exif:GPSLatitude", Value: "33/1"}, {Keyword: "parameters", Value: "a cat"}},
		Comments: []string{"old comment"},
	}
}

func wantTags(t *testing.T, m Metadata, want map[string]string) {
	t.Helper()
	for name, value := range want {
		if got := m.Tag(name); got != value {
			t.Errorf("%s is %q, want %q", name, got, value)
		}
	}
}

func everything(m Metadata) string {
	data, _ := m.AppendBinary(nil)
	return string(data)
}

func withTag(t testing.TB, m Metadata, tag option.Tag, value string) Metadata {
	s, err := NewSetting(tag, value)
	if err != nil {
		t.Fatal(err)
	}
	return m.With(s)
}

func TestTagsReadAsInExiftool(t *testing.T) {
	wantTags(t, holiday(), map[string]string{
		"make": "Acme", "Model": "", "Artist": "Renée “old”", "XMP:Artist": "old", "Copyright": "old one\nold two", "XPTitle": "old猫",
		"UserComment": "oldé", "DateTimeOriginal": "2019:07:14 09:30:00", "CreateDate": "2019:07:14 09:30:00+10:00", "DateCreated": "2019:07:14",
		"ISO": "200", "FNumber": "8.0", "FocalLength": "4.2 mm", "FocalLength#": "4.25", "ExposureTime": "1/250", "XMP:ExposureTime": "0.5",
		"ExposureCompensation": "-2/3", "Orientation": "Rotate 90 CW", "Orientation#": "6", "Rating": "4", "EXIF:Rating": "1",
		"GPSLatitude": `33 deg 51' 35.43" S`, "GPSLongitude": `151 deg 12' 30.00" E`, "GPSAltitude": "12.3 m Below Sea Level",
		"GPSPosition#": "-33.85984225 151.208333333333",
		"Title":        "old & 猫", "drone:Title": "other", "XMP-xmp:Rating": "4", "Subject": "old sea, sun", "Keywords": "old, café",
		"City": "Sydney", "IPTC:City": "Bondi", "Battery": "61", "PilotLabel": "Bo", "Label": "",
		"Author": "old", "Parameters": "a cat", "Comment": "old comment",
	})
}

func TestOnlyXMPAndPNGHaveAnyName(t *testing.T) {
	for name, want := range map[string]bool{
		"model": true, "By-line": true, "Title": true, "GPSLatitude#": true, "XMP:Any": true, "dc:any": true, "PNG:any": true,
		"Modle": false, "": false, "EXIF:Title": false, "IPTC:Model": false,
	} {
		if KnowsTag(name) != want {
			t.Errorf("KnowsTag(%q) should be %t", name, want)
		}
	}
}

func TestEveryTagIsSetAndRemoved(t *testing.T) {
	for _, tag := range option.Tags() {
		value := `<é & "猫">`
		if tag == "Rating" {
			value = "5"
		} else if strings.Contains(string(tag), "Date") {
			value = "2024:02:29 23:59:00"
		}
		for _, m := range []Metadata{{}, holiday()} {
			m = withTag(t, m, tag, value)
			wantTags(t, m, map[string]string{string(tag): value})
			wantTags(t, withTag(t, m, tag, ""), map[string]string{string(tag): ""})
		}
		if left := withTag(t, withTag(t, Metadata{}, tag, value), tag, " "); everything(left) != everything(Metadata{}) {
			t.Errorf("%s leaves %+v", tag, left)
		}
	}
}

func TestNoStaleCopyIsLeft(t *testing.T) {
	m := holiday()
	for _, tag := range []option.Tag{"Title", "Artist", "Copyright", "Keywords", "Comment"} {
		m = withTag(t, m, tag, "née,\x00 <b>")
	}
	if all := strings.ReplaceAll(everything(m), "\x00", ""); strings.Contains(all, "old") {
		t.Errorf("got %q", all)
	}
	const want = "née, <b>"
	wantTags(t, m, map[string]string{
		"EXIF:Artist": want, "XMP:Creator": want, "By-line": want, "PNG:Author": want, "Subject": want, "UserComment": want,
		"Make": "Acme", "Credit": "Zoë", "Battery": "61",
	})
	if !bytes.Contains(m.IPTC, []byte(iptcUTF8)) || !bytes.Contains(m.IPTC, []byte("Zoë")) || !bytes.Contains(m.XMP, []byte(">&lt;b&gt;<")) {
		t.Errorf("got %q and %s", m.IPTC, m.XMP)
	}
}

func TestIPTCIsCutBetweenCharacters(t *testing.T) {
	long := strings.Repeat("猫", 20)
	m := withTag(t, Metadata{}, "Artist", long)
	wantTags(t, m, map[string]string{"By-line": long[:30]})
	wantTags(t, m.WithoutIPTC(), map[string]string{"Creator": long})
}

func TestWrongValuesAreRefused(t *testing.T) {
	for tag, value := range map[option.Tag]string{"Rating": "6", "CreateDate": "2023:02:29 00:00:00", "ModifyDate": "today"} {
		if _, err := NewSetting(tag, value); err == nil || !strings.Contains(err.Error(), value) {
			t.Errorf("%s %q gives %v", tag, value, err)
		}
	}
}

func TestNoByteOfTheLocationIsLeft(t *testing.T) {
	m := holiday()
	m.Extension = m.XMP
	damaged := m
	damaged.XMP = m.XMP[:len(m.XMP)-20]
	seconds := string(ifd.Numbers(ifd.Long, 354321).Data)
	for _, m := range []Metadata{m, damaged} {
		for _, secret := range []string{seconds, "151", "33,51", "33/1", "Sydney", "Bondi"} {
			if !strings.Contains(everything(m), secret) || strings.Contains(everything(m.WithoutLocation()), secret) {
				t.Errorf("%q was never there, or is still", secret)
			}
		}
	}
	wantTags(t, m.WithoutLocation(), map[string]string{"Make": "Acme", "Title": "old & 猫", "Battery": "61", "Keywords": "old, café", "Author": "old"})
}

func TestMakersNotesLoseTheirPlaceNames(t *testing.T) {
	const noteAt, head = 26, "Panasonic\x00\x00\x00"
	w := ifd.Writer{Bytes: append(make([]byte, noteAt), head...)}
	w.Directory(ifd.Directory{0x51: ifd.Text("a long lens"), 0x6d: ifd.Text("Sydney"), 0x6b: ifd.Text("NSW")})
	size := ifd.Numbers(ifd.Long, len(w.Bytes)-noteAt, noteAt, 0).Data
	copy(w.Bytes, "II*\x00\x08\x00\x00\x00\x01\x00\x7c\x92\x07\x00"+string(size))
	if got := string(Metadata{EXIF: w.Bytes}.WithoutLocation().EXIF); !strings.Contains(got, "a long lens") ||
		strings.Contains(got, "Sydney") || strings.Contains(got, "NSW") {
		t.Errorf("got %q", got)
	}
}

func TestTheDensityIsSetEverywhere(t *testing.T) {
	m := holiday().WithDensity(Density{300, 300})
	wantTags(t, m, map[string]string{"EXIF:XResolution": "300", "XMP:XResolution": "300", "ResolutionUnit": "inches"})
	wantTags(t, m.WithDensity(Density{}), map[string]string{"XResolution": "", "Make": "Acme"})
}

// useTags does all that scripts can with metadata that may be damaged.
func useTags(t *testing.T, m Metadata, value string) {
	for _, name := range strings.Fields("Artist UserComment XPTitle ExposureTime ExposureCompensation GPSPosition GPSAltitude " +
		"Title Keywords DateCreated CreateDate drone:Label " + value) {
		if got := m.Tag(name); !utf8.ValidString(got) {
			t.Fatalf("%s is %q", name, got)
		}
	}
	if got := m.WithoutLocation().WithDensity(Density{2, 2}).Tag("GPSLatitude"); got != "" {
		t.Fatalf("the latitude is still %q", got)
	}
	s, _ := NewSetting("Description", value)
	wantTags(t, m.With(s), map[string]string{"XMP:Description": s.value, "ImageDescription": s.value})
}

func TestTagsSurviveDamage(t *testing.T) {
	dice := rand.New(rand.NewPCG(1, 2))
	for range 150 {
		m := holiday()
		for _, data := range slices.Repeat([][]byte{m.EXIF, m.XMP, m.IPTC}, 2) {
			data[dice.IntN(len(data))] = []byte{0, 0xff, '<', byte(dice.Uint32())}[dice.IntN(4)]
		}
		useTags(t, m, "né\xff")
	}
}

func FuzzTags(f *testing.F) {
	m := holiday()
	f.Add(m.EXIF, m.XMP, m.IPTC, "a:b")
	f.Fuzz(func(t *testing.T, exif, xmp, iptc []byte, value string) {
		useTags(t, Metadata{EXIF: exif, XMP: xmp, IPTC: iptc}, value)
	})
}

func TestDatesTakeAZone(t *testing.T) {
	for value, zone := range map[string]string{"2024-07-14T09:30:00+02:00": "+02:00", "2024:07:14 09:30:00.25-03:30": "-03:30", "2024-07-14T09:30:00Z": "+00:00"} {
		wantTags(t, withTag(t, holiday(), "CreateDate", value), map[string]string{
			"EXIF:CreateDate": "2024:07:14 09:30:00", "OffsetTimeDigitized": zone, "XMP:CreateDate": "2024:07:14 09:30:00" + zone,
		})
	}
}
