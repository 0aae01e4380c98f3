// Package loops runs a script's loop in bands on all cores. The compiler
// calls it for loops whose iterations it has proved independent.
package loops

import "math"

// The compiler's proofs hold for coordinates that do not wrap around, which
// is certain below this many steps of a counter.
const maxExtent = 1 << 28

// A Range is the values that a loop's counter takes.
type Range struct {
	from, limit int32
	step        int32 // its size; the direction is apart
	down        bool
	inclusive   bool
	ordered     bool // the iterations turned out not to be independent
	counted     int  // how many elements its histograms have
}

// Below is the range of a counter that goes up while it is less than limit.
func Below(from, limit int32) Range { return Range{from: from, limit: limit, step: 1} }

// UpTo is Below with the limit included.
func UpTo(from, limit int32) Range { return Range{from: from, limit: limit, step: 1, inclusive: true} }

// Above is the range of a counter that goes down while it is more than limit.
func Above(from, limit int32) Range { return Range{from: from, limit: limit, step: 1, down: true} }

// DownTo is Above with the limit included.
func DownTo(from, limit int32) Range {
	return Range{from: from, limit: limit, step: 1, down: true, inclusive: true}
}

// By sets the size of the counter's step.
func (r Range) By(step int32) Range {
	r.step = step
	return r
}

// When adds what the independence of the iterations rests on, such as two
// variables holding different images. If it is false, they run in order.
func (r Range) When(independent bool) Range {
	r.ordered = r.ordered || !independent
	return r
}

// extent returns how many values lie in the range, if the step is 1.
func (r Range) extent() int64 {
	extent := int64(r.limit) - int64(r.from)
	if r.down {
		extent = -extent
	}
	if r.inclusive {
		extent++
	}
	return max(extent, 0)
}

// count returns the number of iterations of a range that is not empty. It is
// not ok if the counter does not simply arrive at the limit.
func (r Range) count() (n int64, ok bool) {
	if r.step <= 0 || r.extent() >= maxExtent {
		return 0, false
	}
	n = (r.extent() + int64(r.step) - 1) / int64(r.step)
	return n, math.MinInt32 <= r.at(n) && r.at(n) <= math.MaxInt32
}

// at returns the counter in iteration number i.
func (r Range) at(i int64) int64 {
	if r.down {
		i = -i
	}
	return int64(r.from) + i*int64(r.step)
}

// band returns the iterations from first up to end.
func (r Range) band(first, end int64) *Band {
	if r.inclusive {
		end--
	}
	return &Band{from: int32(r.at(first)), limit: int32(r.at(end))}
}

// A Band is a run of a loop's iterations.
type Band struct {
	from, limit int32
	then        func()
	copies      copies // nil where it counts in the histograms themselves

	// Where a band of columns is, and whether it starts below that row.
	x, y    int32
	resumed bool
	_       [64]byte // keeps two bands' writes off one cache line
}

// From returns the counter's first value in the band.
func (b *Band) From() int32 { return b.from }

// Limit returns what the counter is compared with, by the loop's own operator.
func (b *Band) Limit() int32 { return b.limit }

// Then sets what passes the band's results to the variables outside the loop.
// These functions run one at a time, in the order of their bands.
func (b *Band) Then(merge func()) { b.then = merge }

func (b *Band) finish() {
	if b.then != nil {
		b.then()
	}
}
