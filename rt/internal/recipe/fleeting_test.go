package recipe

import (
	"image"
	"math/rand/v2"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

func TestCacheGivesEachPictureItsOwnPixels(t *testing.T) {
	var cache Cache
	frames, made := make([]*Recipe, 2*mostCached), 0
	for i := range frames {
		frames[i] = New(Shape{Width: 1, Height: 1}, func(*job.Job, image.Rectangle) pixel.Reader {
			made++
			return func(strip pixel.Grid) { strip.Pix[0] = int32(i) }
		})
		frames[i].Fleeting(&cache)
	}
	dice := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		i := dice.IntN(len(frames))
		if got := frames[i].Source(nil).Whole().Pix[0]; got != int32(i) || len(cache.entries) > mostCached {
			t.Fatalf("frame %d gives %d, with %d cached", i, got, len(cache.entries))
		}
	}
	if made > 600 {
		t.Errorf("%d are made, though half should be at hand", made)
	}
}
