package png

import (
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/formattest"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// cycling returns pixels that go through n colours. Its width fills no whole byte.
func cycling(n int, colour func(i int32) int32) pixel.Grid {
	pixels := pixel.NewGrid(61, 40)
	for i := range pixels.Pix {
		pixels.Pix[i] = colour(int32(i % n))
	}
	return pixels
}

// larger repeats a picture until a palette is taken without trying the other way.
func larger(g pixel.Grid) pixel.Grid {
	times := mostTriedTwice/len(g.Pix) + 1
	return pixel.Grid{Width: g.Width, Height: times * g.Height, Pix: slices.Repeat(g.Pix, times)}
}

func TestTakesTheSmallestLayout(t *testing.T) {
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
		"256 colours":     {larger(cycling(256, times(1))), 3, 8},
		"a short ramp":    {cycling(256, times(1)), 2, 8},
		"257 colours":     {cycling(257, times(1)), 2, 8},
		"grey with alpha": {cycling(600, func(i int32) int32 { return i/256<<30 | i%256*0x010101 }), 4, 8},
		"hidden colours":  {cycling(300, func(i int32) int32 { return pixel.Clear | i }), 6, 8},
		"one pixel":       {pixel.Grid{Width: 1, Height: 1, Pix: []int32{0xff}, Opaque: true}, 2, 8},
	} {
		file := formattest.CheckEncoder(t, Format, c.pixels, format.Options{})
		if depth, colourType := file[24], file[25]; depth != c.depth || colourType != c.colourType {
			t.Errorf("%s: type %d at %d bits, want %d at %d", name, colourType, depth, c.colourType, c.depth)
		}
		if got, err := formattest.Decode(Format, file); err != nil || !slices.Equal(got.Pix, c.pixels.Pix) {
			t.Errorf("%s does not come back: %v", name, err)
		}
	}
}
