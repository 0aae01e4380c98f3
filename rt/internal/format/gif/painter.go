package gif

import (
	"image"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/format/interframe"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/palette"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

const (
	// In a frame that cannot be exact, a pixel whose channels have moved by no more is not
	// dithered again. Noise would otherwise make a still scene crawl.
	tolerance = 2
	// Erasing makes a frame draw old colours again, so one with clear parts leaves room for new ones.
	spareColours = 32
)

// A painter decides what a reader will show. It gives new colours only to pixels that change.
type painter struct {
	job     *job.Job
	series  palette.Series
	started bool

	wanted pixel.Grid // what each pixel stood for when it got its colour
	before pixel.Grid // the canvas that the latest frame is drawn on
	after  pixel.Grid // and once it is
}

func newPainter(j *job.Job, size image.Point) *painter {
	blank := func() pixel.Grid {
		g := j.NewGrid(size.X, size.Y)
		interframe.Erase(g, image.Rectangle{Max: size})
		return g
	}
	return &painter{job: j, wanted: blank(), before: blank(), after: blank()}
}

// fitsTable reports whether GIF can hold a picture exactly.
func fitsTable(picture pixel.Grid) bool {
	var found palette.Set
	translucent := func(c int32) bool { return c&pixel.Clear != 0 && c != pixel.Clear }
	return found.Collect(picture.Pix, mostColours) && !slices.ContainsFunc(found.Colours, translucent)
}

// vanishing returns the box of what the next picture makes clear, which only disposal can do.
func (p *painter) vanishing(next pixel.Grid) image.Rectangle {
	if !next.HasAlpha() {
		return image.Rectangle{}
	}
	return interframe.Bound(p.after, next, func(_, next int32) bool { return next == pixel.Clear })
}

// paint starts a frame.
func (p *painter) paint(picture pixel.Grid, exact bool) {
	if exact {
		copy(p.wanted.Pix, picture.Pix)
		copy(p.after.Pix, picture.Pix)
		return
	}
	spare := 0
	if picture.HasAlpha() {
		spare = spareColours
	}
	box := p.takeChanges(picture)
	reduced, ok := p.series.Reduce(p.job, p.uncoloured(box), p.redrawn(), spare)
	if !ok { // what was erased has too many colours to come back as it was
		box = box.Union(interframe.Bound(p.before, p.after, interframe.Differ))
		for i, c := range p.before.Pix {
			if c == pixel.Clear {
				p.after.Pix[i] = c
			}
		}
		reduced, _ = p.series.Reduce(p.job, p.uncoloured(box), nil, spare)
	}
	for y := range reduced.Height {
		after := p.after.Row(box.Min.Y + y)[box.Min.X:]
		for x, c := range reduced.Row(y) {
			if c != pixel.Clear {
				after[x] = c
			}
		}
	}
}

// takeChanges notes the pixels that change, and leaves them clear until they get a colour. It returns their box.
func (p *painter) takeChanges(picture pixel.Grid) image.Rectangle {
	moved := func(old, next int32) bool { return interframe.Beyond(old, next, tolerance) }
	box := interframe.Bound(p.wanted, picture, moved)
	for y := box.Min.Y; y < box.Max.Y; y++ {
		wanted, after, row := p.wanted.Row(y), p.after.Row(y), picture.Row(y)
		for x := box.Min.X; x < box.Max.X; x++ {
			if row[x] != wanted[x] && moved(wanted[x], row[x]) {
				wanted[x], after[x] = row[x], pixel.Clear
			}
		}
	}
	return box
}

// uncoloured returns the pixels in a box that have yet to get a colour, with the others clear.
func (p *painter) uncoloured(box image.Rectangle) pixel.Grid {
	part := interframe.Cut(p.job, p.wanted, box)
	for y := range part.Height {
		row := part.Row(y)
		for x, c := range p.after.Row(box.Min.Y + y)[box.Min.X:box.Max.X] {
			if c != pixel.Clear {
				row[x] = pixel.Clear
			}
		}
	}
	return part
}

// redrawn returns the colours of the pixels that stay, but have been erased.
func (p *painter) redrawn() []int32 { return drawnColours(p.before, p.after).Colours[1:] }

// drawnColours returns Clear, and then the colours that turn one canvas into another. It stops at one too many.
func drawnColours(before, after pixel.Grid) *palette.Set {
	var found palette.Set
	found.Collect([]int32{pixel.Clear}, 1)
	for i, c := range after.Pix {
		if c != before.Pix[i] && found.Index(c) < 0 && !found.Collect(after.Pix[i:i+1], mostColours+1) {
			break
		}
	}
	return &found
}

// finish ends a frame, whose box is erased afterwards if any of it is vanishing.
func (p *painter) finish(vanishing image.Rectangle) update {
	box := interframe.OrCorner(interframe.Bound(p.before, p.after, interframe.Differ).Union(vanishing))
	if !p.started { // readers do not agree on what lies around a first frame
		p.started, box = true, image.Rect(0, 0, p.after.Width, p.after.Height)
	}
	u := update{box: box, before: interframe.Cut(p.job, p.before, box), after: interframe.Cut(p.job, p.after, box), erased: !vanishing.Empty()}
	drawn := drawnColours(u.before, u.after)
	if u.colours = p.series.Share(drawn.Colours); u.colours == nil {
		if u.colours, u.local = drawn, true; len(drawn.Colours) > mostColours { // an exact frame, with no room for Clear
			u.colours = palette.Of(u.after, mostColours)
		}
	}
	if copy(p.before.Pix, p.after.Pix); u.erased {
		interframe.Erase(p.before, box)
	}
	return u
}
