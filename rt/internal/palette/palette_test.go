package palette

import (
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

func picture(width, height int, colour func(x, y int32) int32) pixel.Grid {
	pixels := pixel.NewGrid(width, height)
	for i := range pixels.Pix {
		pixels.Pix[i] = colour(int32(i%width), int32(i/width))
	}
	return pixels
}

func wash(x, y int32) int32 { return x&255<<16 | y/3&255<<8 | (x+y)/4&255 }

func distinct(pixels pixel.Grid) []int32 {
	return slices.Compact(slices.Sorted(slices.Values(pixels.Pix)))
}

func TestNoMoreColoursThanAsked(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, bits := range [][2]int32{{-1, 0}, {0xffffff, 0}, {0x01030303, 0}, {0xffffff, Clear}, {0x01ffffff, -2 << 24}} {
		src := picture(90, 70, func(_, _ int32) int32 { return int32(random.Uint32())&bits[0] | bits[1] })
		for _, n := range []int{1, 2, 3, 16, 256, 1000} {
			if got := len(distinct(Reduce(nil, src, n))); got > n {
				t.Errorf("the bits %x give %d colours, want at most %d", bits, got, n)
			}
		}
	}
}

func TestFewColoursAreUnchanged(t *testing.T) {
	src := picture(300, 20, func(x, _ int32) int32 { return x * 0x01234567 })
	if !slices.Equal(Reduce(nil, src, 300).Pix, src.Pix) || slices.Equal(Reduce(nil, src, 299).Pix, src.Pix) {
		t.Error("300 colours must fit in 300, and not in 299")
	}
}

func TestPaletteIsTheMeansOfClusters(t *testing.T) {
	want := []int32{0x1010f0, 0x10f010, 0xf01010}
	src := picture(30, 30, func(x, y int32) int32 { return want[x%3] + (y%3-1)*0x020202 })
	if got := distinct(Reduce(nil, src, 3)); !slices.Equal(got, want) {
		t.Errorf("got %x, want %x", got, want)
	}
}

// Four even greys would be off by up to 32 levels without dithering.
func TestDitheringKeepsLocalMeans(t *testing.T) {
	got := Reduce(nil, picture(256, 600, func(x, _ int32) int32 { return x * 0x010101 }), 4)
	for left := 48; left < 208; left += 8 {
		for top := 4; top < 590; top += 8 {
			sum := 0.0
			for i := range 64 {
				sum += float64(got.Row(top + i/8)[left+i%8] & 255)
			}
			if want := float64(left) + 3.5; math.Abs(sum/64-want) > 5 {
				t.Fatalf("the block at (%d, %d) averages %.1f, want %.1f", left, top, sum/64, want)
			}
		}
	}
}

func TestPlainAreasAndTransparencySurvive(t *testing.T) {
	src := picture(256, 400, func(x, y int32) int32 {
		return [...]int32{0xfefdfc, Clear | x, wash(x, y), x<<24 | 0xff0000}[y/100]
	})
	for i, got := range Reduce(nil, src, 32).Pix {
		fade := math.Abs(float64(uint32(got)>>24) - float64(uint32(src.Pix[i])>>24))
		if part := i / 25600; ![...]bool{got == 0xfefdfc, got == Clear, fade == 0, fade < 64}[part] {
			t.Fatalf("%08x became %08x", uint32(src.Pix[i]), uint32(got))
		}
	}
}

func TestCoresDoNotChangePixels(t *testing.T) {
	src := picture(256, 760, wash)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	alone := Reduce(nil, src, 64)
	runtime.GOMAXPROCS(4)
	if !slices.Equal(Reduce(nil, src, 64).Pix, alone.Pix) {
		t.Error("four cores give other pixels than one")
	}
}

func BenchmarkReduce(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 2))
	src := picture(4000, 3000, func(x, y int32) int32 { return wash(x/16, y/4) ^ int32(random.Uint32())&0x070707 })
	for b.Loop() {
		Reduce(nil, src, 256)
	}
}
