package compose

import (
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/ops/resample"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
	"github.com/imagen2go/imagen2go/rt/option"
)

// Masked returns r with its opacity scaled by a mask, which is stretched to its size.
// A mask that has any transparency acts by its opacity, and any other by its grey.
func Masked(r, mask *recipe.Recipe) *recipe.Recipe {
	fitted := mask
	if mask.Bounds() != r.Bounds() {
		fitted = resample.Plainly(mask, r.Bounds().Max, option.Linear) // a sharper filter would ring
	}
	chosen := job.Once(func(j *job.Job) Lay {
		if !mask.Opaque && hasAlpha(mask.Source(j)) {
			return fadeBy(pixel.Alpha)
		}
		return fadeBy(grey)
	})
	shape := r.Shape
	shape.Opaque = false
	return recipe.New(shape, func(j *job.Job, part image.Rectangle) pixel.Reader {
		lay := chosen(j)
		read, fade := r.Rows(j, part), laid(j, fitted.Planes(j, part), part, 0, lay)
		return func(strip pixel.Grid) {
			read(strip)
			fade(strip)
		}
	}, r, fitted)
}

func hasAlpha(src *stream.Source) bool {
	for strip := range src.Survey() {
		if strip.HasAlpha() {
			return true
		}
	}
	return false
}

func fadeBy(strength func(colour int32) int32) Lay {
	return func(dst, mask []int32) {
		for i, m := range mask {
			dst[i] = pixel.WithAlpha(dst[i], (pixel.Alpha(dst[i])*strength(m)+127)/255)
		}
	}
}

func grey(colour int32) int32 {
	c := pixel.Channels(colour)
	return (299*c[0] + 587*c[1] + 114*c[2] + 500) / 1000
}
