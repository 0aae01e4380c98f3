package palette

import (
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

const (
	// A table has this many colours besides Clear.
	tableColours = 255
	// A colour's three bytes in a file are worth so much squared error.
	colourPrice = 150
	// A pixel with no more squared error than this is never worth another palette.
	unseenError = 3 * 4 * 4
	// An old palette may have so much more of it in each pixel than it had when it was new.
	addedError = 6
)

// A Series chooses colours for the changes in an animation, which are opaque or Clear.
// It keeps to a palette for as long as that serves, which saves the bytes of
// another and keeps the colours steady. Its zero value is ready.
type Series struct {
	table          *Set // which all frames share; it starts with Clear, and only grows
	shared, latest trusted
}

// A trusted palette is expected to do about as well as it did for the pixels that it was chosen for.
type trusted struct {
	*mixer
	mean, worst int64 // squared errors
}

// Table returns the colours that all frames share.
func (s *Series) Table() *Set {
	if s.table == nil {
		s.table = newSet([]int32{Clear})
	}
	return s.table
}

// Share returns a copy of the Table with some more colours in it, or nil if it has no room for them.
func (s *Series) Share(colours []int32) *Set {
	grown := newSet(s.Table().Colours)
	if !grown.Collect(colours, 1+tableColours) {
		return nil
	}
	s.table = grown
	return grown
}

// Reduce returns a picture whose colours fit one table, together with some that must stay in
// it. That leaves so many places spare. It reports false if those that must stay leave too little room.
func (s *Series) Reduce(j *job.Job, src pixel.Grid, staying []int32, spare int) (pixel.Grid, bool) {
	h := histogramOf(src)
	if len(h.bins) == 0 {
		return src, len(staying) <= tableColours
	}
	samples, most := h.samples(), tableColours-spare
	s.shared.mixer = s.shared.with(s.Table().Colours[1:], h)
	for _, old := range []trusted{s.shared, s.latest} {
		if old.has(staying) && old.serves(samples) {
			return old.dither(j, src), true
		}
	}
	if s.shared.has(staying) {
		if grown, ok := s.shared.extended(samples, h, most); ok {
			s.shared = grown
			s.Share(grown.colours)
			return grown.dither(j, src), true
		}
	}
	if len(staying) > tableColours {
		return src, false
	}
	s.latest = trusted{}
	s.latest.mixer = s.latest.with(staying, h)
	fresh, ok := s.latest.extended(samples, h, tableColours)
	if !ok && len(staying) > tableColours-tableColours/16 {
		return src, false
	}
	s.latest = fresh
	return fresh.dither(j, src), true
}

// with returns the mixer of some colours, which is t's own if that has as many, or nil for none.
func (t trusted) with(colours []int32, h *histogram) *mixer {
	switch {
	case len(colours) == 0:
		return nil
	case t.mixer != nil && len(t.colours) == len(colours):
		return t.mixer
	}
	points := make([]point, len(colours))
	for i, c := range colours {
		points[i] = pointOf(c)
	}
	return newOpaqueMixer(points, h)
}

// newOpaqueMixer is newMixer for pictures whose clear pixels pass through, and take no place among the colours.
func newOpaqueMixer(points []point, h *histogram) *mixer {
	m := newMixer(points, h)
	m.exact.add(Clear)
	return m
}

func (t trusted) has(colours []int32) bool {
	return !slices.ContainsFunc(colours, func(c int32) bool { return t.mixer == nil || t.exact.Index(c) < 0 })
}

func (t trusted) errorOf(s sample) int64 {
	return int64(s.distance(&t.near.points[t.near.nearest(s.point)]))
}

// serves reports whether a new table would gain less than it costs, both in the pixels as
// a whole and in any few whose colour the palette lacks.
func (t trusted) serves(samples []sample) bool {
	if t.mixer == nil {
		return false
	}
	var overall, outlying int64
	for _, s := range samples {
		e := t.errorOf(s)
		overall += (e - t.mean - t.mean/4 - addedError) * s.count
		outlying += max(e-max(t.worst, unseenError), 0) * s.count
	}
	// What room there is costs only the colours that go in it.
	price := colourPrice * int64(min(len(samples), len(t.colours)))
	return max(overall, outlying) <= price
}

// extended returns the palette with colours for the samples that it lacks, up to so many in
// all. It reports whether that is about as good as starting again.
func (t trusted) extended(samples []sample, h *histogram, most int) (next trusted, ok bool) {
	var points []point
	lacking := slices.Clone(samples)
	if t.mixer != nil {
		points = t.near.points
		lacking = slices.DeleteFunc(lacking, func(s sample) bool { e := t.errorOf(s); return e <= unseenError && e*s.count <= colourPrice })
	}
	room := max(most-len(points), 0)
	if room == 0 || len(lacking) == 0 {
		return t, len(lacking) == 0 || t.serves(samples)
	}
	added := refine(lacking, divide(lacking, room, colourPrice))
	next = trusted{newOpaqueMixer(slices.Concat(points, added), h), t.mean, t.worst}
	if len(points) > 0 && len(added) == room && !next.serves(samples) {
		return next, false
	}
	var total, count int64
	for _, s := range samples {
		e := next.errorOf(s)
		total, count, next.worst = total+e*s.count, count+s.count, max(next.worst, e)
	}
	next.mean = max(next.mean, total/count)
	return next, true
}
