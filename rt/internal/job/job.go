// Package job ties the work on pixels to the run that asked for it, which may be
// cancelled, and may have a budget of memory.
package job

import (
	"sync"
	"unsafe"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// A Host is one run of a script. Its methods may raise a fault.
type Host interface {
	Check()                        // that the run is still wanted
	Admit(bytes int64)             // an allocation that is about to be made
	Hold(start *byte, bytes int64) // one that has been, until it is collected
}

// A Job is one evaluation of a picture. A nil Job has no host, and no work in the background.
type Job struct {
	host       Host
	background sync.WaitGroup

	mu       sync.Mutex
	deferred []func()
}

// Run calls work, and returns once all that it has started has ended. The host may be nil.
func Run(host Host, work func(*Job)) {
	j := &Job{host: host}
	defer j.end()
	work(j)
}

// Part is Run for a piece of j's work, so that a long job does not hold what each piece leaves.
func (j *Job) Part(work func(*Job)) {
	if j == nil {
		work(nil)
		return
	}
	Run(j.host, work)
}

func (j *Job) end() {
	j.background.Wait()
	for _, release := range j.deferred {
		release()
	}
}

// Defer has something done when the job ends, which for a nil one is at once.
func (j *Job) Defer(release func()) {
	if j == nil {
		release()
		return
	}
	j.mu.Lock()
	defer j.mu.Unlock()
	j.deferred = append(j.deferred, release)
}

// Check raises a fault if the run has been cancelled. Whatever works on rows calls it for each strip.
func (j *Job) Check() {
	if j != nil && j.host != nil {
		j.host.Check()
	}
}

// Start begins work on another core. Its result waits for that to end, and raises its fault.
func (j *Job) Start(work func()) (wait func()) {
	if j == nil {
		return work
	}
	done := make(chan *fault.Error, 1)
	j.background.Go(func() { done <- fault.Catch(work) })
	return func() {
		if caught := <-done; caught != nil {
			panic(caught)
		}
	}
}

// Make returns n zero values, and counts them against the host's budget. Use it
// for whatever grows with a picture or its file. It touches no page, which leaves
// the faults to the cores that fill the slice.
func Make[T any](j *Job, n int) []T {
	var one T
	size, hosted := n*int(unsafe.Sizeof(one)), j != nil && j.host != nil && n > 0
	if hosted {
		j.host.Admit(int64(size))
	}
	if ownsHeap && size >= leastOwned {
		delayed.Do(delayCollection)
	}
	s := make([]T, n)
	start := (*byte)(unsafe.Pointer(unsafe.SliceData(s)))
	if hosted {
		j.host.Hold(start, int64(size))
	}
	prepare(start, uintptr(size))
	return s
}

// NewGrid returns a black grid, from Make.
func (j *Job) NewGrid(width, height int) pixel.Grid {
	return pixel.Grid{Width: width, Height: height, Pix: Make[int32](j, width*height)}
}
