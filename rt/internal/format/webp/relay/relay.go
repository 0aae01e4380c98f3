// Package relay lets the serial stages of a decoder run ahead of the rest of it,
// and beside each other.
package relay

import "github.com/imagen2go/imagen2go/rt/internal/job"

// A Stage works on the nth batch. It gets them in order, and one at a time.
type Stage func(n int) error

// A Relay passes numbered batches through some stages. Each batch has a goroutine
// that ends by itself, so a Relay can be dropped at any point.
type Relay struct {
	job            *job.Job
	stages         []Stage
	total, started int
	ahead          int
	running        []func() error
	last           []*baton // from each stage of the newest batch
}

// A baton tells a stage that it has finished with the batch before.
type baton struct {
	passed chan struct{}
	sound  bool
}

// New returns a relay of so many batches, which works on at most depth at once,
// counting the one that Next has returned.
func New(j *job.Job, total, depth int, stages ...Stage) *Relay {
	return &Relay{job: j, stages: stages, total: total, ahead: depth}
}

// Next gives up the last batch, and waits for another. It must not be called after an error.
func (r *Relay) Next() error {
	r.job.Check()
	for len(r.running) < r.ahead && r.started < r.total {
		r.running = append(r.running, r.start(r.started))
		r.started++
	}
	wait := r.running[0]
	r.running = r.running[1:]
	return wait()
}

func (r *Relay) start(n int) (wait func() error) {
	before, own := r.last, make([]*baton, len(r.stages))
	for i := range own {
		own[i] = &baton{passed: make(chan struct{})}
	}
	r.last = own
	var err error
	done := r.job.Start(func() { err = r.run(n, before, own) })
	return func() error {
		done()
		return err
	}
}

// run gives up in silence if an earlier batch has failed, since Next reports that first.
func (r *Relay) run(n int, before, own []*baton) error {
	defer func() {
		for _, b := range own {
			if !b.sound {
				close(b.passed)
			}
		}
	}()
	for i, stage := range r.stages {
		if before != nil {
			if <-before[i].passed; !before[i].sound {
				return nil
			}
		}
		if err := stage(n); err != nil {
			return err
		}
		own[i].sound = true
		close(own[i].passed)
	}
	return nil
}

// Drain goes through the batches that are left, to find any error.
func (r *Relay) Drain() (err error) {
	for err == nil && (r.started < r.total || len(r.running) > 0) {
		err = r.Next()
	}
	return err
}
