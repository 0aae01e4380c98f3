package text

import "sync"

// A cache keeps what was used lately, within about twice its budget.
// Goroutines may share one.
type cache[K comparable, V any] struct {
	budget int

	mu            sync.Mutex
	recent, older map[K]cached[V]
	spent         int // on recent
}

type cached[V any] struct {
	value V
	cost  int
}

func (c *cache[K, V]) get(key K) (V, bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	entry, ok := c.recent[key]
	if !ok {
		if entry, ok = c.older[key]; ok {
			c.add(key, entry)
		}
	}
	return entry.value, ok
}

func (c *cache[K, V]) put(key K, value V, cost int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.add(key, cached[V]{value, cost})
}

func (c *cache[K, V]) add(key K, entry cached[V]) {
	if c.recent == nil || c.spent+entry.cost > c.budget {
		c.older, c.recent, c.spent = c.recent, map[K]cached[V]{}, 0
	}
	c.recent[key] = entry
	c.spent += entry.cost
}
