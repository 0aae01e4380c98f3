package palette

import (
	"cmp"
	"math"
	"slices"
)

// A finder searches a palette outwards from a colour's green, and stops where
// green alone is further off than the best so far.
type finder struct {
	points []point  // in order of green
	starts [256]int // the first with at least each green
}

const green = 1

func newFinder(points []point) *finder {
	f := &finder{points: slices.Clone(points)}
	slices.SortStableFunc(f.points, func(p, q point) int { return cmp.Compare(p[green], q[green]) })
	for level := range f.starts {
		f.starts[level], _ = slices.BinarySearchFunc(f.points, int32(level), func(p point, g int32) int { return int(p[green] - g) })
	}
	return f
}

// nearest returns an index into f.points. An opaque colour gets an opaque one
// if there is any.
func (f *finder) nearest(p point) (best int) {
	const beyondAny = 4 * 256 * 256
	least := int32(math.MaxInt32)
	for side, step := range [...]int{1, -1} {
		for i := f.starts[p[green]] - side; 0 <= i && i < len(f.points); i += step {
			q := &f.points[i]
			if gap := p[green] - q[green]; gap*gap >= least {
				break
			}
			distance := p.distance(q)
			if p[alpha] == 255 && q[alpha] != 255 {
				distance += beyondAny
			}
			if distance < least {
				best, least = i, distance
			}
		}
	}
	return best
}

const cacheBits = 16

// A cache remembers the nearest point to each small cell of colours. The answer
// is for the cell's middle, so it does not depend on what was asked before.
type cache struct {
	*finder
	low     int32 // the bits of a channel that do not change its cell
	entries [1 << cacheBits]slot
}

func (c *cache) lookup(r, g, b, a int32) int {
	key := (r<<16|g<<8|b)&^(c.low*0x010101) | a<<24
	entry := &c.entries[hash(key)>>(64-cacheBits)]
	if entry.colour != key || entry.number == 0 {
		middle := func(v int32) int32 { return v&^c.low + (c.low+1)/2 }
		*entry = slot{key, uint32(c.nearest(point{middle(r), middle(g), middle(b), a})) + 1}
	}
	return int(entry.number) - 1
}
