package cutout

import (
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

const (
	grain       = 10 // colours that differ by no more are taken for the same
	blur        = 2  // how far antialiasing and JPEG's coarser chroma spread an edge
	ringing     = 14 // how far from an edge JPEG's noise reaches: across a block of chroma
	fringeDepth = 5
)

// unmixFringe works inwards from the background, a layer at a time, for as long as it finds mixtures.
func (c *cutout) unmixFringe() {
	width, height := c.src.Width, c.src.Height
	for layer := uint8(outside); layer < outside+fringeDepth; layer++ {
		for y := range height {
			c.job.Check()
			above, row, below := c.depth[max(y-1, 0)*width:], c.depth[y*width:][:width], c.depth[min(y+1, height-1)*width:]
			for x, depth := range row {
				if depth != inside || above[x] != layer && below[x] != layer && row[max(x-1, 0)] != layer && row[min(x+1, width-1)] != layer {
					continue
				}
				if colour, mixed := c.unmix(image.Pt(x, y)); mixed {
					row[x], c.dst.Row(y)[x] = layer+1, colour
				}
			}
		}
	}
}

// unmix takes a pixel for a mixture of the background and the boldest colour near it,
// and returns the subject's share as a translucent colour.
func (c *cutout) unmix(p image.Point) (colour int32, mixed bool) {
	own := c.src.Pix[c.index(p)]
	if c.isNoise(p) {
		return own | pixel.Clear, true
	}
	if c.inPatch(p, 1, grain) {
		return own, false // a fringe is narrower, so this is the subject's own colour, however pale
	}
	have, full := c.offset(own), c.offset(c.boldest(c.around(p, blur), 1))
	along, length := dot(have, full), dot(full, full)
	if length == 0 {
		return own, false
	}
	share := max(255*along/length, 0)
	var rest [3]int32 // what the mixture does not explain
	for i := range rest {
		rest[i] = have[i] - full[i]*share/255
	}
	if share > 230 || dot(rest, rest) > length/9 {
		return own, false
	}
	for i, level := range pixel.Channels(c.background) {
		colour = colour<<8 | min(max(level+full[i]+rest[i], 0), 255)
	}
	return pixel.WithAlpha(colour, pixel.Alpha(own)*share/255), true
}

// isNoise reports whether a pixel is a faint fleck that stands alone, or near a far stronger edge.
func (c *cutout) isNoise(p image.Point) bool {
	faint, own := 3*c.tolerance, pixel.Distance(c.src.Pix[c.index(p)], c.background)
	if own > faint || c.inPatch(p, 2, faint) {
		return false
	}
	return c.isAlone(p) || pixel.Distance(c.boldest(c.around(p, ringing), 2), c.background) > 4*own
}

// isAlone reports whether there is less round a pixel than a thin line would have.
func (c *cutout) isAlone(p image.Point) bool {
	box, kept := c.around(p, 2), 0
	for y := box.Min.Y; y < box.Max.Y; y++ {
		for _, depth := range c.depth[y*c.src.Width:][box.Min.X:box.Max.X] {
			if depth != outside {
				kept++
			}
		}
	}
	return kept < min(box.Dx(), box.Dy())
}

// inPatch reports whether a pixel is in a square of the subject, with some radius, that all has about its colour.
func (c *cutout) inPatch(p image.Point, radius int, slack int32) bool {
	centres, own := c.around(p, radius), c.src.Pix[c.index(p)]
	for y := centres.Min.Y; y < centres.Max.Y; y++ {
		for x := centres.Min.X; x < centres.Max.X; x++ {
			if c.isAll(c.around(image.Pt(x, y), radius), own, slack) {
				return true
			}
		}
	}
	return false
}

func (c *cutout) isAll(box image.Rectangle, colour, slack int32) bool {
	for y := box.Min.Y; y < box.Max.Y; y++ {
		for x := box.Min.X; x < box.Max.X; x++ {
			if at := c.index(image.Pt(x, y)); c.depth[at] == outside || pixel.Distance(c.src.Pix[at], colour) > slack {
				return false
			}
		}
	}
	return true
}

// boldest returns the visible colour in a box that is farthest from the background's. It looks at pixels a step apart.
func (c *cutout) boldest(box image.Rectangle, step int) int32 {
	boldest, farthest := c.background, int32(0)
	for y := box.Min.Y; y < box.Max.Y; y += step {
		for x, row := box.Min.X, c.src.Row(y); x < box.Max.X; x += step {
			if offset := c.offset(row[x]); dot(offset, offset) > farthest && pixel.Alpha(row[x]) > 0 {
				boldest, farthest = row[x], dot(offset, offset)
			}
		}
	}
	return boldest
}

// offset returns the step from the background's colour to another.
func (c *cutout) offset(colour int32) [3]int32 {
	to, from := pixel.Channels(colour), pixel.Channels(c.background)
	return [3]int32{to[0] - from[0], to[1] - from[1], to[2] - from[2]}
}

func dot(a, b [3]int32) int32 { return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] }
