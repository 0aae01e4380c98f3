package loops

import "github.com/imagen2go/imagen2go/rt/internal/fault"

// A band of columns must be wide for its rows to be worth fetching.
const columnBandsPerCore = 4

// Columns is Parallel for a loop over columns, which would take each pixel
// from another row and miss the cache every time. The compiler turns the nest
// inside out, so that body goes through a band row by row. The counter must go
// up by 1.
func (r Range) Columns(body func(*Band)) {
	if n, ok := r.count(); ok && !r.ordered && n > 0 {
		r.schedule(n, columnBandsPerCore, func(b *Band) { r.runColumns(b, body) })
		return
	}
	// A band of one column runs in the script's own order.
	for x := r.from; x < r.limit || r.inclusive && x == r.limit; x++ {
		runBand(Range{from: x, step: 1, inclusive: r.inclusive}.band(0, 1), body)
	}
}

// runColumns reports the fault that comes first in the script's order. Columns
// to the left of a fault have rows left, and any fault in those comes before it.
func (r Range) runColumns(b *Band, body func(*Band)) {
	var first *fault.Error
	for {
		b.x = b.from
		caught := fault.Catch(func() { body(b) })
		if caught == nil {
			break
		}
		if first = caught; b.x == b.from {
			break
		}
		b.limit, b.resumed = b.x, true
		if r.inclusive {
			b.limit--
		}
	}
	if first != nil {
		panic(first)
	}
}

// Top returns the row at which a band of columns starts, given the loop's first.
func (b *Band) Top(first int32) int32 {
	if b.resumed {
		return b.y + 1
	}
	return first
}

// Reach records the place that a band of columns has come to.
func (b *Band) Reach(x, y int32) { b.x, b.y = x, y }
