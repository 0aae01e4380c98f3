package loops

import (
	"os"
	"sync/atomic"
	"time"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

// What an iteration costs cannot be told from the text: one row of a fractal
// may take a thousand times as long as another. So a loop starts on the calling
// thread, and is spread only once it has run long enough to repay waking others.
var patience, fewIterations = func() (time.Duration, int64) {
	if splitAll {
		return 0, 1
	}
	return 100 * time.Microsecond, 7
}()

// splitAll treats the smallest of loops as if it were large, for tests.
var splitAll = os.Getenv("IMAGEN_SPLIT_ALL") == "1"

// Rows that differ in cost need many bands to keep every core busy to the end.
const rowBandsPerCore = 32

// busy is set while one loop has the cores. Loops inside it stay as they are.
var busy atomic.Bool

// Parallel runs the loop, by calling body for bands that cover the range.
func (r Range) Parallel(body func(*Band)) {
	if r.extent() == 0 {
		return
	}
	if n, ok := r.count(); ok && !r.ordered {
		r.schedule(n, rowBandsPerCore, body)
		return
	}
	runBand(&Band{from: r.from, limit: r.limit}, body)
}

func runBand(b *Band, body func(*Band)) {
	body(b)
	b.finish()
}

// worthSpreading says so of a loop that has run for long enough, or that has
// shown its pace and has much longer to go.
func worthSpreading(spent, patience time.Duration, done, n int64) bool {
	return spent >= patience || done > 1 && spent >= patience/10 && int64(spent)*(n-done)/done >= int64(4*patience)
}

func (r Range) schedule(n, bandsPerCore int64, body func(*Band)) {
	if n <= fewIterations || busy.Load() || r.cores() == 1 {
		runBand(r.band(0, n), body)
		return
	}
	cores := int64(r.cores())
	done, size, price := int64(0), int64(1), patience+r.costOfCopies(cores)
	for start := time.Now(); done < n && !worthSpreading(time.Since(start), price, done, n); size = min(2*size, n/8+1) {
		end := min(done+size, n)
		runBand(r.band(done, end), body)
		done = end
	}
	if done == n {
		return
	}
	if !busy.CompareAndSwap(false, true) {
		runBand(r.band(done, n), body)
		return
	}
	defer busy.Store(false)
	bands := make([]*Band, min(n-done, cores*bandsPerCore))
	for i, count := int64(0), int64(len(bands)); i < count; i++ {
		bands[i] = r.band(done+(n-done)*i/count, done+(n-done)*(i+1)/count)
	}
	spread(bands, min(int(cores), len(bands)), body)
}

// spread runs the bands on several goroutines. It reports the fault that a
// plain loop would have met, as soon as the bands before it have ended: a later
// band is one that the plain loop would never have reached, and may never end.
func spread(bands []*Band, workers int, body func(*Band)) {
	outcomes := make([]chan *fault.Error, len(bands))
	for i := range outcomes {
		outcomes[i] = make(chan *fault.Error, 1)
	}
	var next atomic.Int64
	all := newCopies(workers)
	for _, own := range all {
		go func() {
			for i := next.Add(1) - 1; i < int64(len(bands)); i = next.Add(1) - 1 {
				bands[i].copies = own
				caught := fault.Catch(func() { body(bands[i]) })
				if caught != nil {
					next.Store(int64(len(bands)))
				}
				outcomes[i] <- caught
			}
		}()
	}
	for _, outcome := range outcomes {
		if caught := <-outcome; caught != nil {
			panic(caught)
		}
	}
	for _, own := range all {
		own.addUp()
	}
	for _, b := range bands {
		b.finish()
	}
}
