package webp

import (
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// Lossy pictures are in BT.601 YCbCr of limited range, with luma from 16 to
// 235 and a chroma sample in the middle of each 2 by 2 pixels.

func clamp(v int32) int32 { return min(max(v, 0), 255) }

// fromYCbCr interpolates chroma between the four nearest samples.
func fromYCbCr(src *image.YCbCr) pixel.Grid {
	dst := pixel.NewGrid(src.Rect.Dx(), src.Rect.Dy())
	neighbour := func(i, n int) int { return min(max(i/2+i&1*2-1, 0), (n-1)/2) }
	parallel.Rows(dst.Height, 4*dst.Width, func(from, to int) {
		cb, cr := make([]int32, (dst.Width+1)/2), make([]int32, (dst.Width+1)/2)
		for y := from; y < to; y++ {
			near, far := y/2*src.CStride, neighbour(y, dst.Height)*src.CStride
			for x := range cb {
				cb[x] = 3*int32(src.Cb[near+x]) + int32(src.Cb[far+x]) - 4*128
				cr[x] = 3*int32(src.Cr[near+x]) + int32(src.Cr[far+x]) - 4*128
			}
			row := dst.Row(y)
			for x, luma := range src.Y[y*src.YStride:][:dst.Width] {
				other := neighbour(x, dst.Width)
				u, v := 3*cb[x/2]+cb[other], 3*cr[x/2]+cr[other] // in sixteenths
				grey := 76309*(int32(luma)-16) + 1<<15
				row[x] = clamp((grey+6537*v)>>16)<<16 | clamp((grey-1605*u-3330*v)>>16)<<8 | clamp((grey+8263*u)>>16)
			}
		}
	})
	return dst
}
