// Package turn holds the inner loops of mirrors and quarter turns. AVX2 kernels
// move whole vectors, and their plain Go twins move the rest.
package turn

import "github.com/imagen2go/imagen2go/rt/internal/simd"

const (
	block = 8
	// Narrow tiles keep the source's rows in the cache while their columns are read.
	tile = 64
)

// Reverse fills dst with src, which is as long, from last to first.
func Reverse(dst, src []int32) {
	n, done := len(src), 0
	if simd.AVX2() && n >= block {
		done = n - n%block
		reverseAVX2(dst[n-done:n], src[:done])
	}
	reverseGo(dst[:n-done], src[done:])
}

func reverseGo(dst, src []int32) {
	for i, p := range src {
		dst[len(src)-1-i] = p
	}
}

// A Grid finds rows in a slice. A negative stride runs from the bottom up.
type Grid struct {
	Pix            []int32
	Origin, Stride int
}

func (g Grid) at(x, y int) *int32 { return &g.Pix[g.Origin+y*g.Stride+x] }

// Transpose sets the first width pixels of dst's rows, from top up to bottom,
// to the columns of src that have the same numbers.
func Transpose(dst, src Grid, width, top, bottom int) {
	for left := 0; left < width; left += tile {
		right, y := min(left+tile, width), top
		if blocks := (right - left) / block; simd.AVX2() && blocks > 0 {
			end := left + blocks*block
			for ; y+block <= bottom; y += block {
				// The kernel checks no bounds, so check its corners.
				_, _, _ = dst.at(end-1, y), dst.at(left, y+block-1), dst.at(end-1, y+block-1)
				_, _, _ = src.at(y, end-1), src.at(y+block-1, left), src.at(y+block-1, end-1)
				transposeAVX2(dst.at(left, y), src.at(y, left), dst.Stride, src.Stride, blocks)
			}
			transposeGo(dst, src, end, right, top, y)
		}
		transposeGo(dst, src, left, right, y, bottom)
	}
}

func transposeGo(dst, src Grid, left, right, top, bottom int) {
	for y := top; y < bottom; y++ {
		row, at := dst.Pix[dst.Origin+y*dst.Stride:][left:right], src.Origin+left*src.Stride+y
		for x := range row {
			row[x] = src.Pix[at+x*src.Stride]
		}
	}
}
