package compose

import (
	"image"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/pixel/pixeltest"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
)

func TestOverIsSourceOver(t *testing.T) {
	src := pixel.Grid{Width: 99, Height: 99, Pix: pixeltest.Noise(rand.New(rand.NewPCG(3, 4)), 99*99)}
	old := pixeltest.Noise(rand.New(rand.NewPCG(7, 8)), len(src.Pix))
	for _, opacity := range []float64{0.01, 0.4, 1} {
		dst := pixel.Grid{Width: 99, Height: 99, Pix: slices.Clone(old)}
		Onto(nil, dst.Canvas(), recipe.Stored(src), image.Point{}, Over(recipe.Shape{}, float32(opacity)))
		for i, got := range dst.Pix {
			above, below := pixeltest.Premultiplied(src.Pix[i]), pixeltest.Premultiplied(old[i])
			mix := func(c int) float64 { return above[c]*opacity + below[c]*(1-above[3]*opacity/255) }
			right := math.Abs(pixeltest.Premultiplied(got)[3]-mix(3)) < 0.501
			for c := range 3 {
				right = right && math.Abs(float64(got>>(8*c)&255)-255*mix(c)/mix(3)) < 0.501
			}
			if above[3] == 0 {
				right = got == old[i]
			}
			if !right {
				t.Fatalf("%08x over %08x at %v gives %08x", uint32(src.Pix[i]), uint32(old[i]), opacity, uint32(got))
			}
		}
	}
}
