package metadata

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"strings"
	"testing"
)

// packetOf returns a packet with one description. The prefix a is bound to a namespace, on the root.
func packetOf(space, attributes, elements string) string {
	return `<x:xmpmeta xmlns:x="adobe:ns:meta/" xmlns:a="` + space + `"><r:RDF xmlns:r="` + spaceRDF + `">` +
		`<r:Description r:about="" xmlns:my="urn:mine/" my:Orientation='6'` + attributes + `>` + elements + `</r:Description></r:RDF></x:xmpmeta>`
}

// leaves returns the texts and attributes that a real parser finds, by their names.
func leaves(t *testing.T, packet []byte) map[string]string {
	t.Helper()
	found, name := map[string]string{}, ""
	for d := xml.NewDecoder(bytes.NewReader(packet)); ; {
		token, err := d.Token()
		if err == io.EOF {
			return found
		} else if err != nil {
			t.Fatalf("%v in %.900s", err, packet)
		}
		switch token := token.(type) {
		case xml.StartElement:
			if token.Name.Space != spaceRDF {
				name = token.Name.Space + token.Name.Local
			}
			for _, a := range token.Attr {
				if a.Name.Space != "xmlns" && a.Value != "" && a.Name.Local != "lang" {
					found[a.Name.Space+a.Name.Local] += a.Value
				}
			}
		case xml.CharData:
			if text := strings.TrimSpace(string(token)); text != "" {
				found[name] += text + ";"
			}
		}
	}
}

func TestPropertiesAreCorrected(t *testing.T) {
	for _, c := range []struct{ space, name, old, want string }{
		{spaceTIFF, "Orientation", "6", "1"},
		{spaceTIFF, "ImageWidth", "4000", "80"},
		{spaceTIFF, "ImageLength", "3000", "60"},
		{spaceTIFF, "XResolution", "98/1", "204/1"},
		{spaceTIFF, "YResolution", "204/1", "97500/1000"},
		{spaceTIFF, "ResolutionUnit", "3", "2"},
		{spaceTIFF, "Make", "a > b", "a > b"},
		{spaceEXIF, "PixelXDimension", "4000", "80"},
		{spaceEXIF, "PixelYDimension", "3000", "60"},
		{spaceEXIF, "ColorSpace", "65535", "1"},
		{spacePhotoshop, "ICCProfile", "Adobe RGB (1998)", "sRGB IEC61966-2.1"},
		{spacePhotoshop, "ColorMode", "4", "3"},
		{spacePhotoshop, "ColorMode", "1", "1"},
		{spaceBasic, "Thumbnails", "/9j/", remove},
		{spaceNote, "HasExtendedXMP", "00", remove},
		{spaceImage, "Data", "/9j/", remove},
		{spaceDepth, "Near", "1", remove},
		{spaceGainMap, "Version", "1.0", remove},
		{spaceApple + "HDRGainMap/1.0/", "HDRGainMapVersion", "1", remove},
		{spaceGoogle + "1.0/container/", "Directory", "x", remove},
		{spaceCamera, "MotionPhotoVersion", "1", remove},
		{spaceCamera, "MicroVideoOffset", "9", remove},
		{spaceCamera, "BurstID", "9", "9"},
		{spaceCamera, "hdrp_makernote", "short", "short"},
		{spaceCamera, "hdrp_makernote", strings.Repeat("long", 20), remove},
	} {
		for _, form := range []func(value string) string{
			func(value string) string { return packetOf(c.space, "\n a:"+c.name+` = "`+value+`"`, "") },
			func(value string) string { return packetOf(c.space, "", "\n <a:"+c.name+">"+value+"</a:"+c.name+">") },
		} {
			want := form(c.want)
			if c.want == remove {
				want = strings.Replace(packetOf("", "", ""), ` xmlns:a=""`, "", 1)
			}
			m := Metadata{XMP: []byte(form(c.old)), Density: Density{204, 97.5}}
			if got := m.InSRGB().Refreshed(80, 60).XMP; string(got) != want || string(m.XMP) != form(c.old) {
				t.Errorf("\n got %s\nwant %s", got, want)
			}
		}
	}
}

func TestTheRestStaysAsWritten(t *testing.T) {
	for _, packet := range []string{
		packetOf(spaceTIFF, "", `<my:Other><r:Description a:Orientation="6"><a:ImageWidth>9</a:ImageWidth></r:Description></my:Other>`),
		packetOf(spaceTIFF, "", `<!-- <a:Orientation>6</a:Orientation> --><my:Text><![CDATA[</my:Text><a:Orientation>6</a:Orientation>]]></my:Text>`),
		packetOf(spaceTIFF, "", `<a:Orientation xmlns:a="urn:other/">6</a:Orientation>`),
		packetOf(spaceTIFF, ` a:XResolution="300/1"`, ""),
		packetOf(spaceTIFF, "", "<my:Open>"),
		strings.Replace(packetOf(spaceTIFF, "", ""), "my:Orientation", "undeclared:Name", 1),
		"not XML", "<\x00?\x00x\x00",
	} {
		if got := (Metadata{XMP: []byte(packet)}).Refreshed(80, 60).XMP; string(got) != packet {
			t.Errorf("\n got %s\nwant %s", got, packet)
		}
	}
}

