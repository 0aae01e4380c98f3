package rt

import (
	"runtime"
	"sync"
	"unsafe"
	"weak"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/job"
)

// MemoryLimit ends a served script that holds more than so many bytes.
func MemoryLimit(bytes int64) Option {
	return func(h *host) { h.budget = &budget{limit: bytes, held: map[weak.Pointer[byte]]int64{}} }
}

// A budget counts the memory that one run holds. Go cannot say which request an
// allocation belongs to, so served code reports each large value that it makes.
// The pointers are weak: when the count passes the limit, a collection shows
// which values the script has let go of, and only the rest are held against it.
type budget struct {
	mu    sync.Mutex
	limit int64
	used  int64
	held  map[weak.Pointer[byte]]int64
}

const (
	smallString  = 128 // not worth counting; what holds many of them is
	elementBytes = 64  // of an array, with the map's share
	recipeBytes  = 1024
	entryBytes   = 64 // of the count itself
)

type image interface{ JoinRun(job.Host) }

// Hold counts an image, a canvas or an array against the run's memory.
func Hold[T any](env *Env, value *T) *T {
	if value == nil {
		return value
	}
	if img, ok := any(value).(image); ok {
		img.JoinRun(env.Host()) // it counts its pixels itself, if it ever has any
	}
	if env.host.budget == nil {
		return value
	}
	var bytes int64
	switch v := any(value).(type) {
	case image:
		bytes = recipeBytes
	case interface {
		Width() int32
		Height() int32
	}:
		bytes = 4 * int64(v.Width()) * int64(v.Height())
	case array:
		bytes = elementBytes * int64(v.length())
	}
	env.host.budget.hold((*byte)(unsafe.Pointer(value)), bytes)
	return value
}

// HoldString is Hold for a string.
func (env *Env) HoldString(s string) string {
	if env.host.budget != nil && len(s) > smallString {
		start, size := allocationOf(s)
		env.host.budget.hold(start, int64(size))
	}
	return s
}

// Spend counts memory that stays in use until the run ends.
func (env *Env) Spend(bytes int64) {
	if env.host.budget != nil {
		env.host.budget.hold(nil, bytes)
	}
}

// admit makes sure that there is room for so many bytes more.
func (b *budget) admit(bytes int64) {
	b.hold(nil, bytes)
	b.mu.Lock()
	defer b.mu.Unlock()
	b.used -= bytes
}

func (b *budget) hold(value *byte, bytes int64) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if value != nil {
		key := weak.Make(value)
		bytes = max(bytes+entryBytes-b.held[key], 0)
		b.held[key] += bytes
	}
	if b.used += bytes; b.used <= b.limit {
		return
	}
	runeIndexes.forget()
	runtime.GC()
	for key, size := range b.held {
		if key.Value() == nil {
			b.used -= size
			delete(b.held, key)
		}
	}
	runtime.KeepAlive(value)
	// Without some room to spare, every new value would cost a collection.
	if b.used > b.limit-b.limit/8 {
		fault.Raise("the script needs more than the limit of %d MiB of memory", b.limit>>20)
	}
}
