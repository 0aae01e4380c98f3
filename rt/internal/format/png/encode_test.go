package png

import (
	"bytes"
	"compress/zlib"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/formattest"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// Noise makes rows choose every filter, and the larger sizes take several strips.
func TestBandsDecodeToTheSamePixels(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	sizes, masks := [][2]int{{1, 1}, {3, 400}, {700, 600}, {180_000, 3}}, []int32{-1, 0xffffff, 0x030303, 0x010f0f}
	if testing.Short() {
		sizes, masks = sizes[:3], masks[:1]
	}
	for _, size := range sizes {
		for _, mask := range masks {
			pixels := pixel.NewGrid(size[0], size[1])
			pixels.Opaque = mask > 0
			for i := range pixels.Pix {
				pixels.Pix[i] = int32(random.Uint32()) & mask
			}
			file := formattest.CheckEncoder(t, Format, pixels, format.Options{})
			if got, err := standardPNG(file); err != nil || !slices.Equal(got, pixels.Pix) {
				t.Errorf("image/png misreads %v with the mask %x: %v", size, mask, err)
			}
			if got, err := formattest.Decode(Format, file); err != nil || !slices.Equal(got.Pix, pixels.Pix) {
				t.Errorf("%v with the mask %x does not come back: %v", size, mask, err)
			}
		}
	}
}

func TestFiltersPhotosAndNotGraphics(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for name, test := range map[string]struct {
		colour func(x, y int32) int32
		want   bool
	}{
		"grainy ramps": {func(x, y int32) int32 { return x/3<<16 + y<<8 + (x+y)/4 + random.Int32()&0x030303 }, true},
		"broad bands":  {func(x, y int32) int32 { return (2*x + y) / 20 * 0x010203 }, false},
		"confetti":     {func(_, _ int32) int32 { return random.Int32N(20) * 0x9e3779 & 0xffffff }, false},
	} {
		pixels := pixel.NewGrid(600, 100)
		for i := range pixels.Pix {
			pixels.Pix[i] = test.colour(int32(i%600), int32(i/600))
		}
		var b band
		b.reset(nil, layout{rgb, 3, 8, nil}, 600, 0, 100, edge{})
		for y := range 100 {
			b.putRow(b.row(y), pixels.Row(y))
		}
		if got := b.filtersPay(); got != test.want {
			t.Errorf("%s: filtered is %v", name, got)
		}
	}
}

// Matches may reach into the band above only if that was not filtered.
func TestBandsOfPhotosAndGraphicsFollowEachOther(t *testing.T) {
	random, pixels := rand.New(rand.NewPCG(1, 2)), pixel.NewGrid(1000, 5*170)
	for i := range pixels.Pix {
		switch x, y := int32(i%1000), int32(i/1000); {
		case y > 170 && y < 335:
			pixels.Pix[i] = x/5<<16 + y/2<<8 + random.Int32()&0x030303
		case y == 0 || y == 335:
			pixels.Pix[i] = x / 9 * 0x9e3779 & 0xffffff
		default:
			pixels.Pix[i] = pixels.Pix[i-1000]
		}
	}
	if got, err := standardPNG(formattest.CheckEncoder(t, Format, pixels, format.Options{})); err != nil || !slices.Equal(got, pixels.Pix) {
		t.Errorf("image/png misreads it: %v", err)
	}
}

func TestRadialGradientIsNearlyAsSmallAsOneLongStream(t *testing.T) {
	pixels := pixel.NewGrid(1000, 800)
	var theirs bytes.Buffer
	packer, row := zlib.NewWriter(&theirs), make([]byte, 1+4*pixels.Width)
	for y := range pixels.Height {
		for x := range pixels.Width {
			d := math.Hypot(float64(x-500), float64(y-400))
			pixels.Row(y)[x] = int32(min(d/2, 255))<<24 | int32(d/3)<<16 | int32(200-d/4)<<8
		}
		layout{rgba, 4, 8, nil}.putRow(row[1:], pixels.Row(y))
		_, _ = packer.Write(row)
	}
	_ = packer.Close()
	if ours, err := formattest.Encode(Format, pixels, format.Options{}); err != nil || len(ours) > theirs.Len()*110/100 {
		t.Errorf("it takes %d bytes, against %d: %v", len(ours), theirs.Len(), err)
	}
}