func TestPaddingAndEmptyPacketsGo(t *testing.T) {
	const end = `<?xpacket end="w"?>`
	packet := packetOf(spaceTIFF, "", "")
	if got := (Metadata{XMP: []byte(packet + strings.Repeat(" \n", 999) + end + "\x00")}).Refreshed(1, 1).XMP; string(got) != packet+"\n"+end {
		t.Errorf("the padded packet becomes %q", got)
	}
	onlyStale := strings.Replace(packetOf(spaceGainMap, ` a:Version="1"`, ""), " my:Orientation='6'", "", 1)
	if got := (Metadata{XMP: []byte(onlyStale)}).Refreshed(1, 1).XMP; got != nil {
		t.Errorf("a packet with nothing true becomes %q", got)
	}
}

func TestSplitAndMerge(t *testing.T) {
	long := strings.Repeat("long", 500)
	whole := []byte(packetOf("urn:a/", ` a:First="`+long+`"`, "<a:Small>1</a:Small><my:Second><r:Bag><r:li>"+long+"</r:li></r:Bag></my:Second>"))
	standard, extension, guid := Metadata{XMP: whole}.SplitXMP(1000)
	m := Metadata{XMP: standard, Extension: extension}
	if len(standard) > 1000 || leaves(t, standard)["urn:a/Small"] != "1;" || m.ExtensionName() != guid || guid != hexDigest(extension) {
		t.Errorf("the standard packet is %s", standard)
	}
	if got := m.Refreshed(1, 1); !maps.Equal(leaves(t, got.XMP), leaves(t, whole)) || got.Extension != nil {
		t.Errorf("the merged packet is %s", got.XMP)
	}
	if standard, _, _ := (Metadata{XMP: []byte(long)}).SplitXMP(1000); standard != nil {
		t.Error("what is not XML is split")
	}
}

func TestAnExtensionKeepsItsOwnPrefixes(t *testing.T) {
	m := Metadata{XMP: []byte(packetOf("urn:one/", ` a:Name="1"`, "")), Extension: []byte(packetOf("urn:two/", ` a:Name="2"`, ""))}
	want := map[string]string{"urn:mine/Orientation": "6", "urn:one/Name": "1", "urn:two/Name": "2"}
	if got := leaves(t, m.Refreshed(1, 1).XMP); !maps.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestIPTCAndTextsMoveToXMP(t *testing.T) {
	m := Metadata{
		IPTC: []byte(record(2, 25, "one") + record(2, 25, "two") + record(2, 120, "caf\xe9 <&>\x01") + record(2, 55, "20240300") + record(2, 90, "Old")),
		Texts: []Text{
			{Keyword: "Copyright", Value: "© me"}, {Keyword: "Description", Value: "other"}, {Keyword: "Comment", Value: "hej", Language: "sv"},
		},
	}
	want := map[string]string{
		spaceDublinCore + "subject": "one;two;", spaceDublinCore + "description": "café <&>;", spaceDublinCore + "rights": "© me;",
		spacePhotoshop + "DateCreated": "2024-03;", spacePhotoshop + "City": "Old;",
	}
	if got := m.WithoutIPTC().WithoutTexts(); !maps.Equal(leaves(t, got.XMP), want) || fmt.Sprint(got.Comments) != "[hej]" {
		t.Errorf("got %s and %q", got.XMP, got.Comments)
	}
	m.XMP = []byte(packetOf(spacePhotoshop, ` a:City="New"`, ""))
	want[spacePhotoshop+"City"], want["urn:mine/Orientation"] = "New", "6"
	if got := m.WithoutIPTC().WithoutTexts().XMP; !maps.Equal(leaves(t, got), want) {
		t.Errorf("got %s", got)
	}
}

// damaged returns data with a few bytes changed, dropped or repeated.
func damaged(dice *rand.Rand, data string) []byte {
	for range dice.IntN(4) {
		i, j := dice.IntN(len(data)+1), dice.IntN(len(data)+1)
		switch dice.IntN(3) {
		case 0:
			data = data[:i] + data[j:]
		case 1:
			data = data[:i] + []string{"<", ">", "/", `"`, "=", ":", "\x80", "\xff", "\x00"}[dice.IntN(9)] + data[min(i+1, len(data)):]
		default:
			data = data[:i] + data[min(i+dice.IntN(9), len(data)):]
		}
	}
	return []byte(data)
}

func TestDamageBlocksNothing(t *testing.T) {
	dice := rand.New(rand.NewPCG(1, 2))
	packet := packetOf(spaceTIFF, ` a:Orientation="6" a:WhitePoint="1" my:Long="`+strings.Repeat("x", 500)+`"`, `<a:ImageWidth>9</a:ImageWidth><a:ImageLength/>`)
	block := resource(resourceIPTC, record(2, 120, "caption")+"\x1c\x02\xca\x80\x02\x00\x01x") + resource(resourceResolution, strings.Repeat("\x01", 16))
	for range 5000 {
		m := Metadata{XMP: damaged(dice, packet), Extension: damaged(dice, packet)}
		m.TakeResources(damaged(dice, block))
		before, _ := m.AppendBinary(nil)
		m.EmbedsPictures()
		m.ExtensionName()
		for _, m := range []Metadata{m, m.InSRGB().Refreshed(3, 2).WithoutIPTC()} {
			if standard, _, _ := m.SplitXMP(700); len(standard) > 700 {
				t.Fatalf("%q is not split", m.XMP)
			}
		}
		if after, _ := m.AppendBinary(nil); !bytes.Equal(before, after) {
			t.Fatalf("%q has changed", before)
		}
	}
}
