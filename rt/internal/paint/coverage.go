package paint

import (
	"cmp"
	"slices"
)

const (
	// Finding every crossing takes quadratic time, so a cluster of more pieces
	// than this is sampled on evenly spaced lines instead.
	maxExactPieces = 48
	sampleLines    = 16
)

// coverage measures how much of each pixel in a cluster is inside the path.
//
// It cuts the row into strips in which no edges end or cross. Within a strip,
// the edges have one order, which shows those that part inside from outside.
// Only they add area, so overlaps count once.
type coverage struct {
	steps     []float64 // each pixel's coverage, less that of the one before
	left      float64   // the x of the first pixel
	cuts      []float64
	crossings []crossing
}

// A crossing is where an edge passes the middle of a strip.
type crossing struct {
	x    float64
	edge *edge
}

// measure fills in steps. It takes the winding to the left of the cluster, and
// returns that to its right.
func (c *coverage) measure(edges []edge, pieces []piece, y float64, winding int32, left, width int) int32 {
	c.left, c.steps = float64(left), slices.Grow(c.steps[:0], width+2)[:width+2]
	clear(c.steps)
	if winding != 0 {
		c.steps[0] = 1
	}
	exact := len(pieces) <= maxExactPieces
	c.cuts = append(c.cuts[:0], y, y+1)
	if exact {
		c.cutAtEvents(edges, pieces, y)
	} else {
		for i := 1; i < sampleLines; i++ {
			c.cuts = append(c.cuts, y+float64(float64(i)/sampleLines))
		}
	}
	slices.Sort(c.cuts)
	after := winding
	for i, bottom := range c.cuts[1:] {
		if top := c.cuts[i]; bottom-top > 1e-6 {
			c.cross(edges, pieces, float64((top+bottom)/2))
			after = c.addStrip(top, bottom, winding, exact)
		}
	}
	return after
}

// cutAtEvents adds a cut wherever a piece ends, or two cross.
func (c *coverage) cutAtEvents(edges []edge, pieces []piece, y float64) {
	for i, p := range pieces {
		if p.top > y {
			c.cuts = append(c.cuts, p.top)
		}
		if p.bottom < y+1 {
			c.cuts = append(c.cuts, p.bottom)
		}
		for _, q := range pieces[i+1:] {
			if q.left > p.right {
				break
			}
			if p.top >= q.bottom || q.top >= p.bottom {
				continue
			}
			top, bottom, e, f := max(p.top, q.top), min(p.bottom, q.bottom), &edges[p.edge], &edges[q.edge]
			if above, below := e.xAt(top)-f.xAt(top), e.xAt(bottom)-f.xAt(bottom); above*below < 0 {
				c.cuts = append(c.cuts, top+float64((bottom-top)*(above/(above-below))))
			}
		}
	}
}

// cross lists the edges at a height, from the left.
func (c *coverage) cross(edges []edge, pieces []piece, y float64) {
	found := c.crossings[:0]
	for _, p := range pieces {
		if p.top <= y && y < p.bottom {
			found = append(found, crossing{edges[p.edge].xAt(y), &edges[p.edge]})
		}
	}
	c.crossings = found
	if len(found) > maxExactPieces {
		slices.SortFunc(found, func(a, b crossing) int { return cmp.Compare(a.x, b.x) })
		return
	}
	// Nearly always there are two or three, and calling a sort would cost more than sorting.
	for i := 1; i < len(found); i++ {
		for j := i; j > 0 && found[j].x < found[j-1].x; j-- {
			found[j], found[j-1] = found[j-1], found[j]
		}
	}
}

func (c *coverage) addStrip(top, bottom float64, winding int32, exact bool) int32 {
	for _, at := range c.crossings {
		before, height := winding, bottom-top
		if winding += at.edge.winding; (before == 0) == (winding == 0) {
			continue
		}
		if winding == 0 {
			height = -height
		}
		if exact {
			c.addSide(at.edge.xAt(top)-c.left, at.edge.xAt(bottom)-c.left, height)
		} else {
			c.addSide(at.x-c.left, at.x-c.left, height)
		}
	}
	return winding
}

// addSide covers everything to the right of a line that goes from one x to
// another in the given height. A negative height uncovers it.
func (c *coverage) addSide(from, to, height float64) {
	if from > to {
		from, to = to, from
	}
	x, last := int(from), int(to)
	if x < last {
		perColumn := height / (to - from)
		for ; x < last; x++ {
			next := float64(x + 1)
			part := float64(perColumn * (next - from))
			c.addWithin(x, from, next, part)
			from, height = next, height-part
		}
	}
	c.addWithin(x, from, to, height)
}

// addWithin is addSide for a line that stays in column x.
func (c *coverage) addWithin(x int, from, to, height float64) {
	missed := float64(height * (float64((from+to)/2) - float64(x)))
	c.steps[x] += height - missed
	c.steps[x+1] += missed
}
