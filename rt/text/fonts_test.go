package text

import (
	"encoding/binary"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/gomono"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/faulttest"
)

// shown returns the glyphs of one line in DejaVu Sans, from the left.
func shown(text string) (ids []outlineID) {
	for l := range newStyle(quiet(), 20, dejaVu).lines(text) {
		for _, g := range l.glyphs {
			if g.outline != nil {
				ids = append(ids, g.outline.id)
			}
		}
	}
	return ids
}

func TestOrderAndJoining(t *testing.T) {
	needDejaVu(t)
	face := openFile(quiet(), dejaVu)
	// The characters on the right are in visual order, and the Arabic ones are presentation forms.
	for text, visual := range map[string]string{
		"\u05d0\u05d1\u05d2":             "\u05d2\u05d1\u05d0",
		"x \u05d0\u05d1 12 yz":           "x12\u05d1\u05d0yz",
		"\u05d0\u05d1 xy 12 \u05d2.":     ".\u05d2xy12\u05d1\u05d0",
		"\u05d0 (\u05d1)":                "(\u05d1)\u05d0",
		"\u0628\u064a\u062a":             "\ufe96\ufef4\ufe91",
		"\u0633\u0644\u0627\u0645 25":    "25\ufee1\ufefc\ufeb3",
		"x \u0661\u0662 \u0628\u062a yz": "x\ufe96\ufe91\u0661\u0662yz",
	} {
		var want []outlineID
		for _, r := range strings.ReplaceAll(visual, "\ufee1", "\u0645") { // an isolated letter keeps its glyph
			id, _ := face.font.NominalGlyph(r)
			want = append(want, outlineID{face.id, id})
		}
		if got := shown(text); !slices.Equal(got, want) {
			t.Errorf("%+q shows %v, want %v", text, got, want)
		}
	}
}

func TestKerningAndMarks(t *testing.T) {
	needDejaVu(t)
	width := func(text string) int32 { return Width(quiet(), text, 2048, dejaVu) }
	if pair, apart := width("AV"), width("A")+width("V"); pair > apart-100 {
		t.Errorf("AV is %d wide, and its letters %d", pair, apart)
	}
	if width("m\u0308") != width("m") || slices.Equal(drawn("m\u0308", dejaVu), drawn("m", dejaVu)) {
		t.Error("the accent is not over its letter")
	}
	if !slices.Equal(drawn("\u05d0", "mono, "+dejaVu), drawn("\u05d0", "mono,bold,"+dejaVu+",italic")) ||
		slices.Equal(drawn("\u05d0", "mono,"+dejaVu), drawn("\u05d0", "mono")) {
		t.Error("a list does not fall back to the font that has the letter")
	}
}

func TestSameLook(t *testing.T) {
	for text, want := range map[string]string{
		"e\u0301A\u030a": "éÅ", "a\x00\x1bb\u200b\ufeff": "ab", "a\u2011b\u2010c": "a-b-c", "\xff": "\ufffd",
	} {
		if !slices.Equal(drawn(text, ""), drawn(want, "")) {
			t.Errorf("%+q does not look like %+q", text, want)
		}
	}
}

func TestPilesOfMarksAndIsolatesAreCut(t *testing.T) {
	text := "a" + strings.Repeat("\u0301", 500) + "b\u0301" + strings.Repeat("\u2067", 500) + "\u2069\u2066"
	want := "a" + strings.Repeat("\u0301", 30) + "b\u0301" + strings.Repeat("\u2067", 125) + "\u2069\u2066"
	if got := string(usable(text)); got != want {
		t.Errorf("got %+q", got)
	}
}

func TestMissingCharactersAreNamedOnce(t *testing.T) {
	env := quiet()
	var warnings strings.Builder
	env.WarnTo(&warnings)
	var wg sync.WaitGroup
	for range 4 {
		wg.Go(func() { Width(env, "漢 e\u0301\t\u2009\u200d\ufe0f字漢\n", 20, "bold") })
	}
	wg.Wait()
	got := warnings.String()
	if strings.Count(got, "\n") != 2 || !strings.Contains(got, "U+6F22 '漢'") || !strings.Contains(got, "U+5B57 '字'") {
		t.Errorf("the warnings are %q", got)
	}
}

func store(t *testing.T, path string, data []byte) string {
	if err := os.WriteFile(path, data, 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

// collection wraps a font, whose tables move by the length of the new header.
func collection(font []byte) []byte {
	const header = "ttcf\x00\x01\x00\x00\x00\x00\x00\x01\x00\x00\x00\x10"
	data := append([]byte(header), font...)
	for i := range int(binary.BigEndian.Uint16(font[4:])) {
		offset := data[len(header)+20+16*i:]
		binary.BigEndian.PutUint32(offset, binary.BigEndian.Uint32(offset)+uint32(len(header)))
	}
	return data
}

func TestEachRunReadsItsOwnFonts(t *testing.T) {
	path := filepath.Join(t.TempDir(), "font")
	for name, data := range map[string][]byte{"bold": gobold.TTF, "mono": collection(gomono.TTF)} {
		if !slices.Equal(drawn("Text", store(t, path, data)), drawn("Text", name)) {
			t.Errorf("the file does not look like %s", name)
		}
	}
}

func TestBadFonts(t *testing.T) {
	path := filepath.Join(t.TempDir(), "font.ttf")
	faulttest.Want(t, "a font is regular, bold", func() { drawn("a", "regular,"+path) })
	faulttest.Want(t, "not a TrueType or OpenType font", func() { drawn("a", store(t, path, []byte("<html>"))) })
	for _, length := range []int{4, 100, len(gobold.TTF) / 2} {
		faulttest.Want(t, `font.ttf" is damaged`, func() { drawn("a", store(t, path, gobold.TTF[:length])) })
	}
	r := rand.New(rand.NewPCG(7, 8))
	for range 100 {
		data := slices.Clone(gobold.TTF)
		for range 20 {
			data[r.IntN(1+r.IntN(len(data)/8))] = byte(r.Uint32())
		}
		if caught := fault.Catch(func() { drawn("Tëxt", store(t, path, data)) }); caught != nil && !strings.Contains(caught.Error(), "font.ttf") {
			t.Fatalf("a damaged font gives %v", caught)
		}
	}
}

func TestCacheIsBounded(t *testing.T) {
	c := cache[int, int]{budget: 10}
	for i := range 100 {
		c.put(i, i, 1)
		if _, ok := c.get(0); !ok || len(c.recent)+len(c.older) > 20 {
			t.Fatalf("after %d entries it holds %d, and the one in use: %v", i, len(c.recent)+len(c.older), ok)
		}
	}
}

func TestConcurrentRuns(t *testing.T) {
	var wg sync.WaitGroup
	for _, font := range fontsAtHand() {
		pictures := make([][]int32, 4)
		for i := range pictures {
			wg.Go(func() { pictures[i] = drawn("Ready, steady", font) })
		}
		wg.Wait()
		if len(slices.CompactFunc(pictures, slices.Equal)) != 1 {
			t.Errorf("runs in %s differ", font)
		}
	}
}
