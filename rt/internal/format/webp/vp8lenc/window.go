package vp8lenc

import (
	"cmp"
	"hash/crc32"
	"slices"
	"sync"
	"unsafe"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
)

const (
	longestCopy = 4096
	nearbyCodes = 120 // distance codes that name a neighbour in two dimensions
	farthest    = 1<<20 - nearbyCodes
)

// A chain links places that begin alike. Only the last pixel of a run of one colour is such a place,
// which keeps blank areas from costing time and from crowding out what is worth finding.
type chain struct {
	runs   int     // how many after the place are hashed, or 0 for three pixels
	tries  int     // how far a search follows it
	latest []mark  // by hash
	back   []int32 // by place in the window: the distance to the one before, or 0
}

// A mark is a place in the picture, plus one. More of its hash keeps places that are not alike out of one chain.
type mark struct{ place, check int32 }

// A window holds the latest transformed pixels, and all that a copy can reach from them.
type window struct {
	width  int
	pix    []uint32
	origin int // the place of pix[0] in the picture
	chains [2]chain
	nearby []uint8 // by distance: its short code, or 0

	twins   []int32          // by row of the picture: the distance to one that seems the same, or 0
	rowSums map[uint32]int32 // by checksum: the latest row that starts a run of such rows
}

// newWindow returns one for a picture of so many pixels, which come at most step at a time.
func newWindow(j *job.Job, width, total, step int) *window {
	size, hashes := min(total, farthest+step), 1<<8
	for hashes < min(total/4, 1<<16) {
		hashes *= 2
	}
	w := &window{width: width, pix: job.Make[uint32](j, size)[:0], nearby: make([]uint8, 8*width+9)}
	w.rowSums = map[uint32]int32{}
	w.chains = [...]chain{{runs: 0, tries: 8}, {runs: 6, tries: 16}}
	for i := range w.chains {
		w.chains[i].latest, w.chains[i].back = job.Make[mark](j, hashes), job.Make[int32](j, size)
	}
	for code, n := range slices.Backward(neighbours()) {
		if distance := n.up*width + n.left; distance > 0 {
			w.nearby[distance] = uint8(code + 1)
		}
	}
	return w
}

type neighbour struct{ left, up int }

// neighbours returns what the short distance codes stand for, which is from the nearest outwards.
var neighbours = sync.OnceValue(func() (all []neighbour) {
	for i := 8; i < 8+nearbyCodes; i++ {
		all = append(all, neighbour{i%16 - 7, i / 16})
	}
	slices.SortFunc(all, func(a, b neighbour) int {
		return cmp.Or(a.left*a.left+a.up*a.up-b.left*b.left-b.up*b.up, b.up-a.up, b.left-a.left)
	})
	return all
})

// code returns a distance's code, less one.
func (w *window) code(distance int) uint32 {
	if distance < len(w.nearby) && w.nearby[distance] > 0 {
		return uint32(w.nearby[distance] - 1)
	}
	return uint32(distance + nearbyCodes - 1)
}

// extend makes room for n more pixels, and returns where they start.
func (w *window) extend(n int) int {
	if len(w.pix)+n > cap(w.pix) {
		gone := len(w.pix) - farthest
		w.pix, w.origin = w.pix[:copy(w.pix, w.pix[gone:])], w.origin+gone
		for _, c := range w.chains {
			clear(c.back[copy(c.back, c.back[gone:][:farthest]):])
		}
	}
	w.pix = w.pix[:len(w.pix)+n]
	return len(w.pix) - n
}

// link adds the pixels from a place on to the chains.
func (w *window) link(j *job.Job, from int) {
	parallel.Rows(len(w.chains)+1, len(w.pix)-from, func(first, last int) {
		for i := first; i < last; i++ {
			if j.Check(); i == len(w.chains) {
				w.linkRows(from)
			} else if w.chains[i].runs == 0 {
				w.linkPixels(&w.chains[i], from)
			} else {
				w.linkRuns(&w.chains[i], from)
			}
		}
	})
}

const scatter = 0x9e3779b97f4a7c15

func (c *chain) insert(hash uint64, at, origin int) {
	hash *= scatter
	latest, m := &c.latest[int(hash>>46)&(len(c.latest)-1)], mark{int32(origin + at + 1), int32(hash>>20) | 1}
	distance := m.place - latest.place
	if latest.check != m.check {
		distance = 0
	}
	c.back[at], *latest = distance, m
}

func (w *window) linkPixels(c *chain, from int) {
	pix := w.pix
	for i := runEnd(pix, from); i+2 < len(pix); i = runEnd(pix, i+1) {
		c.insert((uint64(pix[i])<<32|uint64(pix[i+1]))*scatter>>7+uint64(pix[i+2]), i, w.origin)
	}
}

func (w *window) linkRuns(c *chain, from int) {
	var ends [32]int
	var hash uint64
	pix, shift := w.pix, (63+c.runs)/c.runs&63 // older runs leave the hash at the top
	for n := 0; from < len(pix); n++ {
		end := runEnd(pix, from)
		hash = hash<<shift + (uint64(pix[end])<<16^uint64(end-from))*scatter>>20
		if ends[n&31], from = end, end+1; n >= c.runs {
			at := ends[(n-c.runs)&31]
			c.insert(hash+uint64(pix[at]), at, w.origin)
		}
	}
}

// linkRows finds whole rows that repeat, which the chains miss in a regular pattern.
func (w *window) linkRows(from int) {
	for distance := int32(0); from < len(w.pix); from += w.width {
		row, y := w.pix[from:][:w.width], int32(len(w.twins))
		if y == 0 || matching(row, w.pix[from-w.width:]) < w.width {
			sum := crc32.ChecksumIEEE(unsafe.Slice((*byte)(unsafe.Pointer(&row[0])), 4*len(row)))
			if earlier, found := w.rowSums[sum]; found {
				distance = (y - earlier) * int32(w.width)
			}
			w.rowSums[sum] = y
		}
		w.twins = append(w.twins, distance)
	}
}

// runEnd returns the last place in the run of one colour that has place i.
func runEnd(pix []uint32, i int) int {
	if i+1 < len(pix) && pix[i] == pix[i+1] {
		return i + matching(pix[i+1:], pix[i:])
	}
	return i
}
