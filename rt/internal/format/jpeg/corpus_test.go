package jpeg

import (
	"errors"
	"image"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/formattest"
)

const corpus = "../../../../../shared/images"

func TestCorpusMatchesDjpeg(t *testing.T) {
	if testing.Short() {
		t.Skip("the corpus is large")
	}
	err := filepath.WalkDir(corpus, func(path string, _ fs.DirEntry, err error) error {
		if ext := filepath.Ext(path); ext == ".jpg" || ext == ".mpo" {
			t.Run(path[len(corpus)+1:], func(t *testing.T) { compareWithDjpeg(t, path) })
		}
		return err
	})
	if err != nil {
		t.Skipf("the test images are not beside the checkout: %v", err)
	}
}

func compareWithDjpeg(t *testing.T, path string) {
	t.Parallel()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	picture, err := formattest.Decode(Format, data)
	if errors.As(err, new(format.Unsupported)) {
		t.Skip(err)
	} else if err != nil {
		t.Fatal(err)
	}
	if head, _, _ := Format.Open(format.InMemory(data)); head.Depth == 32 {
		t.Skip("djpeg does not show inks as they print")
	}
	want, channels := through(t, data, "djpeg"), 3
	if want[1] == '5' {
		channels = 1
	}
	want = want[len(want)-channels*len(picture.Pix):]
	var worst, squares int
	for i, pixel := range picture.Pix {
		for c, level := range want[channels*i:][:channels] {
			d := int(byte(pixel>>(16-8*c))) - int(level)
			worst, squares = max(worst, d, -d), squares+d*d
		}
	}
	if rms := math.Sqrt(float64(squares) / float64(len(want))); worst > 4 || rms > 0.7 {
		t.Errorf("the levels differ by up to %d, and typically by %.2f", worst, rms)
	}
}

// jpegtran changes how coefficients are coded, and none of them.
func TestOtherCodingsGiveTheSamePixels(t *testing.T) {
	data, _ := formattest.Encode(Format, scene(600, 410, 100), format.Options{Quality: 85})
	want, _ := formattest.Decode(Format, data)
	for _, flags := range [][]string{{"-progressive"}, {"-restart", "1"}, {"-restart", "3"}, {"-restart", "5B"}, {"-progressive", "-restart", "2"}} {
		if got := formattest.CheckDecoder(t, Format, through(t, data, "jpegtran", flags...)); !slices.Equal(got.Pix, want.Pix) {
			t.Errorf("%v changes the pixels", flags)
		}
	}
}

func BenchmarkPhotos(b *testing.B) {
	paths, _ := filepath.Glob(corpus + "/photos-*/*.jpg")
	if len(paths) == 0 {
		b.Skip("the photos are not beside the checkout")
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			b.Fatal(err)
		}
		for name, reading := range map[string]formattest.Reading{"whole": {}, "shrunk": {Shrink: image.Pt(800, 600)}} {
			b.Run(filepath.Base(path)+"/"+name, func(b *testing.B) {
				for b.Loop() {
					if _, err := reading.Of(Format, format.InMemory(data)); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
