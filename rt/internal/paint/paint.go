// Package paint fills polygons by the non-zero rule. Each pixel is blended
// once, by the share of its area that is inside.
//
// Only the pixels that an edge passes through are worked out, and the runs
// between them are filled or skipped whole. A row depends on no other, so
// bands of rows give the same pixels however they are cut. As in package geom,
// no product is fused with a sum.
package paint

import (
	"math"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/geom"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// Canvas returns the area of an image. Pixel (x, y) reaches from (x, y) to (x+1, y+1).
func Canvas(width, height int) geom.Box {
	return geom.Box{Max: geom.Point{X: float64(width), Y: float64(height)}}
}

// Fill paints one path, on all cores if it is large.
func Fill(dst pixel.Canvas, path *geom.Path, ink Ink) { FillPart(dst, path, ink, nil) }

// FillPart is Fill for one part of a larger shape, whose pixels are those that
// whole accepts. There, coverage counts double. Of two parts that share a pixel
// one has at least half, so nothing shows through the seam between them.
func FillPart(dst pixel.Canvas, path *geom.Path, ink Ink, whole func(x, y int) bool) {
	if len(path.Points) == 0 {
		return
	}
	bounds := geom.BoundsOf(path.Points...)
	top, bottom := rowsOf(dst, bounds)
	left, right := Span(bounds.Min.X, bounds.Max.X, dst.Width)
	parallel.Rows(bottom-top, right-left, func(from, to int) {
		band := NewBand(dst, top+from, top+to)
		band.whole = whole
		band.Fill(path, ink)
	})
}

// FillBox paints the pixels of a box whose sides lie between pixels.
func FillBox(dst pixel.Canvas, box geom.Box, ink Ink) {
	eachRow(dst, box, func(row []int32, _, _ int) { ink.run(row) })
}

// eachRow calls paint on each row of a box, with the place of its first pixel.
func eachRow(dst pixel.Canvas, box geom.Box, paint func(row []int32, x, y int)) {
	top, bottom := rowsOf(dst, box)
	left, right := Span(box.Min.X, box.Max.X, dst.Width)
	if left >= right {
		return
	}
	parallel.Rows(bottom-top, right-left, func(from, to int) {
		for y := top + from; y < top+to; y++ {
			paint(dst.Row(y)[left:right], left, y)
		}
	})
}

// rowsOf returns those of a canvas that a box touches.
func rowsOf(dst pixel.Canvas, box geom.Box) (top, bottom int) {
	top, bottom = Span(box.Min.Y, box.Max.Y, dst.Height)
	return max(top, dst.Top), min(bottom, dst.Bottom)
}

// Span returns which of n rows or columns the range from low to high touches.
func Span(low, high float64, n int) (from, to int) {
	return int(min(max(low, 0), float64(n))), int(math.Ceil(min(max(high, 0), float64(n))))
}

// A Band paints some rows of an image, and keeps its memory from path to path.
type Band struct {
	dst      pixel.Canvas
	from, to int
	edges    []edge
	starts   []int // for each row of the band, 1 + the last edge that starts there
	pieces   []piece
	whole    func(x, y int) bool // as in FillPart, or nil
	coverage
}

// NewBand returns a band that has the rows from one up to another.
func NewBand(dst pixel.Canvas, from, to int) *Band {
	return &Band{dst: dst, from: from, to: to, starts: make([]int, to-from)}
}

// An edge is a side of a polygon.
type edge struct {
	top, bottom geom.Point
	slope       float64 // x for each y
	winding     int32   // what crossing it from the left adds; 0 if it is level
	next        int     // as in starts, for the edge before it in its row
}

func (e *edge) xAt(y float64) float64 { return e.top.X + float64((y-e.top.Y)*e.slope) }

// A piece is the part of an edge within one row.
type piece struct {
	edge        int
	top, bottom float64
	left, right int32 // its first and last columns
}

// Fill paints the band's part of a path.
func (b *Band) Fill(path *geom.Path, ink Ink) {
	b.edges, b.pieces = b.edges[:0], b.pieces[:0]
	first, start := b.to, 0
	for _, end := range path.Ends {
		polygon := geom.Clip(path.Points[start:end], true, Canvas(b.dst.Width, b.dst.Height))
		before := len(polygon) - 1
		for i, p := range polygon {
			first, before = min(first, b.addEdge(polygon[before], p)), i
		}
		start = end
	}
	for y, waiting := first, len(b.edges); y < b.to && waiting+len(b.pieces) > 0; y++ {
		for e := b.starts[y-b.from]; e != 0; e = b.edges[e-1].next {
			b.pieces = append(b.pieces, piece{edge: e - 1})
			waiting--
		}
		b.starts[y-b.from] = 0
		b.cutPieces(float64(y))
		b.paintRow(b.dst.Row(y), float64(y), ink)
	}
}

// addEdge returns the row in which the band first meets the edge, or b.to.
func (b *Band) addEdge(p, q geom.Point) int {
	winding := int32(1)
	if p.Y > q.Y {
		p, q, winding = q, p, -1
	}
	if q.Y <= float64(b.from) || p.Y >= float64(b.to) {
		return b.to
	}
	row := max(int(p.Y), b.from)
	e := edge{top: p, bottom: q, next: b.starts[row-b.from]}
	if q.Y-p.Y > 1e-200 { // so that the slope is finite
		e.slope, e.winding = (q.X-p.X)/(q.Y-p.Y), winding
	}
	b.edges = append(b.edges, e)
	b.starts[row-b.from] = len(b.edges)
	return row
}

// cutPieces moves the pieces to row y, drops those that have ended, and
// sorts the rest from the left.
func (b *Band) cutPieces(y float64) {
	kept, last := b.pieces[:0], b.dst.Width-1
	for _, p := range b.pieces {
		e := &b.edges[p.edge]
		if e.bottom.Y <= y {
			continue
		}
		from, to := e.top, e.bottom
		if from.Y < y {
			from = geom.Point{X: e.xAt(y), Y: y}
		}
		if to.Y > y+1 {
			to = geom.Point{X: e.xAt(y + 1), Y: y + 1}
		}
		x0, x1 := int32(min(int(from.X), last)), int32(min(int(to.X), last))
		kept = append(kept, piece{p.edge, from.Y, to.Y, min(x0, x1), max(x0, x1)})
	}
	b.pieces = kept
	// With ties broken, the order cannot depend on where the band began.
	slices.SortFunc(kept, func(p, q piece) int {
		if p.left != q.left {
			return int(p.left - q.left)
		}
		return p.edge - q.edge
	})
}

// paintRow takes the pieces in clusters that share pixels. No edge passes
// between two clusters, so the winding there is one number.
func (b *Band) paintRow(row []int32, y float64, ink Ink) {
	var winding, x int32
	for rest := b.pieces; len(rest) > 0; {
		left, right, n := rest[0].left, rest[0].right, 1
		for ; n < len(rest) && rest[n].left <= right; n++ {
			right = max(right, rest[n].right)
		}
		if winding != 0 {
			ink.run(row[x:left])
		}
		x = right + 1
		winding = b.measure(b.edges, rest[:n], y, winding, int(left), int(x-left))
		if b.whole != nil {
			b.doubleWithinWhole(int(left), int(x), int(y))
		}
		ink.shade(row[left:x], b.steps)
		rest = rest[n:]
	}
	if winding != 0 {
		ink.run(row[x:])
	}
}

// doubleWithinWhole rewrites the steps of the pixels from left up to right.
func (b *Band) doubleWithinWhole(left, right, y int) {
	var measured, before float64
	for i, step := range b.steps[:right-left] {
		measured += step
		shown := measured
		if b.whole(left+i, y) {
			shown = min(measured+measured, 1)
		}
		b.steps[i], before = shown-before, shown
	}
}
