package turn

import (
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/simd"
)

func counting(n int) []int32 {
	pix := make([]int32, n)
	for i := range pix {
		pix[i] = int32(i + 1)
	}
	return pix
}

func TestReverse(t *testing.T) {
	for n := range 40 {
		got, want := make([]int32, n), counting(n)
		Reverse(got, want)
		if slices.Reverse(want); !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestTransposeEqualsItsTwin(t *testing.T) {
	if !simd.AVX2() {
		t.Skip("AVX2 is not in use")
	}
	for _, w := range []int{1, 7, 8, 9, tile, 2*tile + 11} {
		for _, h := range []int{1, 8, 9, 30} {
			for _, src := range []Grid{{counting(w * h), 0, h}, {counting(w * h), (w - 1) * h, -h}} {
				for _, rows := range []Grid{{nil, 0, w}, {nil, (h - 1) * w, -w}} {
					got, want := rows, rows
					got.Pix, want.Pix = make([]int32, w*h), make([]int32, w*h)
					Transpose(got, src, w, h/9, h)
					transposeGo(want, src, 0, w, h/9, h)
					if !slices.Equal(got.Pix, want.Pix) {
						t.Errorf("%d by %d differs with the strides %d and %d", w, h, rows.Stride, src.Stride)
					}
				}
			}
		}
	}
}
