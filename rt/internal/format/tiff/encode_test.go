package tiff

import (
	"bytes"
	"image"
	"math/rand/v2"
	"slices"
	"testing"

	peer "golang.org/x/image/tiff"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/formattest"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// noise returns a picture whose colours are made from random ones.
func noise(width, height int, colour func(int32) int32) pixel.Grid {
	picture, dice := pixel.NewGrid(width, height), rand.New(rand.NewPCG(1, 2))
	for i := range picture.Pix {
		picture.Pix[i] = colour(int32(dice.Uint32()))
	}
	return picture
}

// wandering returns black and white stripes of many widths, which drift, start and end.
func wandering(width, height int) pixel.Grid {
	picture, dice := pixel.NewGrid(width, height), rand.New(rand.NewPCG(1, 2))
	edges := []int{0, 2, 9, 70, 200, 3000, width - 1}
	for y := range height {
		for i := range edges {
			edges[i] = min(max(edges[i]+dice.IntN(9)-4, 0), width)
		}
		colour := int32(white)
		for x := range width {
			for _, edge := range edges[y/40%2:] {
				if x == edge {
					colour ^= white
				}
			}
			picture.Row(y)[x] = colour
		}
	}
	return picture
}

func TestTakesTheSmallestLayout(t *testing.T) {
	masked := func(mask, times int32) pixel.Grid {
		return noise(301, 400, func(c int32) int32 { return c & mask * times })
	}
	for name, c := range map[string]struct {
		picture                         pixel.Grid
		asked                           int
		photometric, depth, compression int
	}{
		"line art":         {wandering(6001, 150), 0, whiteIsZero, 1, compressionGroup4},
		"dots":             {masked(1, white), 0, whiteIsZero, 1, compressionDeflate},
		"4 greys":          {masked(3, 0x555555), 0, blackIsZero, 2, compressionDeflate},
		"16 greys":         {masked(15, 0x111111), 0, blackIsZero, 4, compressionDeflate},
		"256 greys":        {masked(255, 0x010101), 0, blackIsZero, 8, compressionDeflate},
		"2 colours":        {masked(1, 1), 0, indexed, 1, compressionDeflate},
		"256 colours":      {masked(0x070703, 1), 0, indexed, 8, compressionDeflate},
		"grey with alpha":  {masked(pixel.Clear, 1), 0, blackIsZero, 16, compressionDeflate},
		"few, with alpha":  {masked(0x01000001, 1), 0, rgb, 32, compressionDeflate},
		"RGB":              {masked(white, 1), 0, rgb, 24, compressionDeflate},
		"asked for 24":     {masked(1, 1), 24, rgb, 24, compressionDeflate},
		"asked for 32":     {masked(1, 1), 32, rgb, 32, compressionDeflate},
		"24 is not enough": {masked(-1, 1), 24, rgb, 32, compressionDeflate},
	} {
		file := formattest.CheckEncoder(t, Format, c.picture, format.Options{Metadata: metadata.Metadata{Depth: c.asked}})
		if !slices.Equal(formattest.CheckDecoder(t, Format, file).Pix, c.picture.Pix) {
			t.Errorf("%s does not come back", name)
		}
		_, d, _ := open(format.InMemory(file))
		if p := d.(*page); p.photometric != c.photometric || p.Depth != c.depth || p.compression != c.compression {
			t.Errorf("%s: photometric %d, %d bits, compression %d", name, p.photometric, p.Depth, p.compression)
		}
	}
}

func TestAnotherReaderAgreesOnGroup4(t *testing.T) {
	picture := wandering(3100, (trialStrips+2)*4*stripPixels/3100)
	file, _ := formattest.Encode(Format, picture, format.Options{})
	got, err := peer.Decode(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	if !slices.EqualFunc(got.(*image.Gray).Pix, picture.Pix, func(level byte, c int32) bool { return level == byte(c) }) {
		t.Error("the pixels differ")
	}
}

func TestLongFileIsBigTIFF(t *testing.T) {
	for most, signature := range map[int]string{1000: "II*", 50: "II+"} {
		var file format.Buffer
		w := newStripWriter(&file, pageOf(metadata.Metadata{}))
		w.add([]byte{1})
		w.add([]byte{2})
		_ = w.finish(entries{tagWidth: longs(1), tagHeight: longs(2), tagRowsPerStrip: longs(1), tagBits: shorts(8)}, most)
		if got, err := read(file.Bytes); string(file.Bytes[:3]) != signature || !slices.Equal(got, []int32{0x010101, 0x020202}) {
			t.Errorf("with room for %d bytes: %q holds %x, %v", most, file.Bytes[:3], got, err)
		}
	}
}
