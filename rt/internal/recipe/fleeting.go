package recipe

import (
	"slices"
	"sync"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// A picture that has been made is normally kept for as long as its recipe, and a script
// holds the recipes of all the frames of an animation. So a frame is fleeting, and so is
// whatever is made from it: where another recipe would keep its pixels, it puts them in
// a cache that all the frames share, and stays able to make them again.

// A Cache holds the fleeting pictures that were used last. Its zero value is empty.
type Cache struct {
	mu      sync.Mutex
	entries []entry // with the latest last
}

type entry struct {
	of     *Recipe
	pixels pixel.Grid
}

// A cache has room for a few pictures of any size, and for more of them if they are tiny.
const leastCached, mostCached, cachedPixels = 3, 32, 1 << 19

// Fleeting makes a new recipe so.
func (r *Recipe) Fleeting(c *Cache) { r.cache = c }

// IsFleeting reports whether r is a frame, or has yet to be made from one.
func (r *Recipe) IsFleeting() bool { return r.cache != nil }

// cached returns a fleeting recipe's pixels if they are at hand, or are worth making.
func (r *Recipe) cached(j *job.Job, worthMaking bool) pixel.Grid {
	pixels := r.cache.take(r)
	if pixels.Pix == nil && worthMaking {
		pixels = r.plan.make(j, r.Shape, r.Bounds())
	}
	if pixels.Pix != nil {
		r.cache.put(entry{r, pixels})
	}
	return pixels
}

func (c *Cache) take(r *Recipe) (pixels pixel.Grid) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if i := slices.IndexFunc(c.entries, func(e entry) bool { return e.of == r }); i >= 0 {
		pixels = c.entries[i].pixels
		c.entries = slices.Delete(c.entries, i, i+1)
	}
	return pixels
}

func (c *Cache) put(e entry) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.entries = append(c.entries, e)
	pixels := 0
	for i, e := range slices.Backward(c.entries) {
		newer := len(c.entries) - 1 - i
		if pixels += len(e.pixels.Pix); newer == mostCached || newer >= leastCached && pixels > cachedPixels {
			c.entries = slices.Delete(c.entries, 0, i+1)
			return
		}
	}
}
