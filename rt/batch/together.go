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

// A crew runs iterations side by side.
type crew struct {
	*loop
	cores    chan struct{} // has a token for each iteration that is computing
	inFlight chan struct{} // and for each that has not had its turn
	stopped  chan struct{}
	fault    *fault.Error // what stopped it, unless that was a break
}

// runTogether runs iterations from to to-1, and reports whether the loop goes on.
func (l *loop) runTogether(from, to int) bool {
	n := runtime.GOMAXPROCS(0)
	c := &crew{loop: l, cores: make(chan struct{}, n), inFlight: make(chan struct{}, n*aheadPerCore), stopped: make(chan struct{})}
	l.batch.job.together = true
	var running sync.WaitGroup
	previous := make(chan struct{})
	close(previous)
	for i := from; i < to && c.acquire(c.inFlight) && c.acquire(c.cores) && !l.stopping(); i++ {
		t, done := &turn{ready: previous, stopped: c.stopped}, make(chan struct{})
		running.Go(func() {
			if c.run(i, t) {
				close(done)
				<-c.inFlight
			}
		})
		previous = done
	}
	select {
	case <-previous:
	case <-c.stopped:
	}
	if c.fault != nil {
		panic(c.fault)
	}
	running.Wait()
	l.batch.job.together = false
	return !isClosed(c.stopped)
}

func (c *crew) acquire(tokens chan<- struct{}) bool {
	select {
	case tokens <- struct{}{}:
		return true
	case <-c.stopped:
		return false
	}
}

// run runs an iteration, and reports whether the next may have its turn.
// If the loop ends before this one's turn, it is undone.
func (c *crew) run(i int, t *turn) bool {
	j := c.batch.job
	p := j.photos[i]
	before, view := p.state, c.view(p, t)
	caught := c.compute(p, view)
	ended := fault.Catch(func() {
		t.take()
		p.noteUse()
		p.fail(caught)
		j.discard(before.shelf, p.shelf)
		if before.failure == nil {
			c.visited(i)
		}
	})
	switch {
	case !t.taken:
		j.discard(p.shelf, before.shelf)
		p.state = before
	case ended != nil || view.broke:
		c.fault = ended
		close(c.stopped)
	default:
		return true
	}
	return false
}

func (c *crew) compute(p *Photo, view *Batch) *fault.Error {
	p.ahead = view
	defer func() {
		p.ahead = nil
		p.drop()
		<-c.cores
	}()
	if p.failure != nil {
		return nil
	}
	return fault.Catch(func() {
		c.body(view.env(), view)
		if c.mode&Last == 0 {
			p.release()
		}
	})
}
