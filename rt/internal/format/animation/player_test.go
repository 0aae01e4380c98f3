package animation

import (
	"image"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// patchOf returns a patch of one colour, which counts how often it is decoded.
func patchOf(box image.Rectangle, colour int32, decoded *int) format.Patch {
	return format.Patch{Box: box, Opaque: colour&pixel.Clear == 0, Decode: func(_ *job.Job, r format.Request) (pixel.Planes, error) {
		*decoded++
		return pixel.Packed(r.Box, false, func(strip pixel.Grid) error {
			for i := range strip.Pix {
				strip.Pix[i] = colour
			}
			return nil
		}), nil
	}}
}

func TestAnyOrderGivesTheSameFrames(t *testing.T) {
	const side, count = 4, 60
	for seed := range uint64(40) {
		dice := rand.New(rand.NewPCG(seed, 1))
		var patches []format.Patch
		var want [][]int32
		canvas := slices.Repeat([]int32{pixel.Clear}, side*side)
		for i := range int32(count) {
			box, colour := image.Rect(dice.IntN(6), dice.IntN(6), dice.IntN(6), dice.IntN(6)), i
			if dice.IntN(8) == 0 {
				box = image.Rect(0, 0, side, side)
			}
			if dice.IntN(4) == 0 {
				colour = pixel.Clear
			}
			p := patchOf(box, colour, new(int))
			p.Blends, p.Disposal = dice.IntN(2) == 0, format.Disposal(dice.IntN(3))
			shown := slices.Clone(canvas)
			for at := range shown {
				if image.Pt(at%side, at/side).In(box) {
					if p.Opaque || !p.Blends {
						shown[at] = colour
					}
					canvas[at] = map[format.Disposal]int32{format.Keep: shown[at], format.Erase: pixel.Clear, format.Restore: canvas[at]}[p.Disposal]
				}
			}
			patches, want = append(patches, p), append(want, shown)
		}
		player, got := New(image.Pt(side, side), patches), map[int]pixel.Grid{}
		for _, i := range slices.Concat(dice.Perm(count), dice.Perm(count)) {
			got[i], _ = player.Frame(nil, i, format.Request{})
		}
		for i, frame := range got { // which later ones must not have changed
			if !slices.Equal(frame.Pix, want[i]) || frame.Opaque && slices.Contains(frame.Pix, pixel.Clear) {
				t.Fatalf("seed %d, frame %d: got %x, opaque %v, want %x", seed, i, frame.Pix, frame.Opaque, want[i])
			}
		}
	}
}

func TestWorkAndMemoryAreBounded(t *testing.T) {
	const count = 500
	if testing.Short() {
		t.Skip("it copies thousands of frames")
	}
	shuffled := rand.New(rand.NewPCG(1, 2)).Perm(count)
	for name, c := range map[string]struct {
		order          func(i int) int
		decodes, holds int
	}{
		"forwards":  {func(i int) int { return i }, 1, 6},
		"in pairs":  {func(i int) int { return i ^ 1 }, 1, 6},
		"reverse":   {func(i int) int { return count - 1 - i }, 4, 46},
		"at random": {func(i int) int { return shuffled[i] }, 10, 46},
	} {
		decoded, held := 0, 0
		player := New(image.Pt(256, 256), slices.Repeat([]format.Patch{patchOf(image.Rect(0, 0, 1, 1), 0, &decoded)}, count))
		for i := range count {
			_, _ = player.Frame(nil, c.order(i), format.Request{})
			held = max(held, len(player.known.recent.stages)+len(player.known.trail.stages)+len(player.known.marks.stages))
		}
		if decoded > c.decodes*count || held > c.holds {
			t.Errorf("%s: %d patches are decoded, and %d frames held", name, decoded, held)
		}
	}
}
