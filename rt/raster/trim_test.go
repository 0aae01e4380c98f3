package raster

import (
	"image"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/faulttest"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

func TestTrimWithin(t *testing.T) {
	sheet := func(ground, colour int32, boxes ...[4]int32) *Image {
		img := Create(60, 60, ground)
		for _, b := range boxes {
			FillRect(img, b[0], b[1], b[2], b[3], colour, 0)
		}
		return img
	}
	subject := [4]int32{10, 10, 20, 20}
	pale, dusty := sheet(white, 0xf2f2f2, [4]int32{10, 10, 40, 40}), sheet(white, 0, subject, [4]int32{55, 55, 1, 1}, [4]int32{1, 15, 2, 2})
	FillRect(pale, 20, 20, 8, 8, 0, 0)
	glow := sheet(pixel.Clear, RGBA(0, 0, 0, 9), subject, [4]int32{20, 20, 20, 20})
	for name, c := range map[string]struct {
		img           *Image
		width, height int
	}{
		"pale, below the tolerance": {TrimWithin(pale, 13), 8, 8},
		"pale, above it":            {TrimWithin(pale, 12), 40, 40},
		"dust":                      {TrimWithin(dusty, 10), 20, 20},
		"dust, with no tolerance":   {Trim(dusty), 55, 46},
		"hairlines":                 {TrimWithin(sheet(white, 0, [4]int32{5, 59, 55, 1}, [4]int32{40, 3, 1, 9}), 0), 55, 57},
		"only a speck":              {TrimWithin(sheet(white, 0, [4]int32{5, 5, 2, 1}), 0), 2, 1},
		"faint on transparent":      {TrimWithin(glow, 9), 10, 10},
		"all border":                {TrimWithin(dusty, 255), 60, 60},
		"one pixel":                 {TrimWithin(Create(1, 1, 0), 0), 1, 1},
	} {
		if got := image.Pt(int(c.img.Width()), int(c.img.Height())); got != image.Pt(c.width, c.height) {
			t.Errorf("%s: got %v, want %d by %d", name, got, c.width, c.height)
		}
	}
	faulttest.Want(t, "tolerance cannot be -1", func() { TrimWithin(pale, -1) })
}
