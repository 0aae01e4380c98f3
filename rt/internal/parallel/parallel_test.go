package parallel

import (
	"runtime"
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

func TestRowsAreCoveredOnce(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	for n := range 100 {
		visits := make([]int, n)
		Rows(n, 20_000, func(from, to int) {
			for y := from; y < to; y++ {
				visits[y]++
			}
		})
		if !slices.Equal(visits, slices.Repeat([]int{1}, n)) {
			t.Fatalf("visits to %d rows: %v", n, visits)
		}
	}
}

func TestSmallJobIsOneBand(t *testing.T) {
	Rows(100, 100, func(from, to int) {
		if from != 0 || to != 100 {
			t.Errorf("got the band %d to %d", from, to)
		}
	})
}

func TestTopmostFaultReachesCaller(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	laterFailed := make(chan struct{})
	caught := fault.Catch(func() {
		Rows(4, minBandPixels, func(from, _ int) {
			switch from {
			case 1:
				<-laterFailed
				fault.Raise("row 1")
			case 2:
				defer close(laterFailed)
				fault.Raise("row 2")
			}
		})
	})
	if caught == nil || caught.Error() != "row 1" {
		t.Errorf("caught %v, want row 1", caught)
	}
}
