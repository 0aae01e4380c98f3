package raster

import (
	"math"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/faulttest"
)

func TestPasteOntoItselfAtAnyOffset(t *testing.T) {
	const width, height = 19, 5
	offsets := []int64{math.MinInt32, -width, -height, -2, 0, 1, height - 1, width - 1, width, math.MaxInt32}
	for _, dx := range offsets {
		for _, dy := range offsets {
			img := Create(width, height, 0)
			for i := range int32(width * height) {
				img.SetPixel(i%width, i/width, i)
			}
			Paste(img, img, int32(dx), int32(dy), 100)
			for i, got := range bitmap.Read(img).Pix {
				want := int64(i)
				if x, y := want%width-dx, want/width-dy; 0 <= x && x < width && 0 <= y && y < height {
					want = y*width + x
				}
				if int64(got) != want {
					t.Fatalf("at (%d, %d), pixel %d is %d, want %d", dx, dy, i, got, want)
				}
			}
		}
	}
}

func TestPastePercent(t *testing.T) {
	for percent, want := range map[int32]int32{math.MinInt32: 0x0000c8, 0: 0x0000c8, 25: 0x320096, 100: 0xc80000, 900: 0xc80000} {
		img := Create(3, 3, 0x0000c8)
		Paste(img, Create(1, 1, 0xc80000), 1, 1, percent)
		if got := img.GetPixel(1, 1); got != want || !bitmap.Read(img).Opaque {
			t.Errorf("%d percent gives %06x, want %06x in an image known to be opaque", percent, got, want)
		}
	}
	faulttest.Want(t, "no image", func() { Paste(Create(1, 1, 0), nil, 0, 0, 0) })
	faulttest.Want(t, "no image", func() { Paste(nil, Create(1, 1, 0), 0, 0, 0) })
}

func TestALogoThatChangesIsPastedAsItIs(t *testing.T) {
	const side = 2000 // too large to be drawn on at once
	logo, pages := Create(1, 1, 0), []*Image{Create(side, side, 9), Create(side, side, 9), Create(side, side, 9)}
	for i, page := range pages {
		logo.SetPixel(0, 0, int32(i/2))
		Paste(page, logo, 0, 0, 100)
	}
	for i, page := range pages {
		if got := Crop(page, 0, 0, 1, 1).GetPixel(0, 0); got != int32(i/2) {
			t.Errorf("page %d has %d", i, got)
		}
	}
}
