package ascii

import (
	"fmt"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

// An area is a range of rows and a range of columns.
type area struct{ row1, row2, col1, col2 int32 }

func (a area) isEmpty() bool { return a.row1 > a.row2 || a.col1 > a.col2 }

// clip returns the part of an area that is inside the canvas.
func (c *Canvas) clip(a area) area {
	return area{max(a.row1, 0), min(a.row2, c.height-1), max(a.col1, 0), min(a.col2, c.width-1)}
}

func (c *Canvas) raiseOutside(a area) {
	fault.Raise("cannot read %s, %s: that is outside the canvas, which has %s and %s",
		rangeText("row", a.row1, a.row2), rangeText("column", a.col1, a.col2),
		rangeText("row", 0, c.height-1), rangeText("column", 0, c.width-1))
}

func rangeText(noun string, first, last int32) string {
	if first == last {
		return fmt.Sprintf("%s %d", noun, first)
	}
	return fmt.Sprintf("%ss %d to %d", noun, first, last)
}

// Select returns a canvas of the same size that keeps only a rectangle, which
// must be inside the canvas. The other cells are 0, or -1 under Ezac.
func (c *Canvas) Select(row1, row2, col1, col2 int32) *Canvas {
	a := area{row1, row2, col1, col2}
	if a.isEmpty() {
		return c.vacated()
	}
	if c.clip(a) != a {
		c.raiseOutside(a)
	}
	out := c.vacated()
	for row := row1; row <= row2; row++ {
		copy(out.span(row, col1, col2), c.span(row, col1, col2))
	}
	return out
}

// Point is Select for one cell.
func (c *Canvas) Point(row, col int32) *Canvas { return c.Select(row, row, col, col) }

// Rows is Select for whole rows.
func (c *Canvas) Rows(row1, row2 int32) *Canvas { return c.Select(row1, row2, 0, c.width-1) }

// Columns is Select for whole columns.
func (c *Canvas) Columns(col1, col2 int32) *Canvas { return c.Select(0, c.height-1, col1, col2) }

// Where is Select for the cells that meet a condition.
func (c *Canvas) Where(cond Condition) *Canvas {
	out := c.with(make([]cell, len(c.cells)))
	c.replace(out, func(v int32) bool { return !cond.holds(v) }, c.dialect.vacant())
	return out
}

// replace copies c to out, with v for the cells that are chosen. It asks once
// for each intensity, so a long condition costs no more than a short one.
func (c *Canvas) replace(out *Canvas, chosen func(int32) bool, v cell) {
	table := make([]cell, c.granularity-empty)
	for i := range table {
		if table[i] = cell(i + empty); chosen(int32(table[i])) {
			table[i] = v
		}
	}
	cells := out.cells[:len(c.cells)]
	for i, old := range c.cells {
		cells[i] = table[old-empty]
	}
}

// Fill stores v in a rectangle, ignoring what is outside the canvas. It changes
// and returns c, or a copy if c is shared.
func (c *Canvas) Fill(row1, row2, col1, col2, v int32) *Canvas {
	value, a := c.cellOf(v), c.clip(area{row1, row2, col1, col2})
	if a.isEmpty() {
		return c
	}
	c = c.owned()
	for row := a.row1; row <= a.row2; row++ {
		fill(c.span(row, a.col1, a.col2), value)
	}
	return c
}

// FillPoint is Fill for one cell.
func (c *Canvas) FillPoint(row, col, v int32) *Canvas {
	if c.shared || uint32(v) >= uint32(c.granularity) || !c.contains(row, col) {
		return c.Fill(row, row, col, col, v)
	}
	c.cells[c.index(row, col)] = cell(v)
	return c
}

// FillRows is Fill for whole rows.
func (c *Canvas) FillRows(row1, row2, v int32) *Canvas { return c.Fill(row1, row2, 0, c.width-1, v) }

// FillColumns is Fill for whole columns.
func (c *Canvas) FillColumns(col1, col2, v int32) *Canvas {
	return c.Fill(0, c.height-1, col1, col2, v)
}

// FillAll is Fill for every cell.
func (c *Canvas) FillAll(v int32) *Canvas { return c.FillRows(0, c.height-1, v) }

// FillWhere is Fill for the cells that meet a condition.
func (c *Canvas) FillWhere(cond Condition, v int32) *Canvas {
	value := c.cellOf(v)
	c = c.owned()
	c.replace(c, cond.holds, value)
	return c
}

// owned returns c, or a copy if another variable may hold it.
func (c *Canvas) owned() *Canvas {
	if c.shared {
		return c.Copy()
	}
	return c
}

// allows reports whether a cell can hold v.
func (c *Canvas) allows(v int32) bool { return v >= int32(c.dialect.vacant()) && v < c.granularity }

func (c *Canvas) cellOf(v int32) cell {
	if !c.allows(v) {
		fault.Raise("intensity %d is %s", v, c.outOfRange())
	}
	return cell(v)
}

func (c *Canvas) outOfRange() string {
	return fmt.Sprintf("outside the granularity of %d, which allows %d to %d", c.granularity, c.dialect.vacant(), c.granularity-1)
}
