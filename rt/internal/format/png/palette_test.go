package png

import (
	"bytes"
	"image"
	"image/color"
	"image/gif"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/faulttest"
	"github.com/imagen2go/imagen2go/rt/internal/palette"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// cycling returns pixels that go through n colours. Its width fills no whole byte.
func cycling(n int, colour func(i int32) int32) pixel.Grid {
	pixels := pixel.NewGrid(61, 40)
	for i := range pixels.Pix {
		pixels.Pix[i] = colour(int32(i % n))
	}
	pixels.Opaque = pixels.Pix[0]>>24 == 0 && pixels.EvenAlpha()
	return pixels
}

func TestPNGTakesTheSmallestLayout(t *testing.T) {
	times := func(step int32) func(int32) int32 { return func(i int32) int32 { return i * step } }
	for name, c := range map[string]struct {
		pixels            pixel.Grid
		colourType, depth byte
	}{
		"black and white": {cycling(2, times(0xffffff)), 0, 1},
		"4 even greys":    {cycling(4, times(0x555555)), 0, 2},
		"16 even greys":   {cycling(16, times(0x111111)), 0, 4},
		"17 greys":        {cycling(17, times(0x010101)), 0, 8},
		"2 odd greys":     {cycling(2, times(0x070707)), 3, 1},
		"3 colours":       {cycling(3, times(0x100)), 3, 2},
		"5 with alpha":    {cycling(5, times(0x33000001)), 3, 4},
		"256 colours":     {cycling(256, times(1)), 3, 8},
		"257 colours":     {cycling(257, times(1)), 2, 8},
		"grey with alpha": {cycling(600, func(i int32) int32 { return i/256<<30 | i%256*0x010101 }), 4, 8},
		"hidden colours":  {cycling(300, func(i int32) int32 { return palette.Clear | i }), 6, 8},
		"one pixel":       {pixel.Grid{Width: 1, Height: 1, Pix: []int32{0xff}, Opaque: true}, 2, 8},
	} {
		var file bytes.Buffer
		if err := encodePNG(&file, c.pixels, 0, bitmap.Metadata{}); err != nil {
			t.Fatal(err)
		}
		if depth, colourType := file.Bytes()[24], file.Bytes()[25]; depth != c.depth || colourType != c.colourType {
			t.Errorf("%s: type %d at %d bits, want %d at %d", name, colourType, depth, c.colourType, c.depth)
		}
		if got, err := decodePNG(file.Bytes()); err != nil || !slices.Equal(got.Expand().Pix, c.pixels.Pix) {
			t.Errorf("%s does not come back: %v", name, err)
		}
	}
}

func gifOf(t *testing.T, pixels pixel.Grid) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := encodeGIF(&file, pixels, 0, bitmap.Metadata{}); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func pixelsIn(t *testing.T, file []byte) []int32 {
	t.Helper()
	img, err := open("a.gif", file)
	if err != nil {
		t.Fatal(err)
	}
	return bitmap.Read(img).Pix
}

func TestGIFKeepsFewColoursExactly(t *testing.T) {
	for _, n := range []int{1, 2, 3, 256} {
		pixels := cycling(n, func(i int32) int32 { return i*0x010300&0xffff00 | 9 })
		if !slices.Equal(pixelsIn(t, gifOf(t, pixels)), pixels.Pix) {
			t.Errorf("%d colours do not come back", n)
		}
	}
}

func TestGIFRoundsTransparency(t *testing.T) {
	pixels := cycling(2048, func(i int32) int32 { return i<<24 | i })
	for i, got := range pixelsIn(t, gifOf(t, pixels)) {
		if want := pixels.Pix[i] >> 31; got>>24 != want {
			t.Fatalf("%08x became %08x", uint32(pixels.Pix[i]), uint32(got))
		}
	}
}

func TestGIFLoadsItsFirstFrameOnTheCanvas(t *testing.T) {
	frame := func(box image.Rectangle, red byte) *image.Paletted {
		return image.NewPaletted(box, color.Palette{color.RGBA{R: red, A: 255}})
	}
	var file bytes.Buffer
	if err := gif.EncodeAll(&file, &gif.GIF{
		Image: []*image.Paletted{frame(image.Rect(1, 1, 3, 2), 1), frame(image.Rect(0, 0, 3, 2), 2)},
		Delay: []int{0, 0}, Config: image.Config{Width: 3, Height: 2},
	}); err != nil {
		t.Fatal(err)
	}
	const none = palette.Clear
	if got, want := pixelsIn(t, file.Bytes()), []int32{none, none, none, none, 0x010000, 0x010000}; !slices.Equal(got, want) {
		t.Errorf("got %x, want %x", got, want)
	}
}

func TestGIFFaults(t *testing.T) {
	file := gifOf(t, cycling(200, func(i int32) int32 { return i }))
	faulttest.Want(t, "truncated", func() { pixelsIn(t, file[:len(file)-40]) })
	err := encodeGIF(io.Discard, pixel.NewGrid(65536, 1), 0, bitmap.Metadata{})
	if err == nil || !strings.Contains(err.Error(), "at most 65535") {
		t.Errorf("a side that is too long gives %v", err)
	}
}
