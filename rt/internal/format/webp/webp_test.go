package webp

import (
	"bytes"
	"errors"
	"fmt"
	"image/png"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/formattest"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

func paint(width, height int, colour func(x, y int) int) pixel.Grid {
	p := pixel.NewGrid(width, height)
	for i := range p.Pix {
		p.Pix[i] = int32(colour(i%width, i/width))
	}
	return p
}

// scene has smooth colour, edges at every angle and some grain.
func scene(width, height int) pixel.Grid {
	random := rand.New(rand.NewPCG(1, 2))
	return paint(width, height, func(x, y int) int {
		ring := ((x-40)*(x-40) + (y-30)*(y-30)) / 150 % 2
		return min(x, 100)<<16 + min(y, 100)<<8 + 60 + (ring*120+random.IntN(8))*0x010101
	})
}

func samples() map[string]pixel.Grid {
	random := rand.New(rand.NewPCG(3, 4))
	all := map[string]pixel.Grid{
		"dot":    scene(1, 1),
		"row":    scene(700, 1),
		"column": scene(1, 700),
		"scene":  scene(131, 77),
		"plain":  paint(100, 100, func(_, _ int) int { return 0x336699 }),
		"noise":  paint(50, 40, func(_, _ int) int { return int(random.Uint32()) }),
		"fade":   paint(90, 70, func(x, y int) int { return (x+y)<<24 | x%9*y<<8 }),
	}
	for _, n := range []int{2, 3, 5, 17, 256, 257} {
		all[fmt.Sprint(n, " colours")] = paint(61, 47, func(_, _ int) int { return random.IntN(n) * 0x03b5a7c1 })
	}
	return all
}

func encode(t testing.TB, p pixel.Grid, quality int, exif []byte) []byte {
	data, err := formattest.Encode(Format, p, format.Options{Quality: quality, Metadata: metadata.Metadata{EXIF: exif}})
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func decode(t *testing.T, data []byte) pixel.Grid {
	t.Helper()
	p, err := formattest.Decode(Format, data)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func psnr(a, b pixel.Grid) float64 {
	sum := 0.0
	for i, c := range a.Pix {
		for shift := 0; shift < 24; shift += 8 {
			sum += math.Pow(float64(c>>shift&255-b.Pix[i]>>shift&255), 2)
		}
	}
	return 10 * math.Log10(255*255*3*float64(len(a.Pix))/sum)
}

func TestLosslessAndAlphaLoseNothing(t *testing.T) {
	for name, p := range samples() {
		if !slices.Equal(decode(t, encode(t, p, 100, nil)).Pix, p.Pix) {
			t.Errorf("%s changed at quality 100", name)
		}
		if !slices.EqualFunc(decode(t, encode(t, p, 50, nil)).Pix, p.Pix, func(a, b int32) bool { return a>>24 == b>>24 }) {
			t.Errorf("the alpha of %s changed at quality 50", name)
		}
	}
}

func TestQualityBuysFidelity(t *testing.T) {
	p, smaller := scene(131, 77), 0
	for _, step := range []struct{ quality, decibels int }{{1, 17}, {50, 30}, {85, 37}, {99, 45}} {
		data := encode(t, p, step.quality, nil)
		if got := psnr(p, decode(t, data)); got < float64(step.decibels) || len(data) <= smaller {
			t.Errorf("quality %d gives %.1f dB in %d bytes, after %d bytes", step.quality, got, len(data), smaller)
		}
		smaller = len(data)
	}
}

func TestLargePicturesUseSeveralPartitions(t *testing.T) {
	if testing.Short() {
		t.Skip("it needs a large picture")
	}
	p := paint(2100, 2050, func(x, y int) int { return (x/64 + y/64) * 0x030303 })
	if got := psnr(p, decode(t, encode(t, p, 85, nil))); got < 45 {
		t.Errorf("got %.1f dB", got)
	}
}

func TestLibwebpAgrees(t *testing.T) {
	if _, err := exec.LookPath("dwebp"); err != nil {
		t.Skip("dwebp is not installed")
	}
	path := filepath.Join(t.TempDir(), "a.webp")
	for name, p := range samples() {
		for _, quality := range []int{1, 80, 99, 100} {
			data := encode(t, p, quality, []byte("odd"))
			if err := os.WriteFile(path, data, 0o666); err != nil {
				t.Fatal(err)
			}
			out, failure := exec.Command("dwebp", path, "-o", "-").Output()
			theirs, err := png.Decode(bytes.NewReader(out))
			if err != nil {
				t.Fatalf("%s at %d: %v", name, quality, errors.Join(failure, err))
			}
			for i, c := range decode(t, data).Pix {
				r, g, b, a := theirs.At(i%p.Width, i/p.Width).RGBA()
				alpha := ^c >> 24 & 255
				off := func(theirs uint32, ours int32) bool {
					return math.Abs(float64(int32(theirs/257)-ours&255*alpha/255)) > 2
				}
				if int32(a>>8) != alpha || off(r, c>>16) || off(g, c>>8) || off(b, c) {
					t.Fatalf("%s at %d: pixel %d is %08x, and dwebp has %x %x %x %x", name, quality, i, uint32(c), a, r, g, b)
				}
			}
		}
	}
}
