package text

import (
	"math"
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/faulttest"
	"github.com/imagen2go/imagen2go/rt/raster"
)

const meme = "Wi.%\nAgo"

// Each pixel is judged by its distance from the letters' ink, which also shows that the joins are round.
func TestOutlineIsABandRoundTheLetters(t *testing.T) {
	const side, thickness = 150, 9
	letters, outline := raster.Create(side, side, 0), raster.Create(side, side, 0)
	Draw(quiet(), letters, meme, 15, 15, 48, blue, "bold")
	Outline(quiet(), outline, meme, 15, 15, 48, raster.RGBA(0, 0, 255, 100), thickness, "bold")
	ink := pixels(letters)
	for i, got := range pixels(outline) {
		nearest := math.Inf(1)
		for y := max(i/side-thickness-2, 0); y < min(i/side+thickness+3, side); y++ {
			for x := max(i%side-thickness-2, 0); x < min(i%side+thickness+3, side); x++ {
				if dx, dy := x-i%side, y-i/side; ink[y*side+x] > 127 {
					nearest = min(nearest, float64(dx*dx+dy*dy))
				}
			}
		}
		bare, solid := ink[i] == blue || math.Sqrt(nearest) > thickness+2, ink[i] == 0 && math.Sqrt(nearest) < thickness-1
		if got > 100 || bare && got != 0 || solid && got != 100 {
			t.Fatalf("(%d, %d) is %d, at %.1f pixels from the letters", i%side, i/side, got, math.Sqrt(nearest))
		}
	}
}

func TestLittleShowsBetweenOutlineAndLetters(t *testing.T) {
	img, letters := raster.Create(150, 150, blue), raster.Create(150, 150, 0)
	Outline(quiet(), img, meme, 15, 15, 48, 0, 3, "")
	Draw(quiet(), img, meme, 15, 15, 48, 0, "")
	Draw(quiet(), letters, meme, 15, 15, 48, blue, "")
	for i, ink := range pixels(letters) {
		if through := pixels(img)[i]; ink > 0 && through > 28 {
			t.Fatalf("%d of the picture shows at (%d, %d)", through, i%150, i/150)
		}
	}
}

func TestOutlineOfLettersOutsideTheImage(t *testing.T) {
	whole, part := raster.Create(150, 150, 0), raster.Create(40, 20, 0)
	Outline(quiet(), whole, meme, 15, 30, 48, blue, 25, "")
	Outline(quiet(), part, meme, -15, 25, 48, blue, 25, "")
	want := pixels(raster.Crop(whole, 30, 5, 40, 20))
	if !slices.Contains(want, blue) || !slices.EqualFunc(pixels(part), want, func(a, b int32) bool { return max(a-b, b-a) <= 8 }) {
		t.Error("the outline depends on where the image ends")
	}
}

func TestOutlineThickness(t *testing.T) {
	img := raster.Create(50, 50, 0)
	if Outline(quiet(), img, meme, 0, 0, 30, blue, 0, ""); !inked(img).Empty() {
		t.Error("a thickness of 0 draws")
	}
	faulttest.Want(t, "from 0 to 1000, not -1", func() { Outline(quiet(), img, meme, 0, 0, 30, blue, -1, "") })
	faulttest.Want(t, "from 0 to 1000, not 1001", func() { Outline(quiet(), img, meme, 0, 0, 30, blue, 1001, "") })
}
