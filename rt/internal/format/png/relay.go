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
	ready   chan piece
	held    piece  // by the consumer
	wait    func() // for the latest producer

	mutex   sync.Mutex
	free    []*[]byte // a stack, so that a producer that is seldom ahead touches few
	running bool
}

type piece struct {
	buffer *[]byte
	data   []byte
	err    error
}

func newRelay(j *job.Job, buffers int, produce func(buffer *[]byte) ([]byte, error)) *relay {
	r := &relay{job: j, produce: produce, ready: make(chan piece, buffers)}
	for range buffers {
		r.free = append(r.free, new([]byte))
	}
	return r
}

// next returns a piece that lasts until the next call, or else an error.
func (r *relay) next() ([]byte, error) {
	if r.held.err != nil {
		return nil, r.held.err
	}
	if r.job.Check(); r.release() {
		if r.wait = r.job.Start(r.run); r.job == nil {
			r.wait()
		}
	}
	var sound bool
	if r.held, sound = <-r.ready; !sound {
		r.wait() // raises the producer's fault
	}
	if len(r.held.data) == 0 {
		return nil, r.held.err
	}
	return r.held.data, nil
}

// release frees the consumer's buffer, and reports whether to start a producer.
func (r *relay) release() (start bool) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.held.buffer != nil {
		r.free = append(r.free, r.held.buffer)
	}
	start = !r.running && 2*len(r.free) >= cap(r.ready)
	r.running = r.running || start
	return start
}

// claim returns a free buffer, or nil if the producer is to end.
func (r *relay) claim() (buffer *[]byte) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.running = len(r.free) > 0; r.running {
		buffer, r.free = r.free[len(r.free)-1], r.free[:len(r.free)-1]
	}
	return buffer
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
		if r.ready <- (piece{buffer, data, err}); err != nil {
			break // and count as running, so that no other starts
		}
	}
	faulted = false
}
