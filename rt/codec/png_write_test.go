package codec

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/resample"
)

// Noise makes rows choose every filter, and the larger sizes take several strips.
func TestPNGStripsDecodeToTheSamePixels(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, size := range [][2]int{{1, 1}, {3, 400}, {700, 600}, {180_000, 3}} {
		for _, mask := range []int32{-1, 0xffffff, 0x030303} {
			pixels := resample.NewPixels(size[0], size[1])
			pixels.Opaque = mask > 0
			for i := range pixels.Pix {
				pixels.Pix[i] = int32(random.Uint32()) & mask
			}
			var file bytes.Buffer
			if err := encodePNG(&file, pixels, 0, bitmap.Metadata{}); err != nil {
				t.Fatal(err)
			}
			if got, err := decodePNG(file.Bytes()); err != nil || !slices.Equal(got.Expand().Pix, pixels.Pix) {
				t.Errorf("%v with the mask %x does not come back: %v", size, mask, err)
			}
		}
	}
}
