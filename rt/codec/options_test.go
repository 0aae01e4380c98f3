package codec

import (
	"bytes"
	"fmt"
	"image"
	"image/gif"
	"image/jpeg"
	"image/png"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/faulttest"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
	"github.com/imagen2go/imagen2go/rt/option"
	"github.com/imagen2go/imagen2go/rt/raster"
)

// grainy is a gradient with some noise, like a photo.
func grainy(width, height int32) *raster.Image {
	img, dice := gradient(width, height), rand.New(rand.NewPCG(1, 2))
	for i := range width * height {
		img.SetPixel(i%width, i/width, img.GetPixel(i%width, i/width)^dice.Int32()&0x07*0x010101^i/7%5*0x080400)
	}
	return img
}

func fileWith(img *raster.Image, name option.Format, quality int32, words string) []byte {
	var out format.Buffer
	check(EncodeWith(&out, img, name, quality, words, nil))
	return out.Bytes
}

func outputWith(img *raster.Image, name, words string) []byte {
	var out bytes.Buffer
	env := rt.NewEnv(nil, &out)
	OutputWith(env, img, name, 85, words)
	env.Flush()
	return out.Bytes()
}

var writtenFormats = []option.Format{option.JPEG, option.PNG, option.GIF, option.WebP, option.BMP, option.TIFF, option.ICO, option.PDF}

func TestOptionsThatChangeNothing(t *testing.T) {
	img := grainy(60, 40)
	idle := map[option.Format]string{
		option.JPEG: "chroma=420,effort=9", option.PNG: "lossless,chroma=444", option.GIF: "chroma=444,effort=0", option.WebP: "progressive,chroma=444",
		option.BMP: "progressive,lossless,effort=9", option.TIFF: "progressive,lossless", option.ICO: "progressive,lossless", option.PDF: "progressive",
	}
	for _, name := range writtenFormats {
		want, _ := Encode(img, name, 85)
		for _, words := range []string{"", "effort=4,loop=2,max=1MB", idle[name]} {
			if !bytes.Equal(fileWith(img, name, 85, words), want) {
				t.Errorf("%q changes a %s file", words, name)
			}
		}
	}
}

func TestWrongOptionsFault(t *testing.T) {
	faulttest.Want(t, `wrong option "fast"`, func() { SaveWith(env, gradient(2, 2), "a.png", 85, "fast") })
	faulttest.Want(t, "from 1 to 100, not 0", func() { OutputWith(env, gradient(2, 2), "webp", 0, "lossless") })
}

func TestProgressiveKeepsThePixels(t *testing.T) {
	marks := map[option.Format]func([]byte) bool{
		option.JPEG: func(data []byte) bool { return bytes.Contains(data, []byte("\xff\xc2\x00")) },
		option.PNG: func(data []byte) bool {
			_, err := png.Decode(bytes.NewReader(data))
			return err == nil && data[28] == 1
		},
		option.GIF: func(data []byte) bool {
			_, err := gif.Decode(bytes.NewReader(data))
			return err == nil && data[13+3<<(data[10]&7+1)+9] == 0x40
		},
	}
	for name, isProgressive := range marks {
		for _, size := range [][2]int32{{1, 1}, {1, 9}, {5, 1}, {3, 3}, {41, 27}} {
			for _, img := range []*raster.Image{grainy(size[0], size[1]), raster.Quantize(grainy(size[0], size[1]), 3)} {
				if data := fileWith(img, name, 85, "progressive"); !isProgressive(data) || difference(load(data), load(fileWith(img, name, 85, ""))) != 0 {
					t.Errorf("a %s file of %d is not progressive, or has other pixels", name, size)
				}
			}
		}
	}
}

func TestChromaOverridesTheQuality(t *testing.T) {
	for _, quality := range []int32{50, 95} {
		for words, want := range map[string]image.YCbCrSubsampleRatio{"chroma=420": image.YCbCrSubsampleRatio420, "chroma=444,progressive": image.YCbCrSubsampleRatio444} {
			if got, err := jpeg.Decode(bytes.NewReader(fileWith(grainy(20, 20), option.JPEG, quality, words))); err != nil || got.(*image.YCbCr).SubsampleRatio != want {
				t.Errorf("%q is not heeded at quality %d (error %v)", words, quality, err)
			}
		}
	}
}

func TestEffortShrinksAFile(t *testing.T) {
	img := grainy(120, 90)
	for _, c := range []struct {
		name    option.Format
		quality int32
		within  int32
	}{{option.PNG, 85, 0}, {option.TIFF, 85, 0}, {option.ICO, 85, 0}, {option.WebP, 100, 0}, {option.WebP, 90, 48}} {
		quick, slow := fileWith(img, c.name, c.quality, "effort=0"), fileWith(img, c.name, c.quality, "effort=9")
		if off := max(difference(load(quick), img), difference(load(slow), img)); len(slow) >= len(quick) || off > c.within {
			t.Errorf("%v has %d bytes at effort 0 and %d at 9, and is off by %d", c, len(quick), len(slow), off)
		}
	}
}

