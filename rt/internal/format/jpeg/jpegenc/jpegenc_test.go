package jpegenc

import (
	"bytes"
	"image"
	"image/jpeg"
	"math"
	"math/rand/v2"
	"path/filepath"
	"runtime"
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/simd"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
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
	if err := Encode(&file, stream.GridSource(nil, pixels), options); err != nil {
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

// image/jpeg has libjpeg's quality scale.
func TestStepsAreTheStandardOnes(t *testing.T) {
	for quality := 1; quality <= 100; quality++ {
		var file bytes.Buffer
		if err := jpeg.Encode(&file, image.NewRGBA(image.Rect(0, 0, 1, 1)), &jpeg.Options{Quality: quality}); err != nil {
			t.Fatal(err)
		}
		for i := range baseSteps {
			if q := newQuantiser(i, quality, 64); !bytes.Contains(file.Bytes(), q.steps[:]) {
				t.Fatalf("at quality %d, image/jpeg lacks the table %x", quality, q.steps)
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

func TestSameBytesWhereverTokensAreKept(t *testing.T) {
	pixels := picture(1100, 900, noise(0xffffff, 1)) // enough for a temporary file
	want := encode(t, pixels, Options{Quality: 100})
	defer func(was int) { pageTokens = was }(pageTokens)
	if pageTokens = 16383; !bytes.Equal(want, encode(t, pixels, Options{Quality: 100})) {
		t.Error("small pages change the file")
	}
	for _, name := range []string{"TMPDIR", "TMP"} {
		t.Setenv(name, filepath.Join(t.TempDir(), "missing"))
	}
	passes, file := 0, new(bytes.Buffer)
	src := stream.NewSource(nil, pixels.Width, pixels.Height, func() pixel.Reader {
		rest := pixels.Pix
		passes++
		return func(strip pixel.Grid) { rest = rest[copy(strip.Pix, rest):] }
	})
	if err := Encode(file, src, Options{Quality: 100}); err != nil || passes != 2 || !bytes.Equal(want, file.Bytes()) {
		t.Errorf("without a temporary file, %d passes give another file or the error %v", passes, err)
	}
}

// cheapest returns the least cost of words for rising weights, with so many words free at a length.
func cheapest(weights []uint64, length, free int, known map[[3]int]uint64) uint64 {
	if len(weights) == 0 {
		return 0
	}
	if free == 0 || length > maxCodeBits {
		return 1 << 62
	}
	key, last := [3]int{len(weights), length, free}, len(weights)-1
	if _, ok := known[key]; !ok {
		known[key] = min(weights[last]*uint64(length)+cheapest(weights[:last], length, free-1, known),
			cheapest(weights, length+1, min(2*free, len(weights)), known))
	}
	return known[key]
}

func TestCodesAreTheBest(t *testing.T) {
	dice := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		weights := make([]uint64, 2+dice.IntN(40))
		for i := range weights {
			weights[i] = dice.Uint64N(1 << dice.IntN(36))
		}
		slices.Sort(weights)
		var cost, room uint64
		for i, length := range bestLengths(weights) {
			cost, room = cost+weights[i]*uint64(length), room+1<<(maxCodeBits-length)
		}
		if want := cheapest(weights, 1, 2, map[[3]int]uint64{}); cost != want || room != 1<<maxCodeBits {
			t.Fatalf("%v cost %d and not %d, or take the room %d", weights, cost, want, room)
		}
	}
}

func TestTwinsWriteTheSameFile(t *testing.T) {
	if !simd.AVX2() {
		t.Skip("AVX2 is not in use")
	}
	for i, colour := range []func(x, y int32) int32{
		noise(0xffffff, 1), noise(0x010101, 255), noise(0x070707, 1),
		func(x, y int32) int32 { return (x + y) % 2 * 0xffffff }, func(x, y int32) int32 { return (x/8 + y/8) % 2 * 0xffff00 },
	} {
		for _, quality := range []int{5, 85, 100} {
			pixels := picture(150, 70, colour)
			want := encode(t, pixels, Options{Quality: quality})
			simd.WithTwins(func() {
				if !bytes.Equal(want, encode(t, pixels, Options{Quality: quality})) {
					t.Errorf("picture %d differs at quality %d", i, quality)
				}
			})
		}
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
		q, samples := newQuantiser(y%2, 1+y%100, 64), slices.Clone(want[y%3][:])
		if transform(&fast, samples, 8, &q) != transformGo(&plain, samples, 8, &q) || fast != plain || got != want {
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

func TestDeadZoneSparesSmoothBlocksAndHighQualities(t *testing.T) {
	// Every wave but the first has the same height, in steps. Those past so many have none.
	quantise := func(quality, waves int, height float64) (b block) {
		q, samples := newQuantiser(luma, quality, 64), make([]int32, 64)
		for i := 1; i <= waves; i++ {
			wave := func(k byte, at int) float64 {
				return math.Cos(float64(k)*(float64(at)+0.5)*math.Pi/8) / math.Sqrt(8-4*float64(min(k, 1)))
			}
			for at := range samples {
				samples[at] += int32(height * float64(q.steps[i]) * wave(zigzag[i]/8, at%8) * wave(zigzag[i]%8, at/8) * (1 << sampleBits))
			}
		}
		transform(&b, samples, 8, &q)
		return b
	}
	for _, test := range []struct {
		quality, waves int
		height         float64
		first, last    int16
	}{
		{85, 5, 0.6, 1, 0}, {85, 63, 0.665, 0, 1}, {85, 63, -0.85, -1, -1}, {85, 63, 1.607, 1, 2}, {96, 63, 0.6, 1, 1},
	} {
		if b := quantise(test.quality, test.waves, test.height); b[zigzag[1]] != test.first || b[63] != test.last {
			t.Errorf("%+v gives %d and %d", test, b[zigzag[1]], b[63])
		}
	}
}
