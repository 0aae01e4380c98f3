package ascii

import (
	"math"
	"os"
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/codec"
	"github.com/imagen2go/imagen2go/rt/internal/faulttest"
	"github.com/imagen2go/imagen2go/rt/raster"
)

// inScratch moves to an empty folder.
func inScratch(t *testing.T) *rt.Env {
	t.Chdir(t.TempDir())
	return rt.NewEnv(nil, nil)
}

func loadText(t *testing.T, text string) *Canvas {
	if err := os.WriteFile("a.i", []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return Load(rt.NewEnv(nil, nil), Manual(), nil, "a.i", 8)
}

func TestSavedFiles(t *testing.T) {
	env, c := inScratch(t), sample(Manual())
	for _, path := range []string{"a", "b.i", "C.I", "new/d.png"} {
		Save(env, c, nil, path, false)
	}
	Save(env, c, mapOf("abcdefgh"), "e.txt", true)
	SaveText(env, "first", "f")
	SaveText(env, "second", "f")
	const numbers = "1 2 3\n4 5 6\n"
	for path, want := range map[string]string{
		"a.i": numbers, "b.i": numbers, "C.I": numbers, "new/d.png.i": numbers, "e.txt": "bcd\nefg\n", "f": "second\n",
	} {
		if got, err := os.ReadFile(path); string(got) != want {
			t.Errorf("%s: got %q, %v; want %q", path, got, err, want)
		}
	}
	faulttest.Want(t, "the path is empty", func() { Save(env, c, nil, "", false) })
}

func TestIntensitiesRoundTrip(t *testing.T) {
	env := inScratch(t)
	for d, want := range map[Dialect]string{Manual(): "0 1 2/0 4 5", Ezac(): "-1 1 2/-1 4 5"} {
		Save(env, sample(d).Shift(right, 1), nil, "a", false)
		wantCells(t, "loaded", Load(env, d, nil, "a.i", 8), want)
		wantCells(t, "loaded with columns", LoadScaled(env, d, nil, "a.i", 8, 40), want)
	}
}

func TestUntidyIntensities(t *testing.T) {
	inScratch(t)
	for _, text := range []string{
		"1 2\n3 4",
		"\ufeff1 2\r\n3 4\r\n\r\n",
		"1 2\r3 4\r",
		"1 2\r\r\n3 4\r\r\n\x1a",
		"\n  1\t2 \n3\u00a0 4\t\n \n\n",
		"\xff\xfe1\x00 \x002\x00\r\x00\n\x003\x00 \x004\x00",
		"\xfe\xff\x001\x00 \x002\x00\n\x003\x00 \x004",
		"1\x00 \x002\x00\n\x003\x00 \x004\x00",
		"\x001\x00 \x002\x00\n\x003\x00 \x004",
	} {
		wantCells(t, text, loadText(t, text), "1 2/3 4")
	}
}

func TestMalformedIntensities(t *testing.T) {
	inScratch(t)
	t.Setenv("IMAGEN_MAX_PIXELS", "6")
	for text, want := range map[string]string{
		" \n":                        `"a.i": it has no intensities`,
		"1 2\r\n3 x":                 `"a.i": line 2: "x" is not an intensity`,
		"\n\n1.5":                    `line 3: "1.5" is not an intensity`,
		"abcdefghijklmnopqrstuvwxyz": `"abcdefghijklmnopqrst..." is not`,
		"1 8":                        "line 1: intensity 8 is outside the granularity of 8, which allows 0 to 7",
		"-1":                         "intensity -1 is outside",
		"4294967297":                 "intensity 4294967297 is outside",
		"1 2\n3":                     "line 2: the row's length is 1, but the first row's is 2",
		"1 2\n3 4 5":                 "line 2: the row's length is 3",
		"1 2\n\n3 4":                 "line 2: the row's length is 0",
		"1 2 3 4\n1 2 3 4":           "past the limit of 6",
	} {
		faulttest.Want(t, want, func() { loadText(t, text) })
	}
}

func TestDitheringKeepsTheLocalMean(t *testing.T) {
	const side, block = 256, 16
	env, gradient := inScratch(t), raster.Create(side, side, 0)
	for i := range int32(side * side) {
		gradient.SetPixel(i%side, i/side, i%side*0x010101)
	}
	codec.Save(env, gradient, "a.png", 85)
	for _, g := range []int32{2, 3, 10, 95} {
		c := Load(env, Manual(), nil, "a.png", g)
		var sums [side / block][side / block]int32
		for i := range int32(side * side) {
			sums[i/side/block][i%side/block] += c.Intensity(i/side, i%side)
		}
		for y, row := range sums {
			for x, sum := range row {
				// Plain rounding is off by up to half an intensity.
				got, want := float64(sum)/(block*block), (float64(x*block)+(block-1)/2.0)*float64(g-1)/255
				if math.Abs(got-want) > 0.04 {
					t.Errorf("granularity %d, block (%d, %d): the mean is %.3f, want %.3f", g, x, y, got, want)
				}
			}
		}
	}
}

func TestLoadedLevels(t *testing.T) {
	env, img := inScratch(t), raster.Create(7, 1, 0)
	for x, colour := range []int32{0, 0xffffff, raster.RGBA(0, 0, 0, 0), raster.RGBA(0, 0, 0, 128), 0xff0000, 0x00ff00, 0x0000ff} {
		img.SetPixel(int32(x), 0, colour)
	}
	codec.Save(env, img, "a.png", 85)
	wantCells(t, "ezac", Load(env, Ezac(), nil, "a.png", 10), "0 9 9 4 2 5 1")
	wantCells(t, "the manual", Load(env, Manual(), nil, "a.png", 10), "0 9 9 4 3 5 1")
}

func TestLoadedSizes(t *testing.T) {
	env := inScratch(t)
	codec.Save(env, raster.Create(300, 120, 0), "a.png", 85)
	for want, c := range map[[2]int32]*Canvas{
		{300, 120}: Load(env, Manual(), nil, "a.png", 2),
		{100, 40}:  Load(env, Ezac(), nil, "a.png", 2),
		{80, 16}:   LoadScaled(env, Manual(), nil, "a.png", 2, 80),
		{400, 80}:  LoadScaled(env, Ezac(), nil, "a.png", 2, 400),
		{1, 1}:     LoadScaled(env, Manual(), nil, "a.png", 2, 1),
	} {
		if got := [2]int32{c.Width(), c.Height()}; got != want {
			t.Errorf("got the size %v, want %v", got, want)
		}
	}
	faulttest.Want(t, "at least 1, not 0", func() { LoadScaled(env, Manual(), nil, "a.png", 2, 0) })
	faulttest.Want(t, "past the limit", func() { LoadScaled(env, Manual(), nil, "a.png", 2, math.MaxInt32) })
}

func TestDrawingIsBrighterWhereIntensityIsHigher(t *testing.T) {
	env, c := inScratch(t), Blank(Manual(), nil, 2, 2, 4).FillPoint(0, 1, 1).FillPoint(1, 0, 2).FillPoint(1, 1, 3)
	Save(env, c, nil, "a.PNG", true)
	img := codec.Load(env, "a.PNG")
	if img.Width() != 2*glyphWidth || img.Height() != 2*glyphHeight {
		t.Fatalf("the picture is %d by %d", img.Width(), img.Height())
	}
	light := make([]int32, 4)
	for y := range img.Height() {
		for x := range img.Width() {
			light[y/glyphHeight*2+x/glyphWidth] += luma(img.GetPixel(x, y))
		}
	}
	if light[0] != 0 || light[1] == 0 || !slices.IsSorted(light) {
		t.Errorf("the characters give the light %v", light)
	}
	faulttest.Want(t, "'😀' (U+1F600)", func() { Save(env, c, mapOf("abc😀"), "b.png", true) })
	t.Setenv("IMAGEN_MAX_PIXELS", "799")
	faulttest.Want(t, "cannot draw a canvas 2 wide and 2 high", func() { Save(env, c, nil, "b.png", true) })
}
