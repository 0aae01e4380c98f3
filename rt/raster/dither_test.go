package raster

import (
	"math"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

func TestDitheredGradientsAverageToTheExactOne(t *testing.T) {
	const side = 200
	for name, c := range map[string]struct {
		ground, from, to int32
		channel          func(int32) int32
		first, last      float64
	}{
		"opaque":           {white, 0x101010, 0x141414, Green, 16, 20},
		"a fade on grey":   {0x646464, pixel.Clear, RGBA(0, 0, 0, 51), Green, 100, 80},
		"a fade by itself": {pixel.Clear, pixel.Clear, RGBA(0, 0, 0, 6), Alpha, 0, 6},
	} {
		across, down := Create(side, side, c.ground), Create(side, side, c.ground)
		FillGradientDithered(across, 0, 0, side, side, c.from, c.to, 0, 1)
		FillGradientDithered(down, 0, 0, side, side, c.from, c.to, 90, 1)
		for i := range int32(side) {
			want := c.first + (c.last-c.first)*float64(i)/(side-1)
			var column, row float64
			for k := range int32(side) {
				p := across.GetPixel(i, k)
				if pixel.HasHue(p) || math.Abs(float64(c.channel(p))-want) >= 1 {
					t.Fatalf("%s: (%d, %d) is %08x, want a grey near %.2f", name, i, k, uint32(p), want)
				}
				column, row = column+float64(c.channel(p))/side, row+float64(c.channel(down.GetPixel(k, i)))/side
			}
			if math.Abs(column-want) > 0.05 || math.Abs(row-want) > 0.05 {
				t.Fatalf("%s: column %d averages %.2f and the row %.2f, want %.2f", name, i, column, row, want)
			}
		}
	}
}

func TestNoDitherIsThePlainGradient(t *testing.T) {
	plain, asked := Create(50, 9, 0), Create(50, 9, 0)
	FillGradient(plain, 0, 0, 50, 9, 1, 5, 20)
	FillGradientDithered(asked, 0, 0, 50, 9, 1, 5, 20, 0)
	expectPixels(t, "undithered", asked, 50, 9, plain.GetPixel)
}
