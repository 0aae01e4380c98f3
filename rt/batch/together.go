package batch

import (
	"errors"
	"runtime"
	"sync"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

const (
	// How far iterations may run ahead of a slow one, for each core.
	aheadPerCore = 4
	// An iteration that has held back this many bytes waits for its turn.
	maxHeld = 8 << 20
	// What holding back an effect costs, besides its data.
	effectSize = 64
)

var errStopped = errors.New("an earlier iteration has ended the loop")

// A turn holds back an iteration's effects until those before it have finished.
type turn struct {
	ready   <-chan struct{} // closed when they have
	stopped <-chan struct{} // closed if one of them has ended the loop
	taken   bool
	effects []func()
	held    int
}

// inOrder runs an effect on the world, now or when the iteration's turn comes.
// The size is that of the data which it holds.
func (b *Batch) inOrder(size int, effect func()) {
	t := b.turn
	if t == nil {
		effect()
		return
	}
	t.effects = append(t.effects, effect)
	if t.held += effectSize + size; t.held > maxHeld || isClosed(t.ready) {
		t.take()
	}
}

// take waits for the turn, and runs the effects that were held back.
func (t *turn) take() {
	select {
	case <-t.ready:
	case <-t.stopped:
		check(errStopped)
	}
	effects := t.effects
	t.taken, t.effects, t.held = true, nil, 0
	for _, effect := range effects {
		effect()
	}
}

func isClosed(c <-chan struct{}) bool {
	select {
	case <-c:
		return true
	default:
		return false
	}
}

// workers run iterations side by side.
type workers struct {
	*loop
	cores    chan struct{} // has a token for each iteration that is computing
	inFlight chan struct{} // and for each that has not had its turn
	stopped  chan struct{}
	fault    *fault.Error // what stopped them, unless that was a break
}

// runTogether runs iterations from to to-1, and reports whether the loop goes on.
func (l *loop) runTogether(from, to int) bool {
	n := runtime.GOMAXPROCS(0)
	w := &workers{loop: l, cores: make(chan struct{}, n), inFlight: make(chan struct{}, n*aheadPerCore), stopped: make(chan struct{})}
	l.batch.job.together = true
	var running sync.WaitGroup
	previous := make(chan struct{})
	close(previous)
	for i := from; i < to && w.acquire(w.inFlight) && w.acquire(w.cores) && !l.stopping(); i++ {
		t, done := &turn{ready: previous, stopped: w.stopped}, make(chan struct{})
		running.Go(func() {
			if w.run(i, t) {
				close(done)
				<-w.inFlight
			}
		})
		previous = done
	}
	select {
	case <-previous:
	case <-w.stopped:
	}
	if w.fault != nil {
		panic(w.fault)
	}
	running.Wait()
	l.batch.job.together = false
	return !isClosed(w.stopped)
}

func (w *workers) acquire(tokens chan<- struct{}) bool {
	select {
	case tokens <- struct{}{}:
		return true
	case <-w.stopped:
		return false
	}
}

// run runs an iteration, and reports whether the next may have its turn.
// If the loop ends before this one's turn, it is undone.
func (w *workers) run(i int, t *turn) bool {
	j := w.batch.job
	p := j.photos[i]
	before, view := p.state, w.view(p, t)
	caught := w.compute(p, view)
	ended := fault.Catch(func() {
		t.take()
		p.noteUse()
		p.fail(caught)
		j.discard(before.spilled, p.spilled)
		if before.failure == nil {
			w.visited(i)
		}
	})
	switch {
	case !t.taken:
		j.discard(p.spilled, before.spilled)
		p.state = before
	case ended != nil || view.broke:
		w.fault = ended
		close(w.stopped)
	default:
		return true
	}
	return false
}

func (w *workers) compute(p *Photo, view *Batch) *fault.Error {
	p.ahead = view
	defer func() {
		p.ahead = nil
		p.drop()
		<-w.cores
	}()
	if p.failure != nil {
		return nil
	}
	return fault.Catch(func() {
		w.call(p, view)
		if w.mode&Last == 0 {
			p.release()
		}
	})
}
