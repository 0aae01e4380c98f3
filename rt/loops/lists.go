package loops

import (
	"runtime"
	"time"
)

// Differ reports whether two lists have no element in common.
func Differ[E any](a, b []E) bool { return len(a) == 0 || len(b) == 0 || &a[0] != &b[0] }

// Counting declares a histogram: a list that the loop only adds to.
func (r Range) Counting(histogram []int32) Range {
	r.counted += len(histogram)
	return r
}

const (
	maxCopied      = 1 << 24             // elements, over all cores
	costPerElement = 2 * time.Nanosecond // to clear it, and to add it up
)

// cores returns how many the loop may use, which is fewer if its histograms are huge.
func (r Range) cores() int {
	return min(runtime.GOMAXPROCS(0), 1+maxCopied/max(r.counted, 1))
}

// costOfCopies is what spreading the loop costs because of its histograms.
func (r Range) costOfCopies(cores int64) time.Duration {
	if splitAll {
		return 0
	}
	return time.Duration(int64(r.counted)*(cores-1)) * costPerElement
}

// Copies are what one goroutine counts in, by the first element of each histogram.
type copies map[*int32]struct{ histogram, counts []int32 }

// newCopies leaves the histograms themselves to the first goroutine.
func newCopies(workers int) []copies {
	all := make([]copies, workers)
	for i := 1; i < workers; i++ {
		all[i] = copies{}
	}
	return all
}

// Counts returns the list that the band adds to in place of a histogram. It has
// the same length, so that a wrong index faults alike.
func (b *Band) Counts(histogram []int32) []int32 {
	if b.copies == nil || len(histogram) == 0 {
		return histogram
	}
	own, ok := b.copies[&histogram[0]]
	if !ok {
		const padding = 32 // keeps two short copies off one cache line
		own.histogram, own.counts = histogram, make([]int32, len(histogram), len(histogram)+padding)
		b.copies[&histogram[0]] = own
	}
	return own.counts
}

func (c copies) addUp() {
	for _, own := range c {
		for i, n := range own.counts {
			own.histogram[i] += n
		}
	}
}
