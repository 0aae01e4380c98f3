package job

import "sync"

// Once returns a function that remembers what find returns. The first job to ask does the
// work. If that one faults, as it does when its run is cancelled, the next tries again.
func Once[T any](find func(*Job) T) func(*Job) T {
	var mu sync.Mutex
	var found T
	return func(j *Job) T {
		mu.Lock()
		defer mu.Unlock()
		if find != nil {
			found = find(j)
			find = nil
		}
		return found
	}
}
