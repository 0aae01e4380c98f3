package blend

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/pixel/pixeltest"
	"github.com/imagen2go/imagen2go/rt/internal/simd"
)

func randomWeights(random *rand.Rand) []float32 {
	weights, total := make([]float32, 1+random.IntN(19)), float32(0)
	for i := range weights {
		weights[i] = 0.01 + random.Float32()
		total += weights[i]
	}
	for i := range weights {
		weights[i] /= total
	}
	return weights
}

// twins runs both forms of a kernel on copies of dst, and returns the result.
func twins[D comparable, S any](t *testing.T, name string, fast, plain func([]D, []S), dst []D, src []S) []D {
	t.Helper()
	got, want := slices.Clone(dst), slices.Clone(dst)
	fast(got, src)
	plain(want, src)
	if !slices.Equal(got, want) {
		t.Fatalf("%s gives\n%v, and its twin\n%v", name, got, want)
	}
	return got
}

func TestKernelsEqualTheirTwins(t *testing.T) {
	if !simd.AVX2() {
		t.Skip("AVX2 is not in use")
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		n, weights, opacity := random.IntN(100), randomWeights(random), float32(1+random.IntN(100))/100
		starts := random.Perm(len(weights))
		pixels := pixeltest.Noise(random, n+len(weights))
		samples := twins(t, "unpack", Unpack, unpackGo, make([]Sample, len(pixels)), pixels)
		summed := twins(t, "sum",
			func(dst, src []Sample) { Sum(dst, src, starts, weights) },
			func(dst, src []Sample) { sumGo(dst, src, starts, weights) }, make([]Sample, n), samples)
		blurred := twins(t, "pack", Pack, packGo, make([]int32, n), summed)
		twins(t, "unsharp", Unsharp, unsharpGo, blurred, pixels)
		twins(t, "over",
			func(dst, src []int32) { Over(dst, src, opacity) },
			func(dst, src []int32) { overGo(dst, src, opacity) }, pixeltest.Noise(random, n), pixels)
	}
}
