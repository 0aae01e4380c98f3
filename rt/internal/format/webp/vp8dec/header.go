package vp8dec

import (
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/webp/riff"
	"github.com/imagen2go/imagen2go/rt/internal/format/webp/vp8"
	"github.com/imagen2go/imagen2go/rt/internal/job"
)

const (
	tagSize    = 10   // the bytes before the first partition
	mostHeader = 4096 // bytes
	segments   = 4
)

// A header is what a frame says before its macroblocks (section 9).
type header struct {
	first      bools   // the partition of modes
	partitions []bools // of tokens

	segmentOdds []uint8 // nil if every macroblock is in the first
	skips       bool    // macroblocks say whether they have tokens
	skipOdds    uint8
	tokenOdds   [len(vp8.TokenOdds)]uint8

	steps     [segments]steps
	simple    bool                  // the filter
	strengths [segments][2]strength // the second for split macroblocks
}

// An override is how the segments change a setting of the frame.
type override struct {
	absolute bool
	values   [segments]int
}

func (o override) of(segment, usual int) int {
	if o.absolute {
		return o.values[segment]
	}
	return usual + o.values[segment]
}

func (h *header) read(j *job.Job, s riff.Section) error {
	tag, rest, err := s.Head(tagSize)
	if err != nil {
		return err
	}
	if len(tag) < tagSize || uint24(tag)>>5 > rest.Size() {
		return format.ErrTruncated
	}
	first, rest := rest.Cut(uint24(tag) >> 5)
	h.first = newBools(first.Feed(j))
	b := &h.first
	if err := b.Need(mostHeader); err != nil {
		return err
	}
	b.number(2) // there is one colour space, and clamping never does harm
	quantisers, levels := h.readSegments()
	h.readFilter(levels)
	if err := h.findPartitions(j, rest, 1<<b.number(2)); err != nil {
		return err
	}
	h.readSteps(quantisers)
	b.flag() // what a next frame would keep
	for i := range h.tokenOdds {
		if h.tokenOdds[i] = vp8.TokenOdds[i]; b.bit(vp8.UpdateOdds[i]) == 1 {
			h.tokenOdds[i] = uint8(b.number(8))
		}
	}
	if h.skips = b.flag(); h.skips {
		h.skipOdds = uint8(b.number(8))
	}
	return b.check()
}

func uint24(b []byte) int64 { return int64(b[0]) | int64(b[1])<<8 | int64(b[2])<<16 }

func (h *header) readSegments() (quantisers, levels override) {
	b := &h.first
	if !b.flag() {
		return
	}
	mapped, changed := b.flag(), b.flag()
	quantisers.absolute = !changed || b.flag()
	levels.absolute = quantisers.absolute
	for i := 0; changed && i < segments; i++ {
		quantisers.values[i] = b.optional(7)
	}
	for i := 0; changed && i < segments; i++ {
		levels.values[i] = b.optional(6)
	}
	for i := 0; mapped && i < segments-1; i++ {
		if h.segmentOdds = append(h.segmentOdds, 255); b.flag() {
			h.segmentOdds[i] = uint8(b.number(8))
		}
	}
	return quantisers, levels
}

func (h *header) readFilter(levels override) {
	b := &h.first
	h.simple = b.flag()
	usual, sharpness := b.number(6), b.number(3)
	var deltas [8]int // four by the frame that is referred to, and four by the mode
	if adjusted := b.flag(); adjusted && b.flag() {
		for i := range deltas {
			deltas[i] = b.optional(6)
		}
	}
	for i := 0; usual > 0 && i < segments; i++ {
		level := levels.of(i, usual) + deltas[0]
		h.strengths[i] = [2]strength{newStrength(level, sharpness), newStrength(level+deltas[4], sharpness)}
	}
}

func (h *header) findPartitions(j *job.Job, s riff.Section, n int) error {
	sizes, rest, err := s.Head(3 * int64(n-1))
	if err != nil {
		return err
	}
	for range n - 1 {
		if len(sizes) < 3 || uint24(sizes) > rest.Size() {
			return format.ErrTruncated
		}
		s, rest = rest.Cut(uint24(sizes))
		h.partitions, sizes = append(h.partitions, newBools(s.Feed(j))), sizes[3:]
	}
	h.partitions = append(h.partitions, newBools(rest.Feed(j)))
	return nil
}

func (h *header) readSteps(quantisers override) {
	b := &h.first
	usual := b.number(7)
	lumaDC, meansDC, meansAC, chromaDC, chromaAC := b.optional(4), b.optional(4), b.optional(4), b.optional(4), b.optional(4)
	for i := range h.steps {
		step := func(table *[128]uint16, delta int) int {
			return int(table[min(max(quantisers.of(i, usual)+delta, 0), 127)])
		}
		dc, ac := &vp8.DCSteps, &vp8.ACSteps
		h.steps[i] = steps{
			luma:   newQuantiser(step(dc, lumaDC), step(ac, 0)),
			chroma: newQuantiser(min(step(dc, chromaDC), 132), step(ac, chromaAC)),
			means:  newQuantiser(2*step(dc, meansDC), max(step(ac, meansAC)*155/100, 8)),
		}
	}
}
