package jpegenc

import (
	"bytes"
	"image"
	"image/jpeg"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/simd"
)

func picture(width, height int, colour func(x, y int32) int32) pixel.Grid {
	pixels := pixel.NewGrid(width, height)
	for i := range pixels.Pix {
		pixels.Pix[i] = colour(int32(i%width), int32(i/width))
	}
	pixels.Opaque = !slices.ContainsFunc(pixels.Pix, func(c int32) bool { return c&pixel.Clear != 0 })
	return pixels
}

func noise(mask, spread int32) func(x, y int32) int32 {
	random := rand.New(rand.NewPCG(1, 2))
	return func(_, _ int32) int32 { return random.Int32() & mask * spread }
}

func encode(t testing.TB, pixels pixel.Grid, options Options) []byte {
	var file bytes.Buffer
	if err := Encode(&file, pixels, options); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

// roundTrip returns what image/jpeg reads, and its largest error in a channel.
func roundTrip(t *testing.T, pixels, want pixel.Grid, options Options) (img image.Image, worst int32) {
	img, err := jpeg.Decode(bytes.NewReader(encode(t, pixels, options)))
	if err != nil || img.Bounds() != image.Rect(0, 0, want.Width, want.Height) {
		t.Fatalf("%d by %d does not come back: %v", want.Width, want.Height, err)
	}
	for i, c := range want.Pix {
		r, g, b, _ := img.At(i%want.Width, i/want.Width).RGBA()
		for channel, got := range []uint32{b, g, r} {
			off := int32(got>>8) - c>>(8*channel)&255
			worst = max(worst, off, -off)
		}
	}
	return img, worst
}

func TestPicturesComeBackAtEverySize(t *testing.T) {
	for name, test := range map[string]struct {
		colour  func(x, y int32) int32
		quality int
		within  int32
	}{
		"subsampled ramps": {func(x, y int32) int32 { return x<<16 | y<<8 | (255 - x) }, 85, 5},
		"noise":            {noise(0xffffff, 1), 100, 4},
		"extremes":         {noise(0x010101, 255), 100, 4},
		"grey noise":       {noise(0xff, 0x010101), 100, 2},
		"long zero runs":   {func(x, y int32) int32 { return (x + y) % 2 * 0xffffff }, 95, 16},
	} {
		for _, size := range [][2]int{{1, 1}, {1, 17}, {7, 9}, {16, 16}, {17, 1}, {129, 33}, {250, 150}} {
			pixels := picture(size[0], size[1], test.colour)
			if _, worst := roundTrip(t, pixels, pixels, Options{Quality: test.quality}); worst > test.within {
				t.Errorf("%s at %v is off by %d", name, size, worst)
			}
		}
	}
}

func TestLayoutAndFlattening(t *testing.T) {
	const grey = -1
	for _, test := range []struct {
		colour, want int32
		options      Options
		layout       image.YCbCrSubsampleRatio
	}{
		{0x804020, 0x804020, Options{Quality: 89}, image.YCbCrSubsampleRatio420},
		{0x804020, 0x804020, Options{Quality: 90}, image.YCbCrSubsampleRatio444},
		{0x404040, 0x404040, Options{Quality: 85}, grey},
		{0x7fff0000, 0xff7f7f, Options{Quality: 95}, image.YCbCrSubsampleRatio444},
		{-1<<24 | 0xff, 0xffffff, Options{Quality: 85}, grey},
	} {
		flat := func(c int32) pixel.Grid { return picture(21, 10, func(_, _ int32) int32 { return c }) }
		img, worst := roundTrip(t, flat(test.colour), flat(test.want), test.options)
		layout := image.YCbCrSubsampleRatio(grey)
		if planes, ok := img.(*image.YCbCr); ok {
			layout = planes.SubsampleRatio
		}
		if layout != test.layout || worst > 2 {
			t.Errorf("%+v has the layout %d and is off by %d", test, layout, worst)
		}
	}
}

// image/jpeg has libjpeg's quality scale and the standard codes too.
func TestTablesAreTheStandardOnes(t *testing.T) {
	for quality := 1; quality <= 100; quality++ {
		var file bytes.Buffer
		if err := jpeg.Encode(&file, image.NewRGBA(image.Rect(0, 0, 1, 1)), &jpeg.Options{Quality: quality}); err != nil {
			t.Fatal(err)
		}
		for i, coding := range codings() {
			q := newQuantiser(&baseSteps[i], quality)
			for _, table := range [][]byte{q.steps[:], coding.dc.spec, coding.ac.spec} {
				if !bytes.Contains(file.Bytes(), table) {
					t.Fatalf("at quality %d, image/jpeg lacks the table %x", quality, table)
				}
			}
		}
	}
}

func TestSameBytesOnAnyNumberOfThreads(t *testing.T) {
	pixels := picture(600, 400, noise(-1, 1))
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	alone := encode(t, pixels, Options{Quality: 85})
	if runtime.GOMAXPROCS(5); !bytes.Equal(alone, encode(t, pixels, Options{Quality: 85})) {
		t.Error("the files differ")
	}
}

func TestKernelsMatchTheirTwins(t *testing.T) {
	if !simd.AVX2() {
		t.Skip("AVX2 is not in use")
	}
	pixels := picture(64, 2000, noise(-1, 1))
	for y := range pixels.Height {
		var got, want [4][64]int32
		convert(got[0][:], got[1][:], got[2][:], pixels.Row(y))
		convertGo(want[0][:], want[1][:], want[2][:], pixels.Row(y))
		halve(got[3][:32], got[1][:], got[2][:])
		halveGo(want[3][:32], want[1][:], want[2][:])
		var fast, plain block
		q, samples := newQuantiser(&baseSteps[y%2], 1+y%100), slices.Clone(want[y%3][:])
		if transform(&fast, samples, 8, &q.scales) != transformGo(&plain, samples, 8, &q.scales) || fast != plain || got != want {
			t.Fatalf("row %d differs", y)
		}
	}
}

func BenchmarkThumbnail(b *testing.B) {
	grain := noise(0x0f, 0x010101)
	pixels := picture(800, 600, func(x, y int32) int32 { return x/4<<16 + y/3<<8 + grain(x, y) })
	for b.Loop() {
		encode(b, pixels, Options{Quality: 85})
	}
}
