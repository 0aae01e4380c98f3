// Package parallel spreads work on the rows of an image over all cores.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

const (
	// Below this many pixels, waking a thread costs more than it saves.
	minBandPixels = 32 << 10
	// Several bands for each core keep all cores busy when rows differ in cost.
	bandsPerCore = 8
)

// Rows calls work on bands of rows that together cover 0 to n-1 once. The cost
// of a row is roughly the number of pixels that it touches.
//
// If work panics, Rows panics with the fault of the topmost band that failed,
// which is the one that a loop from the top would have met.
func Rows(n, cost int, work func(from, to int)) {
	cores := runtime.GOMAXPROCS(0)
	bands := min(int64(n), int64(cores*bandsPerCore), int64(n)*int64(cost)/minBandPixels)
	if cores > 1 && bands > 1 {
		run(min(cores, int(bands)), int(bands), func(band int64) {
			work(int(band*int64(n)/bands), int((band+1)*int64(n)/bands))
		})
	} else if n > 0 {
		work(0, n)
	}
}

// run hands out bands in order, and no more of them after a fault.
func run(workers, bands int, work func(band int64)) {
	var (
		next   atomic.Int64
		group  sync.WaitGroup
		faults = make([]*fault.Error, bands)
	)
	worker := func() {
		for band := next.Add(1) - 1; band < int64(bands); band = next.Add(1) - 1 {
			if faults[band] = fault.Catch(func() { work(band) }); faults[band] != nil {
				next.Store(int64(bands))
			}
		}
	}
	for range workers - 1 {
		group.Go(worker)
	}
	worker()
	group.Wait()
	for _, caught := range faults {
		if caught != nil {
			panic(caught)
		}
	}
}
