package png

import (
	"bytes"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
)

// labelled returns the header of a file that has some chunks after its pixels.
func labelled(t *testing.T, chunks ...[]byte) format.Header {
	t.Helper()
	head, _, err := open(format.InMemory(slices.Concat(headed(2, 2), plain("IDAT", "pixels"), slices.Concat(chunks...), plain("IEND", ""))))
	if err != nil {
		t.Fatal(err)
	}
	return head
}

func plain(kind, body string) []byte { return appendChunk(nil, kind, []byte(body)) }

func TestTextsKeepTheirKind(t *testing.T) {
	for _, c := range []struct {
		metadata.Text
		start string
	}{
		{metadata.Text{Keyword: "Tïtle", Value: "café"}, "tEXtT\xeftle\x00caf\xe9"},
		{metadata.Text{Keyword: "Empty"}, "tEXtEmpty\x00"},
		{metadata.Text{Keyword: "a", Value: "b", Compressed: true}, "zTXta\x00\x00\x78"},
		{metadata.Text{Keyword: "a", Value: "猫"}, "iTXta\x00\x00\x00\x00\x00猫"},
		{metadata.Text{Keyword: "a", Value: "Ã©"}, "iTXta\x00"},
		{metadata.Text{Keyword: "Comment", Value: "hej", Language: "sv", Translation: "Råd", Compressed: true}, "iTXtComment\x00\x01\x00sv\x00Råd\x00\x78"},
	} {
		chunk := appendText(nil, c.Text)
		if got := labelled(t, chunk).Metadata.Texts; !slices.Equal(got, []metadata.Text{c.Text}) || !strings.HasPrefix(string(chunk[4:]), c.start) {
			t.Errorf("%+v is written as %q and read as %+v", c.Text, chunk, got)
		}
	}
}

func TestChunksAreRead(t *testing.T) {
	raw := func(name, data string) []byte { return appendText(nil, rawText(name, []byte(data))) }
	const iptc = "\x1c\x02\x19\x00\x01w"
	block, gamma := string(metadata.Metadata{IPTC: []byte(iptc)}.ResourceBlock()), plain("gAMA", "\x00\x01\x86\xa0")
	for i, c := range []struct {
		chunks [][]byte
		want   metadata.Metadata
	}{
		{[][]byte{plain("tEXt", "Raw profile type exif\x00\nexif\n   2\n4d\n4D\n")}, metadata.Metadata{EXIF: []byte("MM")}},
		{[][]byte{raw("APP1", metadata.EXIFPrefix+"II"), raw("APP1", xmpPrefix+"<x/>")}, metadata.Metadata{EXIF: []byte("II"), XMP: []byte("<x/>")}},
		{[][]byte{plain("eXIf", "new"), raw("exif", "old"), raw("icc", "gone")}, metadata.Metadata{EXIF: []byte("new")}},
		{[][]byte{raw("iptc", iptc), raw("8bim", block)}, metadata.Metadata{IPTC: []byte(iptc)}},
		{[][]byte{plain("tEXt", "comment\x00hi")}, metadata.Metadata{Comments: []string{"hi"}}},
		{[][]byte{plain("pHYs", "\x00\x00\x2e\x23\x00\x00\x0b\x13\x01")}, metadata.Metadata{Density: metadata.Density{X: 300, Y: 72}}},
		{[][]byte{plain("pHYs", "\x00\x00\x2e\x23\x00\x00\x0b\x13\x00")}, metadata.Metadata{}},
		{[][]byte{gamma, gamma}, metadata.Metadata{Gamma: gamma}},
		{[][]byte{gamma, plain("iCCP", "name\x00\x00")}, metadata.Metadata{}},
	} {
		if got := labelled(t, c.chunks...).Metadata; !reflect.DeepEqual(got, c.want) {
			t.Errorf("case %d:\n got %+v\nwant %+v", i, got, c.want)
		}
	}
	if got := labelled(t, plain("cICP", "\x0c\x0d\x00\x01")).CICP; string(got) != "\x0c\x0d\x00\x01" {
		t.Errorf("the code points are %v", got)
	}
}

func TestInflationIsBounded(t *testing.T) {
	bomb := appendText(nil, metadata.Text{Keyword: "a", Value: strings.Repeat("a", mostInflated/3), Compressed: true})
	if got := labelled(t, bytes.Repeat(bomb, 50), plain("tEXt", "b\x00c")).Metadata.Texts; len(got) != 3 || got[2].Keyword != "b" {
		t.Errorf("%d texts are kept", len(got))
	}
}

func TestDamagedLabelsAreWrittenSoundly(t *testing.T) {
	dice, kinds := rand.New(rand.NewPCG(1, 2)), []string{"tEXt", "zTXt", "iTXt", "pHYs", "gAMA"}
	parts := []string{"\x00", "\x00", "\x01", "\xe9", "a", "\n", "1c", rawKeyword + "iptc", zlibHeader + "\x03\x00\x00\x00\x00\x01"}
	for range 2000 {
		body := ""
		for range dice.IntN(9) {
			body += parts[dice.IntN(len(parts))]
		}
		first := labelled(t, plain(kinds[dice.IntN(len(kinds))], body)).Metadata
		if second := labelled(t, labelChunks(format.Options{Metadata: first})).Metadata; !slices.Equal(first.Texts, second.Texts) {
			t.Fatalf("%q is read as %+v and then as %+v", body, first, second)
		}
	}
}

func TestExtras(t *testing.T) {
	deep := appendChunk([]byte(signature), "IHDR", []byte{0, 0, 0, 1, 0, 0, 0, 1, 16, grey, 0, 0, 0})
	if a, b := extras(format.InMemory(tall(2, 2, 99))), extras(format.InMemory(deep)); a != format.Lossless || b != format.Lossless|format.Deep {
		t.Errorf("got %06b for 8 bits and %06b for 16", a, b)
	}
}
