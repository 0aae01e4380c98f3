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
	// The first collection comes at this many times Go's usual 4 MiB.
	firstCollection = 6
)

var (
	ownsHeap bool
	tuned    sync.Once
)

// OwnHeap says that the process is there for one script, so its heap may be tuned
// for pictures once the script has one. It comes before any job.
func OwnHeap() { ownsHeap = true }

// prepare asks for huge pages under new memory. In a heap of our own, it asks for
// them around it too, where the next allocations will go.
func prepare(memory *byte, size uintptr) {
	const leastOwned, leastShared = 32 << 10, 2 * hugePage
	start := uintptr(unsafe.Pointer(memory))
	switch {
	case ownsHeap && size >= leastOwned:
		first := start &^ (hugePage - 1)
		preferHuge(first, (start+size+heapChunk-1)&^(heapChunk-1))
		tuned.Do(func() {
			makeHuge(first, first+hugePage) // which the program's start has already touched
			delayCollection()
		})
	case size >= leastShared:
		preferHuge(start, start+size)
	}
}

func delayCollection() {
	if os.Getenv("GOGC") == "" {
		usual := debug.SetGCPercent(100 * firstCollection)
		runtime.AddCleanup(new(*byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
	}
}
