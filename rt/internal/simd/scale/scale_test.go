package scale

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/simd"
)

func random[T byte | int16 | int32](r *rand.Rand, n int) []T {
	values := make([]T, n)
	for i := range values {
		values[i] = T(r.Uint32())
	}
	return values
}

// randomWeights overshoot more than any filter does, so that sums saturate.
func randomWeights(r *rand.Rand, n, taps int) []int16 {
	weights := make([]int16, n*taps)
	for i := range weights {
		weights[i] = int16((r.IntN(3*One) - One - 1) / taps)
	}
	return weights
}

// twins checks that a kernel writes the same n values, and no more, with and
// without AVX2.
func twins[T comparable](t *testing.T, name string, n int, run func(dst []T)) {
	t.Helper()
	const margin = 64
	fast, plain := make([]T, n+margin), make([]T, n+margin)
	run(fast[:n])
	simd.WithTwins(func() { run(plain[:n]) })
	if !slices.Equal(fast, plain) {
		t.Fatalf("%s of %d values:\nAVX2  %v\nplain %v", name, n, fast, plain)
	}
}

func TestTwinsAgree(t *testing.T) {
	if !simd.AVX2() {
		t.Skip("AVX2 is not in use")
	}
	r := rand.New(rand.NewPCG(1, 2))
	for n := 1; n < 300; n++ {
		taps, stride := 1+r.IntN(9), 4*n+r.IntN(5)
		rows, weights := random[byte](r, (taps-1)*stride+4*n), randomWeights(r, 1, taps)
		offsets := r.Perm(taps)
		for i := range offsets {
			offsets[i] *= stride
		}
		twins(t, "Vertical", n, func(dst []int16) { Vertical(dst, rows, offsets, weights) })
		twins(t, "VerticalWeighted", 4*n, func(dst []int16) { VerticalWeighted(dst, rows, offsets, weights) })

		starts := make([]int32, n)
		for x := 1; x < n; x++ {
			starts[x] = starts[x-1] + r.Int32N(4)
		}
		wide, narrow := taps*PlaneTaps, taps*PixelTaps
		samples := random[int16](r, 4*(3*n+wide))
		weights = randomWeights(r, n, wide)
		twins(t, "HorizontalPlane", n, func(dst []int16) { HorizontalPlane(dst, samples, starts, weights, wide) })
		weights = randomWeights(r, n, narrow)
		twins(t, "HorizontalPixels", 4*n, func(dst []int16) { HorizontalPixels(dst, samples, starts, weights, narrow) })

		colours := random[int32](r, n)
		twins(t, "Greys", n, func(dst []byte) { Greys(dst, colours) })
		twins(t, "Pack", n, func(dst []int32) { Pack(dst, samples) })
		for i := range samples {
			samples[i] /= int16(1 + n%2) // half the runs stay mostly in range
		}
		twins(t, "PackYCbCr", n, func(dst []int32) { PackYCbCr(dst, samples, samples[n:], samples[2*n:]) })
	}
}

func TestYCbCrFollowsJFIF(t *testing.T) {
	var ys, cbs, crs []int16
	for i := range 52 * 52 * 52 {
		ys = append(ys, int16(i%52*5)<<sampleBits)
		cbs = append(cbs, int16(i/52%52*5)<<sampleBits)
		crs = append(crs, int16(i/52/52*5)<<sampleBits)
	}
	pixels := make([]int32, len(ys))
	PackYCbCr(pixels, ys, cbs, crs)
	for i, pixel := range pixels {
		y, cb, cr := float64(ys[i])/64, float64(cbs[i])/64-128, float64(crs[i])/64-128
		for c, exact := range []float64{y + 1.772*cb, y - 0.344136*cb - 0.714136*cr, y + 1.402*cr, 0} {
			if math.Abs(float64(pixel>>(8*c)&255)-min(max(exact, 0), 255)) > 0.52 {
				t.Fatalf("YCbCr %v %v %v gives %#08x; channel %d should be %.2f", y, cb, cr, pixel, c, exact)
			}
		}
	}
}
