package jpegdec

import (
	"cmp"
	"runtime"
	"sync"

	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// Planes hold several batches, so one must not have more coefficients than this.
const maxBatch = 4 << 20

// restartPeriod returns how many rows hold a restart of a file's only scan, or 0
// if the cores cannot share the scan by its restarts.
func restartPeriod(s *scan, l *layout) int {
	period := pixel.CeilDiv(s.interval, s.across)
	if runtime.GOMAXPROCS(0) == 1 || 2*period > s.down || s.down*l.blocks < minShared || period > 1 && 2*period*l.size > maxBatch {
		return 0
	}
	return period
}

// intervals reads a sequential scan on all cores. Each takes a band of rows, and
// starts from the last restart before it.
type intervals struct {
	first  *sequence
	period int
	finder input
	marks  []mark // of the restart for each period

	mu   sync.Mutex
	idle []lane
}

// A lane is what one core needs.
type lane struct {
	*sequence
	row row
}

func newIntervals(q *sequence, period int) *intervals {
	return &intervals{first: q, period: period, finder: input{source: q.source, mark: q.mark}, idle: []lane{{q, q.layout.newRow(q.job, false)}}}
}

func (d *intervals) read(from, to int, use consumer) error {
	var missing, failure error
	d.marks = d.marks[:0]
	for y := from; y < to; y += d.period {
		if missing = d.finder.restart(d.first.scan, y*d.first.across/d.first.interval); missing != nil {
			break
		}
		d.marks = append(d.marks, d.finder.mark)
	}
	topmost := len(d.marks)
	parallel.Rows(len(d.marks), 64*d.period*d.first.layout.blocks, func(first, end int) {
		l := d.takeLane()
		err := l.read(d.marks[first], from+first*d.period, min(from+end*d.period, to), use)
		d.mu.Lock()
		defer d.mu.Unlock()
		if err == nil {
			d.idle = append(d.idle, l)
		} else if first < topmost {
			failure, topmost = err, first
		}
	})
	return cmp.Or(failure, missing)
}

func (d *intervals) takeLane() lane {
	d.mu.Lock()
	defer d.mu.Unlock()
	last := len(d.idle) - 1
	if last < 0 {
		return lane{d.first.another(), d.first.layout.newRow(d.first.job, false)}
	}
	l := d.idle[last]
	d.idle = d.idle[:last]
	return l
}

func (l lane) read(start mark, from, to int, use consumer) error {
	if l.next != from*l.across {
		l.jump(start)
	}
	for y := from; y < to; y++ {
		l.job.Check()
		if err := l.readRow(l.row, y); err != nil {
			return err
		}
		use(y, l.row.coefficients)
	}
	return nil
}
