package rt

import (
	"math"
	"testing"
)

func TestRounding(t *testing.T) {
	const top, bottom = math.MaxInt32, math.MinInt32
	for x, want := range map[float64][3]int32{
		0: {0, 0, 0}, 7: {7, 7, 7}, 0.5: {0, 1, 1}, -0.5: {-1, 0, -1}, 2.5: {2, 3, 3}, -2.4: {-3, -2, -2},
		math.Nextafter(0.5, 0): {0, 1, 0}, math.Nextafter(-1.5, 0): {-2, -1, -1},
		top - 0.5: {top - 1, top, top}, top + 0.5: {top, top, top}, bottom - 0.5: {bottom, bottom, bottom},
		math.Inf(1): {top, top, top}, -1e300: {bottom, bottom, bottom}, math.NaN(): {0, 0, 0},
	} {
		if got := [3]int32{Floor(x), Ceil(x), Round(x)}; got != want {
			t.Errorf("floor, ceiling and rounding of %v: got %v, want %v", x, got, want)
		}
	}
}
