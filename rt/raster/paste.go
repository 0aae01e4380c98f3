package raster

import (
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/ops/blur"
)

// Paste lays src over dst with its top left corner at (x, y). Its opacity is
// scaled by percent, which is clamped to 0..100. What falls outside dst is left
// out, and the two may be the same image.
func Paste(dst, src *Image, x, y, percent int32) {
	below, above := bitmap.Overlay(dst), bitmap.Read(src)
	if percent <= 0 {
		return
	}
	if dst == src {
		above = above.Clone()
	}
	filter.Paste(below, above, int64(x), int64(y), float32(min(percent, 100))/100)
}
