package job

import (
	"os"
	"runtime"
	"runtime/debug"
	"sync"
	"unsafe"
)

// A short program spends more time on page faults and on its first garbage collection
// than on pixels: half of a thumbnail's time, in some virtual machines.

const (
	hugePage = 2 << 20
	// Go maps its heap in aligned chunks of this size.
	heapChunk = 4 << 20
	// Go would first collect at 4 MiB.
	firstCollection = 32 << 20
	// The least allocations that are worth a system call.
	leastOwned, leastShared = 32 << 10, 2 * hugePage
)

var (
	ownsHeap           bool
	delayed, collapsed sync.Once
)

// OwnHeap says that the process is there for one script, so its heap may be tuned
// for pictures once the script has one. It comes before any job.
func OwnHeap() { ownsHeap = true }

// prepare asks for huge pages under new memory. In a heap of our own, it asks for
// them around it too, where the next allocations will go.
func prepare(memory *byte, size uintptr) {
	start := uintptr(unsafe.Pointer(memory))
	switch {
	case ownsHeap && size >= leastOwned:
		first := start &^ (hugePage - 1)
		preferHuge(first, (start+size+heapChunk-1)&^(heapChunk-1))
		collapsed.Do(func() { makeHuge(first, first+hugePage) }) // the program's start has touched it
	case size >= leastShared:
		preferHuge(start, start+size)
	}
}

// delayCollection sets a limit, and not a higher GOGC, because the sweep that ends the
// delay is paced by the next goal.
func delayCollection() {
	var stats debug.GCStats // runtime.ReadMemStats would cost a page fault for each size of object
	if debug.ReadGCStats(&stats); stats.NumGC > 0 || os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	limit, percent := debug.SetMemoryLimit(firstCollection), debug.SetGCPercent(-1)
	runtime.AddCleanup(new(*byte), func(percent int) {
		debug.SetGCPercent(percent)
		debug.SetMemoryLimit(limit)
	}, percent)
}
