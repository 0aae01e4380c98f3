package raster

import (
	"math"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/faulttest"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
)

func TestSigma(t *testing.T) {
	for verb, apply := range map[string]func(*Image, float64) *Image{"blur": Blur, "sharpen": Sharpen} {
		img := bitmap.New(nil, recipe.Stored(pixel.Grid{Width: 2, Height: 1, Pix: []int32{100, 200}, Opaque: true}), metadata.Metadata{EXIF: []byte("II")})
		for _, sigma := range []float64{0, 1e-300, 0.5, 30, math.Inf(1)} {
			got := apply(img, sigma)
			if changed := got.GetPixel(0, 0) != 100; got == img || changed != (sigma >= 0.5) {
				t.Errorf("%s by %v gives %v", verb, sigma, bitmap.Read(got).Pix)
			}
			if !bitmap.Read(got).Opaque || string(bitmap.MetadataOf(got).EXIF) != "II" {
				t.Errorf("%s by %v forgets the metadata, or that the image is opaque", verb, sigma)
			}
		}
		faulttest.Want(t, "cannot "+verb+" with a sigma of -0.5", func() { apply(img, -0.5) })
		faulttest.Want(t, "sigma of NaN", func() { apply(img, math.NaN()) })
		faulttest.Want(t, "no image", func() { apply(nil, 1) })
	}
}
