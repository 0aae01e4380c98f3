package interframe

import (
	"bytes"
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// Bound returns the least box that holds each pixel whose two colours pass a test.
// Equal colours must not pass.
func Bound(old, next pixel.Grid, counts func(old, next int32) bool) (box image.Rectangle) {
	for y := range old.Height {
		a, b := old.Row(y), next.Row(y)
		if bytes.Equal(pixel.Bytes(a), pixel.Bytes(b)) {
			continue
		}
		left, right := 0, len(a)
		for left < right && (a[left] == b[left] || !counts(a[left], b[left])) {
			left++
		}
		for right > max(left, box.Max.X) && (a[right-1] == b[right-1] || !counts(a[right-1], b[right-1])) {
			right--
		}
		if left < len(a) {
			box = box.Union(image.Rect(left, y, max(right, left+1), y+1))
		}
	}
	return box
}

// Differ is the test for any change.
func Differ(old, next int32) bool { return old != next }

// Beyond reports whether two colours differ in transparency, or by more than a tolerance
// in what can be seen of another channel.
func Beyond(old, next, tolerance int32) bool {
	if (old^next)&pixel.Clear != 0 {
		return true
	}
	gap := func(shift int) int32 {
		d := old>>shift&255 - next>>shift&255
		return max(d, -d)
	}
	return max(gap(16), gap(8), gap(0))*(^next>>24&255) > 255*tolerance
}

// OrCorner returns a box, or one pixel if that is empty, since no format has empty frames.
func OrCorner(box image.Rectangle) image.Rectangle {
	if box.Empty() {
		return image.Rect(0, 0, 1, 1)
	}
	return box
}

// Cut returns a copy of a box.
func Cut(j *job.Job, g pixel.Grid, box image.Rectangle) pixel.Grid {
	part := j.NewGrid(box.Dx(), box.Dy())
	for y := range part.Height {
		copy(part.Row(y), g.Row(box.Min.Y + y)[box.Min.X:])
	}
	return part
}

// A Change is how a frame differs from the one before, in either of the ways that APNG
// and WebP allow. Replacing can make pixels clear, so neither needs any disposal.
type Change struct {
	Box     image.Rectangle
	Replace pixel.Grid // all the pixels of the box
	Overlay pixel.Grid // the same, but clear where they stay; it has no Pix if it cannot help
}

// A Canvas follows what a reader shows, apart from the loss in coding.
type Canvas struct {
	Align     int   // a box starts at a multiple of this
	Block     int   // an overlay has or lacks whole squares of this side
	Tolerance int32 // a channel that is off by no more is left as it is
	Margin    int   // so far round a sharp change is painted again, since lossy coding smears an edge

	shown pixel.Grid
}

// Show returns the change that leads to a picture.
func (c *Canvas) Show(j *job.Job, next pixel.Grid) Change {
	if c.shown.Pix == nil {
		whole := image.Rect(0, 0, next.Width, next.Height)
		c.shown = Cut(j, next, whole)
		return Change{Box: whole, Replace: Cut(j, next, whole)}
	}
	box := OrCorner(Bound(c.shown, next, c.differ))
	if c.Margin > 0 {
		if sharp := Bound(c.shown, next, isSharp); !sharp.Empty() {
			box = box.Union(c.around(sharp))
		}
	}
	box.Min = box.Min.Div(c.Align).Mul(c.Align)
	change := Change{Box: box, Replace: Cut(j, next, box), Overlay: c.overlay(j, next, box)}
	// Either may be written, so the tolerance is measured from the one that is staler.
	for y := range box.Dy() {
		shown := c.shown.Row(box.Min.Y + y)[box.Min.X:]
		if change.Overlay.Pix == nil {
			copy(shown, change.Replace.Row(y))
			continue
		}
		for x, colour := range change.Overlay.Row(y) {
			if colour != pixel.Clear {
				shown[x] = colour
			}
		}
	}
	return change
}

func (c *Canvas) differ(old, next int32) bool { return Beyond(old, next, c.Tolerance) }

// isSharp reports whether a change is large enough for the old colour to have left a visible smear.
func isSharp(old, next int32) bool { return Beyond(old, next, 48) }

// around returns a box with its margin.
func (c *Canvas) around(box image.Rectangle) image.Rectangle {
	return box.Inset(-c.Margin).Intersect(image.Rect(0, 0, c.shown.Width, c.shown.Height))
}

// smeared reports whether a block is within the margin of a sharp change.
func (c *Canvas) smeared(next pixel.Grid, block image.Rectangle) bool {
	near := c.around(block)
	for y := near.Min.Y; y < near.Max.Y; y++ {
		shown := c.shown.Row(y)[near.Min.X:near.Max.X]
		for x, colour := range next.Row(y)[near.Min.X:near.Max.X] {
			if colour != shown[x] && isSharp(shown[x], colour) {
				return true
			}
		}
	}
	return false
}

// overlay returns no pixels if few stay, or if one that changes would let the old colour show through.
func (c *Canvas) overlay(j *job.Job, next pixel.Grid, box image.Rectangle) pixel.Grid {
	overlay, spared := Cut(j, next, box), 0
	for top := 0; top < overlay.Height; top += c.Block {
		for left := 0; left < overlay.Width; left += c.Block {
			block := image.Rect(left, top, min(left+c.Block, overlay.Width), min(top+c.Block, overlay.Height))
			changes, covers := c.compare(next, block.Add(box.Min))
			if changes && !covers {
				return pixel.Grid{}
			}
			if !changes && !(c.Margin > 0 && covers && c.smeared(next, block.Add(box.Min))) {
				spared += Erase(overlay, block)
			}
		}
	}
	if 8*spared < len(overlay.Pix) {
		return pixel.Grid{}
	}
	return overlay
}

// compare reports whether a block changes, and whether laying it over the old one would give its colours.
func (c *Canvas) compare(next pixel.Grid, block image.Rectangle) (changes, covers bool) {
	covers = true
	for y := block.Min.Y; y < block.Max.Y; y++ {
		shown := c.shown.Row(y)[block.Min.X:block.Max.X]
		for x, colour := range next.Row(y)[block.Min.X:block.Max.X] {
			changes = changes || colour != shown[x] && c.differ(shown[x], colour)
			covers = covers && (colour&pixel.Clear == 0 || colour == pixel.Clear && shown[x] == pixel.Clear)
		}
	}
	return changes, covers
}

// Erase makes a block clear, and returns how many of its pixels were not.
func Erase(g pixel.Grid, block image.Rectangle) (count int) {
	for y := block.Min.Y; y < block.Max.Y; y++ {
		row := g.Row(y)[block.Min.X:block.Max.X]
		for x, colour := range row {
			if row[x] = pixel.Clear; colour != pixel.Clear {
				count++
			}
		}
	}
	return count
}
