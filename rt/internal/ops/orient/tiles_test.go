package orient

import (
	"image"
	"math/rand/v2"
	"path/filepath"
	"runtime"
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/limit"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
)

// A largest is a host that notes its largest allocation.
type largest struct{ bytes int64 }

func (*largest) Check()              {}
func (*largest) Hold(*byte, int64)   {}
func (l *largest) Admit(bytes int64) { l.bytes = max(l.bytes, bytes) }

// turnedBothWays compares a part of a picture that is in memory with that of one too large to be.
func turnedBothWays(t *testing.T, o Orientation, size image.Point, part image.Rectangle) (mostBytes int64) {
	defer func(pixels int64) { limit.Pixels = pixels }(limit.Pixels)
	limit.Pixels = 0
	numbered := pixel.NewGrid(size.X, size.Y)
	for i := range numbered.Pix {
		numbered.Pix[i] = int32(i)
	}
	want, _ := o.Upright(recipe.Stored(numbered)).Grid(nil, part)
	got, host := pixel.NewGrid(part.Dx(), part.Dy()), new(largest)
	job.Run(host, func(j *job.Job) {
		o.Upright(recipe.Stored(numbered).Crop(image.Rectangle{Max: size})).Rows(j, part)(got)
	})
	if !slices.Equal(got.Pix, want.Pix) {
		t.Fatalf("%v of %v differs in orientation %d", part, size, o)
	}
	return host.bytes
}

func TestTilesGiveTheSamePixels(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		o, size := Orientation(3+random.IntN(6)), image.Pt(1+random.IntN(400), 1+random.IntN(400))
		part := image.Rectangle{Max: o.Size(size)}
		part.Min = image.Pt(random.IntN(part.Dx())/2, random.IntN(part.Dy())/2)
		part.Max = part.Max.Sub(image.Pt(random.IntN(part.Dx())/2, random.IntN(part.Dy())/2))
		turnedBothWays(t, o, size, part)
	}
}

func TestALargeTurnIsHeldOnlyWithoutATemporaryFile(t *testing.T) {
	const side = 3000
	size, all := image.Pt(side, side), image.Rect(0, 0, side, side)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	if most := turnedBothWays(t, TurnRight, size, all); most > side*side {
		t.Errorf("it took %d bytes at once", most)
	}
	if runtime.GOOS == "linux" {
		t.Setenv("TMPDIR", filepath.Join(t.TempDir(), "missing"))
		if most := turnedBothWays(t, TurnRight, size, all); most != 4*side*side {
			t.Errorf("without a file, it took %d bytes at once", most)
		}
	}
}
