package golden

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt/option"
)

// A picture is compared with a miniature of it in testdata/pictures. Averaging
// forgives a change of encoder or of anti-aliasing, but not a shape, a word or a
// colour that is wrong.
const (
	miniatureSide = 64
	tolerance     = 8 // levels of a channel, out of 255
)

// picturesMade returns the pictures that a run left in a workFolder, by their
// paths, and under "-" a PNG that it printed.
func picturesMade(t *testing.T, dir string, r result) map[string]image.Image {
	t.Helper()
	pictures := map[string]image.Image{}
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if _, other := option.FormatOf(name); err == nil && other == nil && !entry.IsDir() && name != "photo.jpg" {
			pictures[name] = readPicture(t, filepath.Join(dir, name))
		}
		return err
	}))
	if strings.HasPrefix(r.stdout, "\x89PNG") {
		picture, err := png.Decode(strings.NewReader(r.stdout))
		must(t, err)
		pictures["-"] = picture
	}
	return pictures
}

// checkPicture requires that the run made the one picture that has the test's
// name in testdata/pictures, or none if there is none.
func checkPicture(t *testing.T, pictures map[string]image.Image) {
	t.Helper()
	path := filepath.Join("testdata", "pictures", filepath.Base(t.Name())+".png")
	_, err := os.Stat(path)
	expected := err == nil
	if len(pictures) > 1 || len(pictures) == 0 && expected {
		t.Fatalf("it made %d pictures", len(pictures))
	}
	for name, picture := range pictures {
		got := miniature(picture)
		switch {
		case expected && distance(got, readPicture(t, path)) <= tolerance:
		case *update:
			var data bytes.Buffer
			must(t, png.Encode(&data, got))
			writeFile(t, path, data.Bytes())
		default:
			t.Errorf("%s does not look like %s; if that is meant, run with -update and look at the result", name, path)
		}
	}
}

// miniature averages blocks of pixels.
func miniature(picture image.Image) image.Image {
	size := picture.Bounds().Size()
	small := image.NewRGBA(image.Rectangle{Max: size.Mul(miniatureSide).Div(max(size.X, size.Y, miniatureSide))})
	w, h := small.Rect.Dx(), small.Rect.Dy()
	for y := range h {
		for x := range w {
			small.Set(x, y, average(picture, image.Rect(x*size.X/w, y*size.Y/h, (x+1)*size.X/w, (y+1)*size.Y/h)))
		}
	}
	return small
}

func average(picture image.Image, block image.Rectangle) color.RGBA {
	var sum [4]int
	for y := block.Min.Y; y < block.Max.Y; y++ {
		for x := block.Min.X; x < block.Max.X; x++ {
			for i, level := range levels(picture.At(x, y)) {
				sum[i] += level
			}
		}
	}
	n := block.Dx() * block.Dy()
	return color.RGBA{uint8(sum[0] / n), uint8(sum[1] / n), uint8(sum[2] / n), uint8(sum[3] / n)}
}

// distance is the largest difference in any channel of any pixel.
func distance(a, b image.Image) (worst int) {
	if a.Bounds() != b.Bounds() {
		return 255
	}
	for y := range a.Bounds().Dy() {
		for x := range a.Bounds().Dx() {
			p, q := levels(a.At(x, y)), levels(b.At(x, y))
			for i := range p {
				worst = max(worst, p[i]-q[i], q[i]-p[i])
			}
		}
	}
	return worst
}

func levels(c color.Color) [4]int {
	r, g, b, a := c.RGBA()
	return [4]int{int(r >> 8), int(g >> 8), int(b >> 8), int(a >> 8)}
}

func readPicture(t *testing.T, path string) image.Image {
	t.Helper()
	file, err := os.Open(path)
	must(t, err)
	defer file.Close()
	picture, _, err := image.Decode(file)
	must(t, err)
	return picture
}
