package jpegdec

import (
	"sync"

	"github.com/imagen2go/imagen2go/rt/internal/parallel"
)

// A pipeline takes rows through stages. Each stage does its rows in order and each
// row has its stages in order, so different stages can work on different rows at once.
//
// No worker owns a stage. Each stays with one for as long as it can, which keeps the
// slowest stage going without a pause, and one worker alone does everything if the
// other cores are busy.
type pipeline struct {
	mu      sync.Mutex
	changed sync.Cond
	next    []int // the row of each stage
	busy    []bool
	depth   int // how many rows may be under way
	end     int
	failure error // that of row end
}

// run does the rows from one up to another. Its error is that of the topmost that fails.
func (p *pipeline) run(from, to, workers int, work func(stage, y int) error) error {
	p.changed.L, p.end, p.failure = &p.mu, to, nil
	fill(p.next, from)
	parallel.Rows(workers, 1<<20, func(int, int) {
		defer p.leave()
		for stage, y := p.take(0); stage >= 0; stage, y = p.take(stage) {
			p.finish(stage, work(stage, y))
		}
	})
	return p.failure
}

// leave lets the other workers go: all is done, or a fault has been raised.
func (p *pipeline) leave() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.end = 0
	p.changed.Broadcast()
}

// take waits for a stage that can go on, and returns -1 if none ever will.
func (p *pipeline) take(preferred int) (stage, y int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for stage = preferred; !p.isReady(stage); {
		if p.done() >= p.end {
			return -1, 0
		}
		if stage = p.firstReady(); stage < 0 {
			p.changed.Wait()
			stage = preferred
		}
	}
	if p.busy[stage] = true; p.firstReady() >= 0 {
		p.changed.Signal()
	}
	return stage, p.next[stage]
}

func (p *pipeline) finish(stage int, err error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.busy[stage] = false; err == nil {
		p.next[stage]++
	} else if p.next[stage] < p.end {
		p.end, p.failure = p.next[stage], err
	}
}

// done returns the first row that has not been through all stages.
func (p *pipeline) done() int { return p.next[len(p.next)-1] }

func (p *pipeline) isReady(stage int) bool {
	limit := p.done() + p.depth
	if stage > 0 {
		limit = p.next[stage-1]
	}
	return !p.busy[stage] && p.next[stage] < min(limit, p.end)
}

func (p *pipeline) firstReady() int {
	for stage := range p.next {
		if p.isReady(stage) {
			return stage
		}
	}
	return -1
}