func TestLosslessWebP(t *testing.T) {
	if img := grainy(30, 20); difference(load(fileWith(img, option.WebP, 10, "lossless")), img) != 0 {
		t.Error("the pixels differ")
	}
}

func TestLosslessJPEG(t *testing.T) {
	m := turned(6)
	m.Comments, m.Density = []string{"secret"}, metadata.Density{X: 100, Y: 200}
	original := file(grainy(30, 20), option.JPEG, m)
	if !bytes.Equal(fileWith(raster.Copy(load(original)), option.JPEG, 10, "lossless"), original) {
		t.Error("an unchanged file is not copied")
	}
	for _, stripped := range [][]byte{fileWith(raster.Strip(load(original)), option.JPEG, 10, "lossless"), outputWith(load(original), "jpeg", "lossless")} {
		if bytes.Contains(stripped, []byte("secret")) || difference(load(stripped), load(original)) != 0 {
			t.Error("a stripped file has its comment, or other pixels")
		}
	}
	drawn := load(original)
	drawn.SetPixel(0, 0, 1)
	for _, changed := range []*raster.Image{drawn, raster.FlipH(load(original)), grainy(3, 3), load(fileWith(drawn, option.PNG, 85, ""))} {
		faulttest.Want(t, "can be lossless only if its pixels are those of a JPEG file, unchanged", func() { fileWith(changed, option.JPEG, 85, "lossless") })
	}
}

func TestADamagedJPEGIsNotCopied(t *testing.T) {
	data := file(grainy(200, 200), option.JPEG, metadata.Metadata{})
	defer func(old int) { recipe.SmallPixels = old }(recipe.SmallPixels)
	recipe.SmallPixels = 100 // or it would be decoded anyway
	for _, name := range []option.Format{option.JPEG, option.PDF} {
		faulttest.Want(t, "the JPEG file is truncated", func() { fileWith(load(data[:len(data)/2]), name, 85, "lossless") })
	}
}

func TestMaxTakesTheBestQualityThatFits(t *testing.T) {
	img := grainy(120, 90)
	for _, name := range []option.Format{option.JPEG, option.WebP, option.PDF} {
		want := fileWith(img, name, 50, "")
		got := fileWith(img, name, 95, fmt.Sprintf("max=%gKB", float64(len(want))/1000))
		if len(got) > len(want) || len(got) < len(want)*98/100 {
			t.Errorf("a %s file has %d bytes, and %d would fit", name, len(got), len(want))
		}
	}
}

func TestMaxMakesThePictureOnce(t *testing.T) {
	defer func(old int) { recipe.SmallPixels = old }(recipe.SmallPixels)
	recipe.SmallPixels = 0
	var made atomic.Int32
	pixels := recipe.Stored(bitmap.Read(grainy(120, 90)))
	img := bitmap.New(nil, recipe.New(pixels.Shape, func(j *job.Job, part image.Rectangle) pixel.Reader {
		made.Add(1)
		return pixels.Rows(j, part)
	}), metadata.Metadata{})
	if fileWith(img, option.JPEG, 100, "max=2KB"); made.Load() != 1 {
		t.Errorf("it was made %d times", made.Load())
	}
}

func TestWhatCannotFitLeavesTheTarget(t *testing.T) {
	t.Chdir(t.TempDir())
	img := grainy(120, 90)
	for _, c := range []struct{ path, words, why string }{
		{"a.jpg", "", fmt.Sprint(len(fileWith(img, option.JPEG, 1, "")), " bytes, even at quality 1")},
		{"a.png", "", fmt.Sprint(len(fileWith(img, option.PNG, 1, "")), " bytes, and PNG has no quality to lower")},
		{"a.webp", "lossless", fmt.Sprint(len(fileWith(img, option.WebP, 100, "")), " bytes, without loss")},
		{"a.bmp", "", "32454 bytes"},
	} {
		check(os.WriteFile(c.path, []byte("old"), 0o666))
		faulttest.Want(t, "does not fit in 100 bytes: the smallest is "+c.why, func() { SaveWith(env, img, c.path, 85, c.words+",max=0.1KB") })
		if now, _ := os.ReadFile(c.path); string(now) != "old" {
			t.Errorf("%s has changed", c.path)
		}
	}
}

func TestIconsOfSeveralSizes(t *testing.T) {
	t.Chdir(t.TempDir())
	var warnings strings.Builder
	env := rt.NewEnv(nil, nil)
	env.WarnTo(&warnings)
	sizes := []*raster.Image{grainy(16, 16), grainy(48, 48), raster.Create(32, 32, raster.Color("#10203040"))}
	SaveFrames(env, sizes, "a.ico", 85, "")
	same := func(a, b *raster.Image) bool { return difference(a, b) == 0 }
	if !same(Load(env, "a.ico"), sizes[1]) || !slices.EqualFunc(LoadFrames(env, "a.ico"), sizes, same) || warnings.Len() > 0 {
		t.Errorf("the pictures differ, or there is a warning: %s", &warnings)
	}
	if Save(env, Load(env, "a.ico"), "a.ico", 85); !strings.Contains(warnings.String(), "lacks its other pictures") {
		t.Errorf("the original is not kept: %s", &warnings)
	}
}
