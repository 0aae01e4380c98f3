package png

import (
	"sync"

	"github.com/imagen2go/imagen2go/rt/internal/job"
)

// A relay makes the pieces of a stream on another core, some way ahead of their use.
// Its consumer may stop at any point, so the producer never waits for a buffer:
// it ends when there is none, and is started again when half of them are free.
type relay struct {
	job     *job.Job
	produce func(buffer *[]byte) ([]byte, error) // the first error ends the stream
	buffers [][]byte
	ready   chan piece
	wait    func() // for the latest producer
	err     error

	mutex       sync.Mutex
	begun, used int // pieces
	running     bool
}

type piece struct {
	data []byte
	err  error
}

func newRelay(j *job.Job, buffers int, produce func(buffer *[]byte) ([]byte, error)) *relay {
	return &relay{job: j, produce: produce, buffers: make([][]byte, buffers), ready: make(chan piece, buffers), used: -1}
}

// next returns a piece that lasts until the next call, or else an error.
func (r *relay) next() ([]byte, error) {
	if r.err != nil {
		return nil, r.err
	}
	if r.job.Check(); r.release() {
		if r.wait = r.job.Start(r.run); r.job == nil {
			r.wait()
		}
	}
	p, ok := <-r.ready
	if !ok {
		r.wait() // raises the producer's fault
	}
	if r.err = p.err; len(p.data) > 0 {
		return p.data, nil
	}
	return nil, r.err
}

// release frees the consumer's buffer, and reports whether to start a producer.
func (r *relay) release() (start bool) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.used++
	start = !r.running && r.begun-r.used <= len(r.buffers)/2
	r.running = r.running || start
	return start
}

// claim returns a free buffer, or nil if the producer is to end.
func (r *relay) claim() *[]byte {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.running = r.begun-r.used < len(r.buffers); !r.running {
		return nil
	}
	r.begun++
	return &r.buffers[(r.begun-1)%len(r.buffers)]
}

func (r *relay) run() {
	faulted := true
	defer func() {
		if faulted {
			close(r.ready)
		}
	}()
	for buffer := r.claim(); buffer != nil; buffer = r.claim() {
		data, err := r.produce(buffer)
		if r.ready <- (piece{data, err}); err != nil {
			break // and count as running, so that no other starts
		}
	}
	faulted = false
}
