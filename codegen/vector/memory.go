package vector

import (
	"fmt"
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// Pixels
//
// An access must be at x = counter + offset, in a row that does not vary. Each
// such pixel is a cell: it is loaded as it was before the iteration, and if it
// is written, stored once at the end. That is sound while a written cell is no
// other cell, in this iteration or another, and the setup function checks it.
//
// People keep neighbours inside the picture with min, max or an if. Away from
// the edges those do nothing, so they are taken to, and the loop is narrowed to
// where that is true.
//
// A kernel normally runs before the scalar loop, and so overtakes the iterations
// at the left edge. There a clamped access may be anywhere in its row. That does
// no harm in a row that is only read. If the row is written, or if more than a
// place was assumed, the kernel must run in its turn.

// A row is the cells at one uniform offset, give or take a constant.
type row struct {
	image, y, offset *value
	first, last      int32 // the cells' displacements
	number           int
	setsAlpha        bool
	clamped          bool        // at the edges, some access is not at its cell
	at, written      source.Span // of an access, and of a write if there is one
}

type cell struct {
	row          *row
	displacement int32
	loaded       *value
	readLate     bool // after some pixel was written
}

// A limit says that counter + offset must compare so with a uniform value.
type limit struct {
	offset *value
	op     ir.Op
	bound  *value
}

// An overlap is two rows that must not be one, unless aligned is allowed and
// their cells coincide.
type overlap struct {
	a, b    *row
	aligned bool
}

type memory struct {
	graph       *graph
	rows        []*row
	cells       []*cell
	limits      []limit
	overlaps    []overlap
	hasWritten  bool
	narrowings  int  // how often a limit has been asked for
	edgesDiffer bool // they may run code that the kernel has not seen
}

const (
	maxRows         = 32 // the size of a loops.Job's table
	maxDisplacement = 1 << 16
)

func (m *memory) cellAt(image, x, y *value) *cell {
	g, narrowings := m.graph, m.narrowings
	offset := m.offsetOf(x)
	if offset == nil || !y.uniform() {
		refuse(g.at, "does not step along a row, one pixel at a time")
	}
	var displacement int32
	if base, k := splitConstant(g, offset); max(int64(k), -int64(k)) < maxDisplacement {
		offset, displacement = base, k
	}
	i := slices.IndexFunc(m.rows, func(r *row) bool { return r.image == image && r.y == y && r.offset == offset })
	if i < 0 {
		if i = len(m.rows); i == maxRows {
			refuse(g.at, "uses more than %d rows", maxRows)
		}
		m.rows = append(m.rows, &row{image: image, y: y, offset: offset, first: displacement, last: displacement, number: i, at: g.at})
	}
	r := m.rows[i]
	r.clamped = r.clamped || m.narrowings > narrowings
	for _, c := range m.cells {
		if c.row == r && c.displacement == displacement {
			return c
		}
	}
	if r.first != displacement || r.last != displacement {
		r.first, r.last, r.at = min(r.first, displacement), max(r.last, displacement), g.at
	}
	c := &cell{row: r, displacement: displacement}
	c.loaded = g.intern(&value{typ: ir.Int, op: opLoad, cell: c}, fmt.Sprint(i, " ", displacement))
	m.cells = append(m.cells, c)
	return c
}

func splitConstant(g *graph, v *value) (*value, int32) {
	switch {
	case v.constant != nil:
		return g.integer(0), v.constant.Int
	case v.op == string(ir.Add) && v.args[1].constant != nil:
		return v.args[0], v.args[1].constant.Int
	}
	return v, 0
}

// offsetOf returns the uniform k for which x is counter + k, or nil.
func (m *memory) offsetOf(x *value) *value {
	if x.op == opCounter {
		return m.graph.integer(0)
	}
	if x.op == opSelect && x.args[0].op == string(ir.Eq) && varies(x.args[2]) && m.assume(x.args[0], false) {
		return m.offsetOf(x.args[2]) // the other side is for one column
	}
	n := len(x.args)
	if x.typ != ir.Int || n < 2 || x.args[n-2].uniform() == x.args[n-1].uniform() {
		return nil
	}
	moving, fixed, movingFirst := x.args[n-2], x.args[n-1], true
	if moving.uniform() {
		moving, fixed, movingFirst = fixed, moving, false
	}
	offset := m.offsetOf(moving)
	switch {
	case offset == nil:
	case x.op == string(ir.Add), x.op == string(ir.Sub) && movingFirst:
		return m.graph.binary(offset, ir.Op(x.op), fixed)
	case x.op == opMin || x.op == opMax:
		m.narrow(limit{offset, map[string]ir.Op{opMin: ir.Le, opMax: ir.Ge}[x.op], fixed})
		return offset
	case x.op == opSelect && m.assume(x.args[0], movingFirst):
		return offset
	}
	return nil
}

// runsInTurn reports whether the kernel must not overtake the left edge.
func (m *memory) runsInTurn() bool {
	return m.edgesDiffer || slices.ContainsFunc(m.rows, func(r *row) bool { return r.clamped && r.written.File != nil })
}

func (m *memory) narrow(l limit) {
	if m.narrowings++; !slices.Contains(m.limits, l) {
		m.limits = append(m.limits, l)
	}
}

var negated = map[ir.Op]ir.Op{ir.Lt: ir.Ge, ir.Le: ir.Gt, ir.Gt: ir.Le, ir.Ge: ir.Lt}

// assume narrows the loop to where a test of the counter has one outcome.
func (m *memory) assume(test *value, holds bool) bool {
	switch op := ir.Op(test.op); {
	case op == ir.Not:
		return m.assume(test.args[0], !holds)
	case op == ir.And && holds, op == ir.Or && !holds:
		return m.assume(test.args[0], holds) && m.assume(test.args[1], holds)
	case op == ir.Eq && !holds, op == ir.Ne && holds:
		return m.assume(m.beside(test.args[0], test.args[1]), true)
	case op.Mirrored() == "" || test.args[0].uniform() == test.args[1].uniform():
		return false
	default:
		moving, fixed := test.args[0], test.args[1]
		if moving.uniform() {
			moving, fixed, op = fixed, moving, op.Mirrored()
		}
		if !holds {
			op = negated[op]
		}
		offset := m.offsetOf(moving)
		if offset != nil {
			m.narrow(limit{offset, op, fixed})
		}
		return offset != nil
	}
}

// beside returns a test that implies a != b. One of them is taken for an edge
// of the picture: the left if it is a small constant, and otherwise the right.
func (m *memory) beside(a, b *value) *value {
	const margin = 8
	if a.uniform() {
		a, b = b, a
	}
	switch {
	case a.typ != ir.Int:
		return m.graph.boolean(false)
	case b.constant != nil && b.constant.Int < margin:
		return m.graph.binary(a, ir.Gt, b)
	}
	return m.graph.binary(a, ir.Lt, b)
}

// checkOverlaps lists the rows that a written one must be told apart from.
func (m *memory) checkOverlaps() {
	const neighbour = "touches a pixel that another iteration writes"
	for _, w := range m.rows {
		if w.written.File == nil {
			continue
		}
		if w.first != w.last {
			refuse(w.at, neighbour)
		}
		for _, other := range m.rows {
			if other == w {
				continue
			}
			if other.image == w.image && other.y == w.y {
				refuse(other.at, neighbour)
			}
			late := slices.ContainsFunc(m.cells, func(c *cell) bool { return c.row == other && c.readLate })
			m.overlaps = append(m.overlaps, overlap{w, other, other.first == other.last && other.written.File == nil && !late && !other.clamped})
		}
	}
}
