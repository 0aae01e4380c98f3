package animation

import (
	"image"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/limit"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// checkpoints are the stages that a player can go on from. Playing forwards needs only
// the last few. The others are kept once the player has had to go back:
//
//   - marks are evenly spaced, so a frame at random costs half of their spacing on average;
//   - the trail has those 1, 2, 4, 8... frames before a goal, so playing in reverse
//     draws each patch only a logarithmic number of times.
//
// The zero value keeps none.
type checkpoints struct {
	recent, marks, trail shelf
	spacing              int
	furthest             int // of the frames that have been shown
}

// A shelf holds so many stages, with the latest to come last.
type shelf struct {
	stages []stage
	room   int
}

func (s *shelf) put(newest stage) {
	s.stages = append(slices.DeleteFunc(s.stages, func(old stage) bool { return old.frame == newest.frame }), newest)
	s.stages = slices.Delete(s.stages, 0, max(len(s.stages)-s.room, 0))
}

func newCheckpoints(size image.Point, frames int) checkpoints {
	const recent, trail, marks, cheapPixels = 6, 8, 32, 2 << 20
	pixels := size.X * size.Y
	room := int(min(format.MostKept/4, limit.Pixels/4)) / pixels
	c := checkpoints{
		recent: shelf{room: min(max(room/3, 2), recent)},
		trail:  shelf{room: min(max(room/6, 1), trail)},
		marks:  shelf{room: min(max(room/2, 1), max(cheapPixels/pixels, marks))},
	}
	c.spacing = pixel.CeilDiv(frames+1, c.marks.room+1)
	return c
}

// latest returns the last stage that is known from one frame to another.
func (c *checkpoints) latest(first, last int) (best stage, found bool) {
	c.trail.stages = slices.DeleteFunc(c.trail.stages, func(s stage) bool { return s.frame > last })
	for _, stages := range [][]stage{c.recent.stages, c.trail.stages, c.marks.stages} {
		for _, s := range stages {
			if first <= s.frame && s.frame <= last {
				best, found, first = s, true, s.frame
			}
		}
	}
	return best, found
}

// pass is told of each stage on the way from a start to a goal, and reports whether it has kept it.
func (c *checkpoints) pass(s stage, start, goal int) (kept bool) {
	left := goal - s.frame
	if goal-start <= c.recent.room { // cores that each take a frame ask a little out of order
		c.recent.put(s)
		return true
	}
	if goal >= c.furthest {
		return false
	}
	if (s.frame+1)%c.spacing == 0 {
		c.marks.put(s)
		kept = true
	}
	if left > 0 && left&(left-1) == 0 && left>>c.trail.room == 0 {
		c.trail.put(s)
		kept = true
	}
	return kept
}

func (c *checkpoints) show(s stage) {
	c.recent.put(s)
	c.furthest = max(c.furthest, s.frame)
}
