package bitmap

import (
	"image"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

// A script that samples a corner of a huge picture, or of each frame, should not have to hold it all.
// Each band may cost a whole decoding, so there are only a few.
const mostPeeks, peekRows = 4, 16

// A band is some rows that have been made of a recipe.
type band struct {
	of   *recipe.Recipe
	top  int
	rows pixel.Grid
}

// peek returns a pixel of a recipe, unless it is time to make them all.
func (img *Image) peek(x, y int) (colour int32, ok bool) {
	img.measure()
	img.lock()
	defer img.mu.Unlock()
	r, height := img.recipe, peekRows
	if r == nil || r.Keepable() && !r.IsFleeting() || r.InMemory() || !image.Pt(x, y).In(r.Bounds()) {
		return 0, false
	}
	if r.IsFleeting() {
		height = 1
	}
	top := y - y%height
	i := slices.IndexFunc(img.peeks, func(b band) bool { return b.of == r && b.top == top })
	if i < 0 {
		if i = len(img.peeks); i == mostPeeks {
			return 0, false
		}
		job.Run(img.host, func(j *job.Job) {
			part := image.Rect(0, top, r.Width, min(top+height, r.Height))
			read := r.Rows(j, part)
			rows := j.NewGrid(r.Width, part.Dy())
			stream.Fill(j, rows, read)
			img.peeks = append(img.peeks, band{r, top, rows})
		})
	}
	return img.peeks[i].rows.Row(y - top)[x], true
}
