package parallel

import "sync"

// A Pool lends each band some memory, which the bands of later strips get again.
// Unlike a sync.Pool, it lets go of it all as soon as it is dropped.
type Pool[T any] struct {
	New func() T

	mu    sync.Mutex
	spare []T
}

// Get returns a value that nothing else is using.
func (p *Pool[T]) Get() T {
	p.mu.Lock()
	defer p.mu.Unlock()
	last := len(p.spare) - 1
	if last < 0 {
		return p.New()
	}
	value := p.spare[last]
	p.spare = p.spare[:last]
	return value
}

// Put gives a value back.
func (p *Pool[T]) Put(value T) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.spare = append(p.spare, value)
}
