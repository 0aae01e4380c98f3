package loops

import (
	"math"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

// forceBands makes even the smallest loop run in bands on several threads.
func forceBands(t *testing.T) {
	oldPatience, oldFew, oldCores := patience, fewIterations, runtime.GOMAXPROCS(4)
	patience, fewIterations = 0, 1
	t.Cleanup(func() {
		patience, fewIterations = oldPatience, oldFew
		runtime.GOMAXPROCS(oldCores)
	})
}

// values runs a loop as generated code would, giving up after 50 iterations.
func values(r Range, from, limit int32) (seen []int32) {
	goesOn := func(i int32) bool { return r.inclusive && i == limit || i != limit && (i > limit) == r.down }
	for i := from; goesOn(i) && len(seen) < 50; i += map[bool]int32{false: r.step, true: -r.step}[r.down] {
		seen = append(seen, i)
	}
	return seen
}

func TestBandsCoverTheRangeInOrder(t *testing.T) {
	forceBands(t)
	for _, kind := range []func(from, limit int32) Range{Below, UpTo, Above, DownTo} {
		for _, base := range []int32{-10, math.MaxInt32 - 20, math.MinInt32} {
			for i := range int32(21 * 21 * 5) {
				r := kind(base+i%21, base+i/21%21).By(i/21/21 - 1)
				var got []int32
				r.Parallel(func(b *Band) {
					part := values(r, b.From(), b.Limit())
					b.Then(func() { got = append(got, part...) })
				})
				if want := values(r, r.from, r.limit); !slices.Equal(got, want) {
					t.Fatalf("%+v: got %v, want %v", r, got, want)
				}
			}
		}
	}
}

func TestAFailedConditionGivesOneBand(t *testing.T) {
	forceBands(t)
	for independent, many := range map[bool]bool{true: true, false: false} {
		var bands atomic.Int32
		Below(0, 100).When(independent).When(true).Parallel(func(*Band) { bands.Add(1) })
		if (bands.Load() > 1) != many {
			t.Errorf("independent is %v, and there were %d bands", independent, bands.Load())
		}
	}
}

func TestAFaultDoesNotWaitForLaterBands(t *testing.T) {
	forceBands(t)
	started, never := make(chan bool, 4), make(chan bool)
	defer close(never)
	caught := fault.Catch(func() {
		Below(0, 4).Parallel(func(b *Band) {
			if b.From() > 0 {
				started <- true
				<-never
				return
			}
			<-started
			fault.Raise("the first")
		})
	})
	if caught == nil || caught.Error() != "the first" {
		t.Errorf("got %v", caught)
	}
}

func TestColumnsReportTheFirstFaultInColumnOrder(t *testing.T) {
	forceBands(t)
	caught := fault.Catch(func() {
		Below(0, 1000).Columns(func(b *Band) {
			for y := b.Top(0); y < 50; y++ {
				for x := b.From(); x < b.Limit(); x++ {
					if b.Reach(x, y); x >= 3 && x+y >= 45 {
						fault.Raise("at %d, %d", x, y)
					}
				}
			}
		})
	})
	if caught == nil || !strings.HasSuffix(caught.Error(), "at 3, 42") {
		t.Errorf("got %v, want the fault at 3, 42", caught)
	}
}

func TestHistogramsAreAddedUp(t *testing.T) {
	forceBands(t)
	histogram := []int32{5, 0, 0}
	Below(0, 3000).Counting(histogram).Parallel(func(b *Band) {
		counts, alias := b.Counts(histogram), b.Counts(histogram)
		for i := b.From(); i < b.Limit(); i++ {
			counts[i%3]++
			alias[2]--
			runtime.Gosched() // so that every goroutine gets a band
		}
	})
	if want := []int32{1005, 1000, -2000}; !slices.Equal(histogram, want) {
		t.Errorf("got %v, want %v", histogram, want)
	}
}

func TestLongHistogramsAreCopiedSparingly(t *testing.T) {
	forceBands(t)
	for counted, want := range map[int]int{0: 4, 256: 4, maxCopied: 2, maxCopied + 1: 1} {
		if got := (Range{counted: counted}).cores(); got != want {
			t.Errorf("%d elements get %d cores, want %d", counted, got, want)
		}
	}
	cost := Range{counted: maxCopied}.costOfCopies(2)
	if worthSpreading(time.Millisecond, cost, 50, 100) || !worthSpreading(10*time.Millisecond, cost, 2, 100) {
		t.Errorf("copies that cost %v should deter a loop of 2 ms, and not one of 500 ms", cost)
	}
}
