package text

import (
	"image"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/faulttest"
	"github.com/imagen2go/imagen2go/rt/internal/geom"
	"github.com/imagen2go/imagen2go/rt/raster"
)

const (
	dejaVu   = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
	chancery = "/usr/share/fonts/opentype/urw-base35/Z003-MediumItalic.otf"
	blue     = 0xff // on black, a pixel's colour is then its coverage
)

func needDejaVu(t testing.TB) {
	if _, err := os.Stat(dejaVu); err != nil {
		t.Skip("needs DejaVu Sans, from Debian's fonts-dejavu-core")
	}
}

func quiet() *rt.Env {
	env := rt.NewEnv(nil, io.Discard)
	env.WarnTo(io.Discard)
	return env
}

func pixels(img *raster.Image) []int32 { return bitmap.Read(img).Pix }

func drawn(text, font string) []int32 {
	img := raster.Create(400, 120, 0)
	Draw(quiet(), img, text, 0, 0, 30, blue, font)
	return pixels(img)
}

func inked(img *raster.Image) (area image.Rectangle) {
	for i, c := range pixels(img) {
		if x, y := i%int(img.Width()), i/int(img.Width()); c != 0 {
			area = area.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	return area
}

func TestAgreesWithAnotherRasteriser(t *testing.T) {
	parsed, err := opentype.Parse(goregular.TTF)
	if err != nil {
		t.Fatal(err)
	}
	const text = "Hamburg 0&é"
	for _, size := range []int32{16, 48, 400} {
		face, _ := opentype.NewFace(parsed, &opentype.FaceOptions{Size: float64(size), DPI: 72})
		w, h := Width(quiet(), text, size, ""), Height(quiet(), text, size, "")
		m := face.Metrics()
		// The other rounds each advance, so its width may be a pixel out.
		if wantW, wantH := xfont.MeasureString(face, text).Ceil(), m.Ascent.Ceil()+m.Descent.Ceil(); math.Abs(float64(int(w)-wantW)) > 1 || int(h) != wantH {
			t.Errorf("size %d measures %d by %d, want %d by %d", size, w, h, wantW, wantH)
		}
		want := image.NewAlpha(image.Rect(0, 0, int(w), int(h)))
		(&xfont.Drawer{Dst: want, Src: image.Opaque, Face: face, Dot: fixed.P(0, m.Ascent.Ceil())}).DrawString(text)
		img := raster.Create(w, h, 0)
		Draw(quiet(), img, text, 0, 0, size, blue, "")
		var ink, wrong float64
		for i, got := range pixels(img) {
			ink, wrong = ink+float64(want.Pix[i]), wrong+math.Abs(float64(got)-float64(want.Pix[i]))
		}
		// Rounding to a quarter of a pixel counts for more at small sizes.
		if limit := 0.01 + 1.5/float64(size); wrong/ink > limit {
			t.Errorf("size %d differs by %.3f of its ink, want at most %.3f", size, wrong/ink, limit)
		}
	}
}

func randomText(r *rand.Rand) string {
	parts := strings.Split("j|f|ff|gy|Q|Å|Ǻ|_|W|AV|ģ|x\u0323\u0302\u0301\u0308|\u0301| | |\t|-|\u00ad|12|שָׁלוֹם|السَّلَامُ|(|)|漢|│|\n", "|")
	var text string
	for range 1 + r.IntN(10) {
		text += parts[r.IntN(len(parts))]
	}
	return text
}

func fontsAtHand() []string {
	fonts := []string{"regular", "bold", "italic", "mono"}
	for _, path := range []string{dejaVu, chancery} {
		if _, err := os.Stat(path); err == nil {
			fonts = append(fonts, path, "italic,"+path)
		}
	}
	return fonts
}

// Drawing clips to a line's box, so this draws with a margin round it.
func TestLinesHoldTheirInk(t *testing.T) {
	r, fonts := rand.New(rand.NewPCG(1, 2)), fontsAtHand()
	for range rounds(1000) {
		text, size, font := randomText(r), 1+r.Int32N(50), fonts[r.IntN(len(fonts))]
		s := newStyle(quiet(), size, font)
		for l := range s.lines(text) {
			const margin = 30
			box := image.Rect(margin, margin, margin+int(l.width), margin+int(l.height))
			roomy := &line{l.glyphs, l.origin.Add(geom.Point{X: margin, Y: margin}), l.width + 2*margin, l.height + 2*margin}
			img := raster.Create(int32(roomy.width), int32(roomy.height), 0)
			newPainter(img, s, blue).draw(roomy, 0, 0, roomy.width)
			if ink := inked(img); !ink.In(box) {
				t.Fatalf("%q at %d in %s has ink in %v, outside %v", text, size, font, ink, box)
			}
		}
	}
}

func TestBoxesAgreeWithMeasures(t *testing.T) {
	r, fonts, env := rand.New(rand.NewPCG(3, 4)), fontsAtHand(), quiet()
	for range rounds(500) {
		text, size, font := randomText(r), 1+r.Int32N(30), fonts[r.IntN(len(fonts))]
		w, h := max(Width(env, text, size, font), 1), Height(env, text, size, font)
		plain, boxed := raster.Create(w+20, h+20, 0), raster.Create(w+20, h+20, 0)
		Draw(env, plain, text, 10, 10, size, blue, font)
		if got := DrawBox(env, boxed, text, 10, 10, w, size, blue, "left", font); got != h || !inked(plain).In(image.Rect(10, 10, 10+int(w), 10+int(h))) {
			t.Fatalf("%q at %d in %s: box of height %d and ink in %v, but it measures %d by %d", text, size, font, got, inked(plain), w, h)
		}
		w = 1 + r.Int32N(w)
		img := raster.Create(w+20, 400, 0)
		h = DrawBox(env, img, text, 10, 10, w, size, blue, []string{"left", "centre", "right"}[r.IntN(3)], font)
		if ink := inked(img); !ink.In(image.Rect(10, 10, 10+int(w), 10+int(h))) {
			t.Fatalf("%q at %d in %s has ink in %v, outside its box of %d by %d", text, size, font, ink, w, h)
		}
	}
}

func TestWrapping(t *testing.T) {
	for text, want := range map[string]string{
		"one two three four":          "one two\nthree\nfour",
		"12345678 12345678   x":       "12345678\n12345678\nx",
		"well-known fact":             "well-\nknown\nfact",
		"a bcdefghijklmnopqrs t":      "a\nbcdefghi\njklmnopq\nrs t",
		"abc de\u00a0fg":              "abc\nde fg",
		"abc defg !":                  "abc\ndefg !",
		"hyphen\u00adation":           "hyphen-\nation",
		"1234567e\u0301e\u0301":       "1234567é\né",
		"  123456789":                 "  123456\n789",
		"one\r\n\r\ntwo\rsix\u2028to": "one\n\ntwo\nsix\nto",
		"a\tb\tc":                     "a   b\nc",
	} {
		img := raster.Create(400, 120, 0)
		// Eight characters are 144 pixels wide.
		h := DrawBox(quiet(), img, text, 0, 0, 150, 30, blue, "left", "mono")
		if !slices.Equal(pixels(img), drawn(want, "mono")) || h != Height(quiet(), want, 30, "mono") {
			t.Errorf("%q is not wrapped as %q", text, want)
		}
	}
}

func TestAlignment(t *testing.T) {
	spare := 400 - Width(quiet(), "word", 30, "")
	for align, x := range map[string]int32{"left": 0, "Center": spare / 2, "centre": spare / 2, "right": spare} {
		got, want := raster.Create(400, 40, 0), raster.Create(400, 40, 0)
		DrawBox(quiet(), got, "word  ", 0, 0, 400, 30, blue, align, "")
		Draw(quiet(), want, "word", x, 0, 30, blue, "")
		if !slices.Equal(pixels(got), pixels(want)) {
			t.Errorf("%s does not start at %d", align, x)
		}
	}
}

func TestClippingOnlyCuts(t *testing.T) {
	for _, size := range []int32{40, 500} {
		all, part := raster.Create(700, 600, 0), raster.Create(size/2, size/2, 0)
		Draw(quiet(), all, "Wg", 0, 0, size, blue, "")
		Draw(quiet(), part, "Wg", -size/2, -size/2, size, blue, "")
		for i, got := range pixels(part) {
			x, y := int32(i)%part.Width(), int32(i)/part.Width()
			if want := all.GetPixel(x+size/2, y+size/2); max(got-want, want-got) > 1 {
				t.Fatalf("size %d: (%d, %d) is %d, want %d", size, x, y, got, want)
			}
		}
	}
}

func TestExtremes(t *testing.T) {
	env, img := quiet(), raster.Create(50, 50, 0)
	for _, far := range []int32{math.MinInt32, math.MaxInt32} {
		Draw(env, img, "far\naway", far, 0, 20, blue, "")
		DrawBox(env, img, "far away", 0, far, math.MaxInt32, 20, blue, "right", "")
	}
	if ink := inked(img); !ink.Empty() {
		t.Errorf("text far away left ink in %v", ink)
	}
	// The picture lies inside the stem of the H.
	Draw(env, img, "H", -math.MaxInt32/8, -math.MaxInt32/2, math.MaxInt32, blue, "")
	if slices.Min(pixels(img)) != blue {
		t.Error("a vast letter does not cover the picture")
	}
	if w, h := Width(env, "WW", math.MaxInt32, ""), Height(env, "W", math.MaxInt32, ""); w != math.MaxInt32 || h != math.MaxInt32 {
		t.Errorf("vast text measures %d by %d", w, h)
	}
	if w, h := Width(env, "", 20, ""), Height(env, "", 20, ""); w != 0 || h != Height(env, "x", 20, "") {
		t.Errorf("empty text measures %d by %d", w, h)
	}
	if got, want := DrawBox(env, img, strings.Repeat("x", 200_000), 0, 0, 125, 20, blue, "left", "mono"), 20_000*Height(env, "x", 20, "mono"); got != want {
		t.Errorf("a long word is %d high, want %d", got, want)
	}
	faulttest.Want(t, "size of text must be at least 1, not 0", func() { Width(env, "", 0, "") })
	faulttest.Want(t, "text box must be at least 1, not -1", func() { DrawBox(env, img, "a", 0, 0, -1, 9, 0, "left", "") })
	faulttest.Want(t, `unknown alignment "top"`, func() { DrawBox(env, img, "a", 0, 0, 9, 9, 0, "top", "") })
	faulttest.Want(t, "no image", func() { Draw(env, nil, "a", 0, 0, 9, 0, "") })
}

func TestBlendIsSourceOver(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for range 50_000 {
		colour, under, coverage := int32(r.Uint32()), int32(r.Uint32()), uint8(r.Uint32())
		under = []int32{under, under & 0xffffff, under | -1<<24}[r.IntN(3)]
		got := []int32{under}
		blend(got, []uint8{coverage}, colour)
		top := float64(raster.Alpha(colour)) * float64(coverage) / full
		bottom := float64(raster.Alpha(under)) / 255 * (1 - top)
		wrong := math.Abs(float64(raster.Alpha(got[0])) - 255*(top+bottom))
		for shift := 0; shift < 24 && raster.Alpha(got[0]) > 0; shift += 8 {
			want := (float64(colour>>shift&255)*top + float64(under>>shift&255)*bottom) / (top + bottom)
			wrong = max(wrong, math.Abs(float64(got[0]>>shift&255)-want))
		}
		if wrong > 0.51 {
			t.Fatalf("%08x by %d over %08x gives %08x", uint32(colour), coverage, uint32(under), uint32(got[0]))
		}
	}
}

func TestMasksAddUp(t *testing.T) {
	area := image.Rect(0, 0, 18, 1)
	m := mask{area, []uint8{0: 9, 9: 100, 10: 200, 17: 0}}
	m.add(mask{area, []uint8{9: 100, 10: 200, 17: 7}})
	m.add(mask{area, []uint8{1: 5, 17: 0}})
	if want := []uint8{0: 9, 1: 5, 9: 200, 10: 255, 17: 7}; !slices.Equal(m.coverage, want) {
		t.Errorf("got %v, want %v", m.coverage, want)
	}
}

func BenchmarkCard(b *testing.B) {
	env, img := quiet(), raster.Create(1200, 630, 0x102040)
	for b.Loop() {
		DrawBox(env, img, "How a short script turns into a fast image program", 80, 120, 1040, 64, 0xffffff, "left", "bold")
		Draw(env, img, "Shaping, wrapping and drawing, once warm", 80, 400, 32, 0xc0c0c0, "regular")
		Draw(env, img, "example.org", 80, 540, 28, 0xc0c0c0, "mono")
	}
}

func TestAHugeParagraphIsRefusedBeforeItIsShaped(t *testing.T) {
	faulttest.Want(t, "past the limit of 4194304", func() { Width(rt.NewEnv(nil, nil), strings.Repeat("x", 4<<20+1), 20, "regular") })
}

// rounds is n, or a tenth of it with -short.
func rounds(n int) int {
	if testing.Short() {
		return n / 10
	}
	return n
}
