package jpegenc

import (
	"bytes"
	"image/jpeg"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
	"github.com/imagen2go/imagen2go/rt/option"
)

func progressive(t *testing.T, pixels pixel.Grid, options Options) []byte {
	var file bytes.Buffer
	if err := EncodeProgressive(&file, stream.GridSource(nil, pixels), options); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

// grainy is ramps with a little noise, like a photo.
func grainy() func(x, y int32) int32 {
	grain := noise(0x0f0f0f, 1)
	return func(x, y int32) int32 { return x%200<<16 + y%200<<8 + (x*y>>6)%200 + grain(x, y) }
}

func checkSamePixels(t *testing.T, name string, pixels pixel.Grid, options Options) {
	t.Helper()
	file := progressive(t, pixels, options)
	want, _ := jpeg.Decode(bytes.NewReader(encode(t, pixels, options)))
	got, err := jpeg.Decode(bytes.NewReader(file))
	if err != nil || !bytes.Contains(file, []byte{0xff, markerProgressiveFrame}) {
		t.Fatalf("%s, %d by %d, with %+v is no progressive file: %v", name, pixels.Width, pixels.Height, options, err)
	}
	for i := range pixels.Pix {
		if x, y := i%pixels.Width, i/pixels.Width; got.At(x, y) != want.At(x, y) {
			t.Fatalf("%s, %d by %d, with %+v differs from the baseline file at (%d, %d)", name, pixels.Width, pixels.Height, options, x, y)
		}
	}
}

func TestProgressiveFilesHaveTheBaselinePixels(t *testing.T) {
	defer func(old int) { pageTokens = old }(pageTokens)
	pageTokens = 333 // which parts some long values
	for name, colour := range map[string]func(x, y int32) int32{
		"grainy": grainy(), "noise": noise(0xffffff, 1), "extremes": noise(0x010101, 255), "grey": noise(0x3f, 0x010101),
		"flat": func(_, _ int32) int32 { return 0x204080 }, "long zero runs": func(x, y int32) int32 { return (x + y) % 2 * 0x202020 },
	} {
		for _, size := range [][2]int{{1, 1}, {7, 25}, {16, 16}, {136, 41}} {
			for effort, quality := range map[int]int{0: 80, 1: 100, 4: 30, 5: 92, 9: 85} {
				checkSamePixels(t, name, picture(size[0], size[1], colour), Options{Saving: option.Saving{Effort: effort, HasEffort: true}, Quality: quality})
			}
		}
	}
}

func TestProgressiveRunsOfManyBlocks(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes two megapixels")
	}
	// Every block has a coefficient to correct, and none has a new one.
	stripes := picture(1600, 1400, func(x, _ int32) int32 { return []int32{178, 170, 156, 138, 118, 100, 86, 78}[x%8] * 0x010101 })
	checkSamePixels(t, "stripes", stripes, Options{Saving: option.Saving{HasEffort: true}, Quality: 50})
}

func TestProgressiveWithoutATemporaryFile(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes a file of 5 MB")
	}
	pixels, options := picture(1200, 1200, noise(0xffffff, 1)), Options{Saving: option.Saving{HasEffort: true}, Quality: 100}
	want := progressive(t, pixels, options)
	t.Setenv("TMPDIR", filepath.Join(t.TempDir(), "missing"))
	if !bytes.Equal(progressive(t, pixels, options), want) {
		t.Error("the file differs")
	}
}

func TestEffortShrinksAProgressiveFile(t *testing.T) {
	pixels, sizes := picture(400, 300, grainy()), []int{}
	for _, effort := range []int{0, 4, 9} {
		sizes = append(sizes, len(progressive(t, pixels, Options{Saving: option.Saving{Effort: effort, HasEffort: true}, Quality: 85})))
	}
	if sizes[1] >= sizes[0] || sizes[2] > sizes[1] {
		t.Errorf("the sizes are %d", sizes)
	}
}

func TestProgressiveIsNoLargerThanLibjpegs(t *testing.T) {
	if _, err := exec.LookPath("jpegtran"); err != nil {
		t.Skip("jpegtran is not installed")
	}
	pixels := picture(400, 300, grainy())
	for _, quality := range []int{20, 85, 100} {
		ours := progressive(t, pixels, Options{Quality: quality})
		tool := exec.Command("jpegtran", "-strict", "-progressive", "-optimize")
		tool.Stdin = bytes.NewReader(ours)
		if theirs, err := tool.Output(); err != nil || len(ours) > len(theirs) {
			t.Errorf("at quality %d, the file has %d bytes and jpegtran's %d (error %v)", quality, len(ours), len(theirs), err)
		}
	}
}
