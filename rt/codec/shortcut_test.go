package codec

import (
	"math"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/option"
	"github.com/imagen2go/imagen2go/rt/raster"
	"github.com/imagen2go/imagen2go/rt/text"
)

func psnr(a, b *raster.Image) float64 {
	squares, theirs := 0.0, bitmap.Read(b).Pix
	for i, ours := range bitmap.Read(a).Pix {
		for shift := 0; shift < 24; shift += 8 {
			d := float64(ours>>shift&255 - theirs[i]>>shift&255)
			squares += d * d
		}
	}
	return 10 * math.Log10(255*255*3*float64(len(theirs))/squares)
}

func TestShrinksThroughRoutinesStayClose(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes seconds")
	}
	words := strings.Repeat("Sphinx of black quartz, judge my vow. ", 150)
	routines := map[string]func(*raster.Image) *raster.Image{
		"Grayscale": raster.Grayscale, "Invert": raster.Invert, "FlipV": raster.FlipV,
		"Rotate": func(img *raster.Image) *raster.Image { return raster.Rotate(img, 90, 0) },
		"Crop":   func(img *raster.Image) *raster.Image { return raster.Crop(img, 203, 101, 999, 650) },
	}
	for _, colours := range [][2]int32{{0xffffff, 0}, {0x0000ff, 0xffff00}, {0x00ff00, 0xff00ff}} {
		page := raster.Create(1400, 900, colours[0])
		text.DrawBox(env, page, words, 20, 20, 1360, 20, colours[1], "left", "")
		for _, name := range []option.Format{option.JPEG, option.WebP} {
			data := file(page, name, turned(1))
			whole := bitmap.Of(bitmap.Read(load(data)))
			for step, routine := range routines {
				for _, side := range []int32{49, 69, 500} {
					got, want := raster.Thumbnail(routine(load(data)), side, side), raster.Thumbnail(routine(whole), side, side)
					if db := psnr(got, want); db < 42 {
						t.Errorf("%06x in %s, %s, to %d: %.1f dB", colours, name, step, side, db)
					}
				}
			}
		}
	}
}
