package jpegdec

import (
	"runtime"
	"slices"
)

const (
	// Below this many blocks, waking a thread costs more than it saves.
	minShared = 4096
	// The slowest scan of a progression is about a third of the work, so more would wait.
	maxWorkers = 4
)

// A consumer is given the wanted coefficients of a row of MCUs, and clears them.
// Rows come in any order, and several at once.
type consumer func(y int, coefficients []int16)

// A decoder makes the coefficients of rows of MCUs.
type decoder interface {
	// read goes from one row up to another. Rows that have been read or passed cannot come again.
	read(from, to int, use consumer) error
}

// newDecoder also returns the number of rows that the decoder is best given a multiple of.
func (f *File) newDecoder(src *source, p *plan, l *layout) (d decoder, batch int) {
	scans := p.needed(src, l.channels)
	all := &allScans{source: src, layout: l, progressive: f.progressive, scans: scans}
	for _, s := range scans {
		if f.progressive {
			all.readers = append(all.readers, newProgression(src, s, l).readRow)
			continue
		}
		q := newSequence(src, s, l)
		if period := restartPeriod(s, l); period > 0 && len(scans) == 1 {
			return newIntervals(q, period), 2 * period
		}
		all.readers = append(all.readers, q.readRow)
	}
	return all, 1
}

// allScans reads every scan of a file side by side, so it never holds more than a
// few rows. Each scan is a stage of a pipeline, and the consumer is the last.
type allScans struct {
	*source
	*layout
	progressive bool
	scans       []*scan
	readers     []func(dst row, y int) error
	next        int // row
	ring        []row
	pipeline    pipeline
}

func (d *allScans) read(from, to int, use consumer) error {
	start := from
	for d.progressive && start > d.next && !d.allRestartAt(start) {
		start--
	}
	d.next = to
	workers, depth := min(runtime.GOMAXPROCS(0), len(d.readers)+1, maxWorkers), 1
	if to-start == 1 || (to-start)*d.blocks < minShared {
		workers = 1
	} else if workers > 1 {
		depth = min(workers+2, to-start)
	}
	for len(d.ring) < depth {
		d.ring = append(d.ring, d.newRow(d.job, d.progressive))
	}
	if d.pipeline.depth = depth; d.pipeline.next == nil {
		d.pipeline.next, d.pipeline.busy = make([]int, len(d.readers)+1), make([]bool, len(d.readers)+1)
	}
	return d.pipeline.run(start, to, workers, func(stage, y int) error {
		r := d.ring[y%depth]
		if y < from {
			r.coefficients = nil
		}
		if stage < len(d.readers) {
			return d.readers[stage](r, y)
		}
		d.job.Check()
		if clear(r.nonzero); y >= from {
			use(y, r.coefficients)
		}
		return nil
	})
}

func (d *allScans) allRestartAt(y int) bool {
	return !slices.ContainsFunc(d.scans, func(s *scan) bool { return y*s.high*s.across%s.interval != 0 })
}
