// Package palette finds the colours of a picture, and reduces it to fewer.
//
// Its arithmetic is exact, so every processor gets the same pixels.
package palette

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// A Set numbers colours in the order in which they were added. It is asked
// about every pixel, for which a map is several times slower.
type Set struct {
	Colours []int32
	slots   []slot // at most a quarter are taken
	shift   int    // turns a hash into a slot
}

type slot struct {
	colour int32
	number uint32 // counted from 1, so that 0 is an empty slot
}

func newSet(colours []int32) *Set {
	size := bits.Len(uint(max(len(colours), 256))) + 2
	s := &Set{slots: make([]slot, 1<<size), shift: 64 - size}
	for _, colour := range colours {
		s.add(colour)
	}
	return s
}

func hash(colour int32) uint64 { return uint64(uint32(colour)) * 0x9e3779b97f4a7c15 }

func (s *Set) slotOf(colour int32) *slot {
	for i := int(hash(colour) >> s.shift); ; i = (i + 1) & (len(s.slots) - 1) {
		if at := &s.slots[i]; at.colour == colour || at.number == 0 {
			return at
		}
	}
}

// Index returns a colour's place in Colours, or -1.
func (s *Set) Index(colour int32) int { return int(s.slotOf(colour).number) - 1 }

// add adds a colour that is not in the set.
func (s *Set) add(colour int32) {
	s.Colours = append(s.Colours, colour)
	*s.slotOf(colour) = slot{colour, uint32(len(s.Colours))}
	if 4*len(s.Colours) > len(s.slots) {
		*s = *newSet(s.Colours)
	}
}

// PutIndices stores the place of each colour, in a set of at most 256 that has them all.
func (s *Set) PutIndices(dst []byte, src []int32) {
	last, index := ^src[0], byte(0)
	for x, c := range src {
		if c != last {
			last, index = c, byte(s.Index(c))
		}
		dst[x] = index
	}
}

// Collect adds the colours of some pixels, and reports whether they fit within a
// limit. It may be used on the zero Set.
func (s *Set) Collect(pix []int32, limit int) bool {
	if s.slots == nil {
		*s = *newSet(nil)
	}
	last := ^pix[0]
	for _, colour := range pix {
		if colour != last && s.Index(colour) < 0 {
			if len(s.Colours) == limit {
				return false
			}
			s.add(colour)
		}
		last = colour
	}
	return true
}

// Sorted returns the same colours, with the most transparent first.
func (s *Set) Sorted() *Set {
	return newSet(slices.SortedFunc(slices.Values(s.Colours), func(a, b int32) int { return cmp.Compare(uint32(b), uint32(a)) }))
}

// Of returns a picture's colours, sorted, or nil if there are more than limit.
func Of(pixels pixel.Grid, limit int) *Set {
	var found Set
	if !found.Collect(pixels.Pix, limit) {
		return nil
	}
	return found.Sorted()
}
