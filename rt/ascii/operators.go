package ascii

import "github.com/imagen2go/imagen2go/rt/internal/fault"

// Plus returns the sums of two canvases' cells, up to the highest intensity.
// An empty cell counts as 0, and stays empty if it is so in both.
func (c *Canvas) Plus(other *Canvas) *Canvas {
	c.mustMatch(other, "add")
	return c.sum(other, 1)
}

// Minus is Plus for differences, which stop at 0.
func (c *Canvas) Minus(other *Canvas) *Canvas {
	c.mustMatch(other, "subtract")
	return c.sum(other, -1)
}

func (c *Canvas) sum(other *Canvas, sign int32) *Canvas {
	cells, top := make([]cell, len(c.cells)), c.granularity-1
	for i, a := range c.cells {
		b := other.cells[i]
		v := min(max(max(int32(a), 0)+sign*max(int32(b), 0), 0), top)
		if a == empty && b == empty {
			v = empty
		}
		cells[i] = cell(v)
	}
	return c.with(cells)
}

// Mask returns c where other is above 0, and 0 elsewhere. Under Ezac it lays
// other over c, which shows through the empty cells.
func (c *Canvas) Mask(other *Canvas) *Canvas {
	c.mustMatch(other, "mask")
	cells, overlay := make([]cell, len(c.cells)), c.dialect.ezac
	for i, a := range c.cells {
		v := other.cells[i]
		if overlay && v == empty || !overlay && v > 0 {
			v = a
		}
		cells[i] = v
	}
	return c.with(cells)
}

func (c *Canvas) mustMatch(other *Canvas, verb string) {
	switch {
	case c.width != other.width || c.height != other.height:
		fault.Raise("cannot %s canvases of different sizes: the first is %d wide and %d high, the second %d wide and %d high",
			verb, c.width, c.height, other.width, other.height)
	case c.granularity != other.granularity:
		fault.Raise("cannot %s canvases of different granularities: the first has %d, the second %d",
			verb, c.granularity, other.granularity)
	}
}

// The directions of a shift.
const (
	up = iota
	left
	down
	right
)

// Shift returns the canvas moved up (0), left (1), down (2) or right (3). The
// cells that come in are 0, or -1 under Ezac.
func (c *Canvas) Shift(direction, distance int32) *Canvas {
	switch direction {
	case up:
		return c.moved(-checkDistance(distance, "up", "height", c.height), 0)
	case left:
		return c.moved(0, -checkDistance(distance, "left", "width", c.width))
	case down:
		return c.moved(checkDistance(distance, "down", "height", c.height), 0)
	case right:
		return c.moved(0, checkDistance(distance, "right", "width", c.width))
	}
	fault.Raise("cannot shift in direction %d: use SHIFT_UP (0), SHIFT_LEFT (1), SHIFT_DOWN (2) or SHIFT_RIGHT (3)", direction)
	return nil
}

func checkDistance(distance int32, direction, side string, length int32) int32 {
	if distance < 1 || distance >= length {
		fault.Raise("cannot shift %s by %d: the distance must be above 0 and below the canvas's %s, which is %d",
			direction, distance, side, length)
	}
	return distance
}

func (c *Canvas) moved(rows, cols int32) *Canvas {
	out := c.vacated()
	for row := range c.height - max(rows, -rows) {
		copy(out.row(row + max(rows, 0))[max(cols, 0):], c.row(row + max(-rows, 0))[max(-cols, 0):])
	}
	return out
}
