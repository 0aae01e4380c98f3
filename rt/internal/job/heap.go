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
	// Go first collects at the smallest goal, and we at so many times that.
	smallestGoal, firstCollection = 4 << 20, 6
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

func delayCollection() {
	var heap runtime.MemStats
	// A collection that is already under way would not end the delay.
	if runtime.ReadMemStats(&heap); heap.HeapAlloc < heap.NextGC/2 && heap.NextGC <= smallestGoal && os.Getenv("GOGC") == "" {
		usual := debug.SetGCPercent(100 * firstCollection)
		runtime.AddCleanup(new(*byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
	}
}
