package animation

import (
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/simd/blend"
)

// A stage is the canvas while one frame is shown, with all that the next depends on.
type stage struct {
	frame  int
	canvas pixel.Grid
	under  pixel.Grid // what the frame's patch has covered, if that is to be restored
}

// clone returns a stage that can move on while s stays. Nothing changes under.
func (s stage) clone(j *job.Job) stage {
	old := s.canvas
	s.canvas = j.NewGrid(old.Width, old.Height)
	copy(s.canvas.Pix, old.Pix)
	return s
}

func (s *stage) visible(p format.Patch) image.Rectangle {
	return p.Box.Intersect(image.Rect(0, 0, s.canvas.Width, s.canvas.Height))
}

// row returns the canvas's part of a box's row, which is counted from the top of the box.
func (s *stage) row(box image.Rectangle, y int) []int32 {
	return s.canvas.Row(box.Min.Y + y)[box.Min.X:box.Max.X]
}

// draw lays a patch on the canvas. On a blank one, even its clear pixels keep their colours.
func (s *stage) draw(j *job.Job, p format.Patch, r format.Request, blank bool) error {
	box := s.visible(p)
	if p.Disposal == format.Restore {
		s.under = j.NewGrid(box.Dx(), box.Dy())
		for y := range box.Dy() {
			copy(s.under.Row(y), s.row(box, y))
		}
	}
	return p.Rows(j, r, box.Size(), func(y int, row []int32) {
		if blank || hides(p) {
			copy(s.row(box, y), row)
		} else {
			blend.Over(s.row(box, y), row, 1)
		}
	})
}

// dispose does what comes between the frame of a patch and the next.
func (s *stage) dispose(p format.Patch) {
	box := s.visible(p)
	for y := range box.Dy() {
		switch p.Disposal {
		case format.Erase:
			erase(s.row(box, y))
		case format.Restore:
			copy(s.row(box, y), s.under.Row(y))
		}
	}
	s.under = pixel.Grid{}
}

func erase(run []int32) {
	for done := copy(run, []int32{pixel.Clear}); done < len(run); {
		done += copy(run[done:], run[:done])
	}
}

// hides reports whether nothing shows through a patch.
func hides(p format.Patch) bool { return p.Opaque || !p.Blends }
