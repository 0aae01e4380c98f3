package jpegdec

import (
	"io/fs"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

const corpus = "../../../../shared/images"

func TestCorpusMatchesDjpeg(t *testing.T) {
	if testing.Short() {
		t.Skip("the corpus is large")
	}
	if _, err := exec.LookPath("djpeg"); err != nil {
		t.Skip(err)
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
	f, err := Parse(data, nil)
	if _, refused := err.(unsupported); refused {
		t.Skip(err)
	}
	picture, err := parse(t, data).Picture(f.Width, f.Height)
	if err != nil {
		t.Fatal(err)
	}
	want, err := exec.Command("djpeg", path).Output()
	if err != nil {
		t.Fatal(err)
	}
	pixels, channels := picture.Expand().Pix, min(len(f.components), 3)
	want = want[len(want)-channels*len(pixels):]
	var worst, squares int
	for i, pixel := range pixels {
		for c, level := range want[channels*i:][:channels] {
			d := int(byte(pixel>>(16-8*c))) - int(level)
			worst, squares = max(worst, d, -d), squares+d*d
		}
	}
	if rms := math.Sqrt(float64(squares) / float64(len(want))); worst > 4 || rms > 0.7 {
		t.Errorf("the levels differ by up to %d, and typically by %.2f", worst, rms)
	}
}
