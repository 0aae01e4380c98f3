package raster

import (
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/ops/compose"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
	"github.com/imagen2go/imagen2go/rt/option"
)

// Paste lays src over dst with its top left corner at (x, y). Its opacity is
// scaled by percent, which is clamped to 0..100. What falls outside dst is left
// out, and the two may be the same image.
func Paste(dst, src *Image, x, y, percent int32) {
	paste(dst, src, x, y, percent, func(above recipe.Shape) compose.Lay {
		return compose.Over(above, float32(min(percent, 100))/100)
	})
}

// PasteBlended is Paste with one of the blend modes of CSS.
func PasteBlended(dst, src *Image, x, y, percent int32, mode string) {
	switch chosen, err := option.ParseBlendMode(mode); {
	case err != nil:
		fault.Raise("%w", err)
	case chosen == option.Normal:
		Paste(dst, src, x, y, percent)
	default:
		paste(dst, src, x, y, percent, func(recipe.Shape) compose.Lay { return compose.Blended(chosen, min(percent, 100)) })
	}
}

func paste(dst, src *Image, x, y, percent int32, layFor func(above recipe.Shape) compose.Lay) {
	if bitmap.IsPostponed(dst) || dst == src {
		src = Copy(src) // as it is now
	}
	bitmap.Edit(dst, func(dst *Image) { pasteNow(dst, bitmap.Beside(src, dst), x, y, percent, layFor) })
}

func pasteNow(dst, src *Image, x, y, percent int32, layFor func(above recipe.Shape) compose.Lay) {
	at, covered := image.Pt(int(x), int(y)), image.Rect(0, 0, int(dst.Width()), int(dst.Height()))
	if !image.Rect(0, 0, int(src.Width()), int(src.Height())).Add(at).Overlaps(covered) || percent <= 0 {
		return
	}
	now := func(c pixel.Canvas) {
		bitmap.Use(src, nil, func(j *job.Job, above *recipe.Recipe) {
			compose.Onto(j, c, above.Read(j), at, layFor(above.Shape))
		})
	}
	bitmap.ChangeBy(dst, src, now, func(below *recipe.Recipe) (pasted *recipe.Recipe) {
		bitmap.UseSnapshot(src, func(j *job.Job, above *recipe.Recipe) {
			lay := layFor(above.Shape)
			if !above.Small() || above.IsFleeting() {
				pasted = compose.Layers(below, above, at, lay)
				return
			}
			// Any number of small pictures are one step.
			pass := recipe.Pass{
				Top: at.Y, Bottom: at.Y + above.Height, Bytes: above.Width * above.Height / 16, // as most are one logo again
				Paint: func(c pixel.Canvas) { compose.Onto(nil, c, above, at, lay) },
			}
			if bitmap.IsSpeculative(dst) {
				pass.Prepare = func(j *job.Job) { above.Read(j) }
			} else {
				above.Read(j)
			}
			pasted = below.Painted(pass)
		})
		return pasted
	})
}
