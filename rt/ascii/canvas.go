// Package ascii holds EZ-ASCII's canvases: grids of intensities that print as
// characters.
//
// Rows and columns count from 0, and ranges include both ends. A range that
// ends before it starts holds nothing.
package ascii

import (
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

// A cell is an intensity below the canvas's granularity, or empty.
type cell = int16

// empty is a cell that holds nothing, which only Ezac has.
const empty = -1

// A Dialect is one reading of the language.
type Dialect struct{ ezac bool }

// Manual returns the dialect that the language's manual describes.
func Manual() Dialect { return Dialect{} }

// Ezac returns the dialect of the compiler that the language's authors released.
func Ezac() Dialect { return Dialect{ezac: true} }

// vacant is what a selection or a shift leaves, and the least that a cell holds.
func (d Dialect) vacant() cell {
	if d.ezac {
		return empty
	}
	return 0
}

// A Canvas is a grid of intensities. It follows the dialect that made it.
type Canvas struct {
	cells         []cell // row by row
	width, height int32
	granularity   int32
	dialect       Dialect
	shared        bool
}

// Blank returns a canvas of zeros. Its sides a and b are the width and the
// height, or under Ezac the rows and the columns.
func Blank(d Dialect, m *Map, a, b, granularity int32) *Canvas {
	checkGranularity(d, m, granularity)
	if d.ezac {
		a, b = b, a
	}
	return newCanvas(d, a, b, granularity)
}

func newCanvas(d Dialect, width, height, granularity int32) *Canvas {
	checkSize(int64(width), int64(height))
	cells := make([]cell, int(width)*int(height))
	return &Canvas{cells: cells, width: width, height: height, granularity: granularity, dialect: d}
}

func checkSize(width, height int64) {
	if width < 1 || height < 1 {
		fault.Raise("a canvas cannot be %d wide and %d high: each side must be at least 1", width, height)
	}
	if err := bitmap.CheckSize(width, height); err != nil {
		fault.Raise("cannot make the canvas: %w", err)
	}
}

func checkGranularity(d Dialect, m *Map, granularity int32) {
	if size := MapSize(d, m); granularity < 2 || granularity > size {
		fault.Raise("the granularity must be from 2 to %d, the size of the map, not %d", size, granularity)
	}
}

// Noun is what a fault calls a canvas.
func (c *Canvas) Noun() string { return "a canvas" }

// MarkShared records that a second variable holds c, so that filling it changes
// a copy. Under Ezac it does nothing: both variables are meant to see the change.
func (c *Canvas) MarkShared() { c.shared = !c.dialect.ezac }

// Width returns the number of columns.
func (c *Canvas) Width() int32 { return c.width }

// Height returns the number of rows.
func (c *Canvas) Height() int32 { return c.height }

// Granularity returns the number of intensities.
func (c *Canvas) Granularity() int32 { return c.granularity }

// Intensity returns one cell, which must be inside the canvas.
func (c *Canvas) Intensity(row, col int32) int32 {
	if !c.contains(row, col) {
		c.raiseOutside(area{row, row, col, col})
	}
	return int32(c.cells[c.index(row, col)])
}

// Copy returns a copy that is not shared.
func (c *Canvas) Copy() *Canvas { return c.with(slices.Clone(c.cells)) }

// with returns a canvas like c that owns cells.
func (c *Canvas) with(cells []cell) *Canvas {
	like := *c
	like.cells, like.shared = cells, false
	return &like
}

// vacated returns a canvas like c with nothing on it.
func (c *Canvas) vacated() *Canvas {
	cells := make([]cell, len(c.cells))
	if v := c.dialect.vacant(); v != 0 {
		fill(cells, v)
	}
	return c.with(cells)
}

func (c *Canvas) contains(row, col int32) bool {
	return uint32(row) < uint32(c.height) && uint32(col) < uint32(c.width)
}

func (c *Canvas) index(row, col int32) int { return int(row)*int(c.width) + int(col) }

func (c *Canvas) row(row int32) []cell { return c.span(row, 0, c.width-1) }

func (c *Canvas) span(row, col1, col2 int32) []cell {
	return c.cells[c.index(row, col1) : c.index(row, col2)+1]
}

func fill(cells []cell, v cell) {
	for i := range cells {
		cells[i] = v
	}
}
