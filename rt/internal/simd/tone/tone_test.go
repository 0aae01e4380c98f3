package tone

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/simd"
)

func TestKernelsEqualTheirTwins(t *testing.T) {
	if !simd.AVX2() {
		t.Skip("AVX2 is not in use")
	}
	random := rand.New(rand.NewPCG(1, 2))
	src := []int32{0, -1, 0xffffff, transparency, 0xff0000, 0xff00, 0xff, 0xffff00}
	for range 1<<17 + 5 {
		src = append(src, int32(random.Uint32()))
	}
	var curve Curve
	for i, level := range random.Perm(256) {
		curve[i] = byte(level)
	}
	compare(t, "Apply", Apply, curveGo, src, &curve)
	compare(t, "Saturate", Saturate, saturateGo, src, 0, 1, 50, 99, 100, 101, 333, MaxSaturation)
	compare(t, "Threshold", Threshold, thresholdGo, src, math.MinInt32, 0, 1, 128, 255, 256, math.MaxInt32)
	compare(t, "Over", Over, flattenGo, src, 0, 0xffffff, 0x12fe80)
}

func compare[T int32 | *Curve](t *testing.T, name string, fast, plain func(dst, src []int32, with T), src []int32, settings ...T) {
	t.Helper()
	for _, with := range settings {
		for _, n := range []int{0, 7, 8, 9, len(src)} {
			got, want := make([]int32, n+1), make([]int32, n+1) // the last must stay untouched
			fast(got[:n], src[:n], with)
			plain(want[:n], src[:n], with)
			for i := range got {
				if got[i] != want[i] {
					t.Fatalf("%s with %v: pixel %d of %d is %08x, want %08x", name, with, i, n, uint32(got[i]), uint32(want[i]))
				}
			}
		}
	}
}
