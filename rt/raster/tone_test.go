package raster

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// speckled returns an image of random colours and transparencies.
func speckled(width, height int) *Image {
	random, pix := rand.New(rand.NewPCG(3, 4)), make([]int32, width*height)
	for i := range pix {
		pix[i] = int32(random.Uint32())
	}
	return bitmap.Of(pixel.Grid{Width: width, Height: height, Pix: pix})
}

// expectPixels checks an image's size and every one of its pixels.
func expectPixels(t *testing.T, name string, img *Image, width, height int32, want func(x, y int32) int32) {
	t.Helper()
	if img.Width() != width || img.Height() != height {
		t.Fatalf("%s is %d by %d, want %d by %d", name, img.Width(), img.Height(), width, height)
	}
	for i := range width * height {
		if x, y := i%width, i/width; img.GetPixel(x, y) != want(x, y) {
			t.Fatalf("%s: (%d, %d) is %08x, want %08x", name, x, y, uint32(img.GetPixel(x, y)), uint32(want(x, y)))
		}
	}
}

func TestToneFollowsTheFormulas(t *testing.T) {
	src := speckled(331, 211)
	check := func(name string, got *Image, formula func(c, grey float64) float64) {
		expectPixels(t, name, got, 331, 211, func(x, y int32) int32 {
			p := src.GetPixel(x, y)
			round := func(v float64) float64 { return math.Floor(min(max(v, 0), 255) + 0.5 + 1e-9) }
			grey := round(0.299*float64(Red(p)) + 0.587*float64(Green(p)) + 0.114*float64(Blue(p)))
			level := func(c int32) int32 { return int32(round(formula(float64(c), grey))) }
			return RGBA(level(Red(p)), level(Green(p)), level(Blue(p)), Alpha(p))
		})
	}
	check("Grayscale", Grayscale(src), func(_, grey float64) float64 { return grey })
	check("Invert", Invert(src), func(c, _ float64) float64 { return 255 - c })
	for _, n := range []int32{0, 1, 35, 100, 150, 255, 256, 40000, math.MaxInt32} {
		k := float64(n) / 100
		check("Brightness", Brightness(src, n), func(c, _ float64) float64 { return c * k })
		check("Contrast", Contrast(src, n), func(c, _ float64) float64 { return 128 + (c-128)*k })
		check("Saturation", Saturation(src, n), func(c, grey float64) float64 { return grey + (c-grey)*k })
		check("Threshold", Threshold(src, n), func(_, grey float64) float64 { return 255 * (grey - float64(n) + 1) })
		if n > 0 {
			check("Gamma", Gamma(src, n), func(c, _ float64) float64 { return 255 * math.Pow(c/255, 1/k) })
		}
	}
}

func TestFlattenAndPadLayOverTheColour(t *testing.T) {
	src := speckled(67, 45)
	over := func(under int32) func(x, y int32) int32 {
		return func(x, y int32) int32 {
			p := src.GetPixel(x, y)
			top := float64(Alpha(p)) / 255
			bottom := (1 - top) * float64(Alpha(under)) / 255
			level := func(of func(int32) int32) int32 {
				return int32((float64(of(p))*top+float64(of(under))*bottom)/(top+bottom) + 0.5 + 1e-9)
			}
			return RGBA(level(Red), level(Green), level(Blue), int32(255*(top+bottom)+0.5))
		}
	}
	expectPixels(t, "Flatten", Flatten(src, 0x20c0ff), 67, 45, over(0x20c0ff))
	expectPixels(t, "Flatten on glass", Flatten(src, 0x7020c0ff), 67, 45, over(0x20c0ff))
	expectPixels(t, "Pad", Pad(src, 67, 45, 0x20c0ff), 67, 45, over(0x20c0ff))
	expectPixels(t, "Pad on glass", Pad(src, 67, 45, 0x7020c0ff), 67, 45, over(0x7020c0ff))
	expectPixels(t, "Pad on nothing", Pad(src, 67, 45, -1), 67, 45, src.GetPixel)
}

func TestRoundCornersFollowTheArea(t *testing.T) {
	for _, c := range []struct {
		width, height, asked int32
		radius               float64
	}{{40, 30, 0, 0}, {40, 30, 9, 9}, {31, 31, math.MaxInt32, 15.5}, {50, 20, 11, 10}} {
		img := RoundCorners(Create(c.width, c.height, RGBA(10, 20, 30, 200)), c.asked)
		beyond := func(at float64, side int32) float64 { return max(c.radius-at, at-float64(side)+c.radius, 0) }
		for i := range c.width * c.height {
			x, y, area := i%c.width, i/c.width, 0.0
			for s := range 1024 {
				sx, sy := float64(x)+(float64(s%32)+0.5)/32, float64(y)+(float64(s/32)+0.5)/32
				if math.Hypot(beyond(sx, c.width), beyond(sy, c.height)) <= c.radius {
					area += 1.0 / 1024
				}
			}
			if p := img.GetPixel(x, y); p&rgbMask != RGB(10, 20, 30) || math.Abs(float64(Alpha(p))-200*area) > 11 {
				t.Fatalf("%v: (%d, %d) is %08x, but %.2f of it is inside", c, x, y, uint32(p), area)
			}
		}
	}
}
