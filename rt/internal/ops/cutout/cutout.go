// Package cutout parts a subject from a plain background.
//
// The background's colour is that of the corners, or else the commonest along the sides. A flood fill from
// the sides clears what is close to it. The pixels next to those may be part subject and
// part background, and are then unmixed, so that no fringe shows on another colour.
package cutout

import (
	"image"
	"iter"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// A cutout is the work on one picture.
type cutout struct {
	job        *job.Job
	src, dst   pixel.Grid
	background int32
	tolerance  int32
	depth      []uint8 // of each pixel: inside, outside, or outside + n for the nth layer of the fringe
	seeds      []int   // pixels from which the flood has yet to spread
}

const (
	inside = iota
	outside
)

// Subject returns a picture with its background transparent. A channel of the
// background may stray from its usual level by the tolerance.
func Subject(j *job.Job, src pixel.Grid, tolerance int32) pixel.Grid {
	background, found := backgroundOf(src, tolerance)
	if !found {
		return src
	}
	c := &cutout{job: j, src: src, background: background, tolerance: tolerance}
	c.dst, c.depth = j.NewGrid(src.Width, src.Height), job.Make[uint8](j, len(src.Pix))
	copy(c.dst.Pix, src.Pix)
	for at := range sides(src) {
		c.flood(at)
	}
	c.unmixFringe()
	return c.dst
}

// sides yields the indices of the outermost pixels.
func sides(g pixel.Grid) iter.Seq[int] {
	return func(yield func(int) bool) {
		for x := range g.Width {
			if !yield(x) || !yield(len(g.Pix)-1-x) {
				return
			}
		}
		for y := range g.Height {
			if !yield(y*g.Width) || !yield(len(g.Pix)-1-y*g.Width) {
				return
			}
		}
	}
}

// backgroundOf trusts corners that agree, since a tightly cropped subject can take up most of the sides.
func backgroundOf(g pixel.Grid, tolerance int32) (colour int32, found bool) {
	corners := []int32{g.Pix[0], g.Pix[g.Width-1], g.Pix[len(g.Pix)-g.Width], g.Pix[len(g.Pix)-1]}
	if !slices.ContainsFunc(corners, func(c int32) bool { return pixel.Alpha(c) > 0 }) {
		return 0, false
	}
	corner := pixel.Median(corners)
	disagree := slices.ContainsFunc(corners, func(c int32) bool { return pixel.Alpha(c) == 0 || pixel.Distance(c, corner) > grain })
	// The sides have more samples, so they give the better measure of the same colour.
	if colour, found = commonestOnSides(g); disagree || found && pixel.Distance(colour, corner) <= tolerance {
		return colour, found
	}
	return corner, true
}

// commonestOnSides finds none if they are mostly transparent already.
func commonestOnSides(g pixel.Grid) (colour int32, found bool) {
	const samples = 256
	var shown []int32
	seen, taken, step := 0, 0, 2*(g.Width+g.Height)/samples|1 // odd, to take from opposite sides in turn
	for at := range sides(g) {
		if seen++; seen%step == 0 {
			if taken++; pixel.Alpha(g.Pix[at]) > 0 {
				shown = append(shown, g.Pix[at])
			}
		}
	}
	var commonest []int32
	for _, candidate := range shown {
		like := slices.DeleteFunc(slices.Clone(shown), func(c int32) bool { return pixel.Distance(c, candidate) > grain })
		if len(like) > len(commonest) {
			commonest = like
		}
	}
	if len(commonest) <= taken-len(shown) {
		return 0, false
	}
	return pixel.Median(commonest), true
}

func (c *cutout) floods(at int) bool {
	return c.depth[at] == inside && (pixel.Distance(c.src.Pix[at], c.background) <= c.tolerance || pixel.Alpha(c.src.Pix[at]) == 0)
}

// flood clears the background that a pixel is joined to, a run at a time. It does
// not pass between pixels that touch at a corner, so a thin outline holds it back.
func (c *cutout) flood(start int) {
	width := c.src.Width
	for c.push(start); len(c.seeds) > 0; {
		at := c.seeds[len(c.seeds)-1]
		if c.seeds = c.seeds[:len(c.seeds)-1]; !c.floods(at) {
			continue
		}
		c.job.Check()
		from, to, row := at, at, at-at%width
		for from > row && c.floods(from-1) {
			from--
		}
		for to < row+width && c.floods(to) {
			to++
		}
		for i := from; i < to; i++ {
			c.depth[i], c.dst.Pix[i] = outside, c.src.Pix[i]|pixel.Clear
		}
		c.seed(max(from-width, 0), to-width)
		c.seed(from+width, min(to+width, len(c.depth)))
	}
}

// seed notes each run of background within a part of a row.
func (c *cutout) seed(from, to int) {
	for before := false; from < to; from++ {
		floods := c.floods(from)
		if floods && !before {
			c.push(from)
		}
		before = floods
	}
}

func (c *cutout) push(at int) {
	if n := len(c.seeds); n == cap(c.seeds) {
		c.seeds = append(job.Make[int](c.job, 2*n+64)[:0], c.seeds...)
	}
	c.seeds = append(c.seeds, at)
}

func (c *cutout) index(p image.Point) int { return p.Y*c.src.Width + p.X }

// around returns the part of the picture that is within a radius of a pixel.
func (c *cutout) around(p image.Point, radius int) image.Rectangle {
	return image.Rect(p.X-radius, p.Y-radius, p.X+radius+1, p.Y+radius+1).Intersect(image.Rect(0, 0, c.src.Width, c.src.Height))
}
