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

// Of returns a picture's colours, or nil if there are more than limit. The most
// transparent come first.
func Of(pixels pixel.Grid, limit int) *Set {
	found, last := newSet(nil), ^pixels.Pix[0]
	for _, colour := range pixels.Pix {
		if colour != last && found.Index(colour) < 0 {
			if len(found.Colours) == limit {
				return nil
			}
			found.add(colour)
		}
		last = colour
	}
	slices.SortFunc(found.Colours, func(a, b int32) int { return cmp.Compare(uint32(b), uint32(a)) })
	return newSet(found.Colours)
}
