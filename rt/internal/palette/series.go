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
	// A pixel with no more squared error than this is never worth another colour.
	unseenError = 3 * 4 * 4
	// An old palette may have so much more of it in each pixel than a new one, and a quarter more again.
	addedError = 10
)

// A Series chooses colours for the changes in an animation, which are opaque or Clear.
// It keeps to a palette for as long as that serves, which saves the bytes of
// another and keeps the colours steady. Its zero value is ready.
type Series struct {
	table          *Set   // which all frames share; it starts with Clear, and only grows
	shared, latest *mixer // of that table, and of the last that a frame had to itself
}

// Table returns the colours that all frames share.
func (s *Series) Table() *Set {
	if s.table == nil {
		s.table = newSet([]int32{Clear})
	}
	return s.table
}

// Share adds some colours to the Table and returns it, or returns nil if it has no room
// for them. What it has returned before does not change.
func (s *Series) Share(colours []int32) *Set {
	grown := newSet(s.Table().Colours)
	if !grown.Collect(colours, 1+tableColours) {
		return nil
	}
	if len(grown.Colours) > len(s.table.Colours) {
		s.table, s.shared = grown, nil
	}
	return s.table
}

// Reduce returns a picture whose colours fit one table, together with some that must stay
// in it. It leaves so many places in the shared table spare. It reports false if the
// colours that must stay leave too little room.
func (s *Series) Reduce(j *job.Job, src pixel.Grid, staying []int32, spare int) (pixel.Grid, bool) {
	h := histogramOf(src)
	if fits := len(staying) <= tableColours; !fits || len(h.bins) == 0 {
		return src, fits
	}
	n := needOf(h)
	if s.shared == nil {
		s.shared = n.mixerOf(s.Table().Colours[1:])
	}
	for _, old := range []*mixer{s.shared, s.latest} {
		if old.has(staying) && n.isMetBy(old) {
			return old.dither(j, src), true
		}
	}
	if s.shared.has(staying) {
		if grown, ok := n.extend(s.shared, tableColours-spare); ok {
			s.Share(grown.colours)
			s.shared = grown
			return grown.dither(j, src), true
		}
	}
	own, ok := n.extend(n.mixerOf(staying), tableColours)
	if !ok && len(staying) > tableColours-tableColours/16 {
		return src, false
	}
	s.latest = own
	return own.dither(j, src), true
}

// has takes a nil mixer for one without colours.
func (m *mixer) has(colours []int32) bool {
	return !slices.ContainsFunc(colours, func(c int32) bool { return m == nil || m.exact.Index(c) < 0 })
}

func (m *mixer) errorOf(s sample) int64 {
	return int64(s.distance(&m.near.points[m.near.nearest(s.point)]))
}

// A need is the colours of some pixels, and how well a new palette would do for them.
type need struct {
	histogram *histogram
	samples   []sample
	clusters  []cluster // of that palette, before it is refined
	allowed   int64     // the squared error that another may have in all
	worst     int64     // and in one pixel
}

func needOf(h *histogram) *need {
	n := &need{histogram: h, samples: h.samples(), worst: unseenError}
	n.clusters = divide(n.samples, tableColours, colourPrice)
	for _, c := range n.clusters {
		for _, s := range c.samples {
			e := int64(s.distance(&c.mean))
			n.allowed, n.worst = n.allowed+(e+e/4+addedError)*s.count, max(n.worst, e)
		}
	}
	return n
}

// isMetBy reports whether a new palette would gain less than it costs, both in the
// pixels as a whole and in any few whose colour the old one lacks.
func (n *need) isMetBy(old *mixer) bool {
	if old == nil {
		return false
	}
	var total, outlying int64
	for _, s := range n.samples {
		e := old.errorOf(s)
		total, outlying = total+e*s.count, outlying+max(e-n.worst, 0)*s.count
	}
	return max(total-n.allowed, outlying) <= colourPrice*int64(len(n.clusters))
}

// extend returns a palette with colours for the samples that it lacks, up to so many in
// all. It reports whether that is about as good as starting again.
func (n *need) extend(old *mixer, most int) (next *mixer, ok bool) {
	if old == nil {
		clusters := n.clusters
		if len(clusters) > most {
			clusters = divide(slices.Clone(n.samples), most, colourPrice)
		}
		return n.newMixer(refine(n.samples, clusters)), true
	}
	lacking := slices.DeleteFunc(slices.Clone(n.samples), func(s sample) bool {
		e := old.errorOf(s)
		return e <= unseenError && e*s.count <= colourPrice
	})
	room := most - len(old.colours)
	if room <= 0 || len(lacking) == 0 {
		return old, len(lacking) == 0 || n.isMetBy(old)
	}
	added := refine(lacking, divide(lacking, room, colourPrice))
	next = n.newMixer(slices.Concat(old.near.points, added))
	return next, n.isMetBy(next)
}

// mixerOf returns nil for no colours.
func (n *need) mixerOf(colours []int32) *mixer {
	if len(colours) == 0 {
		return nil
	}
	points := make([]point, len(colours))
	for i, c := range colours {
		points[i] = pointOf(c)
	}
	return n.newMixer(points)
}

// newMixer returns one that lets clear pixels through, though they take no place among its colours.
func (n *need) newMixer(points []point) *mixer {
	m := newMixer(points, n.histogram)
	m.exact.add(Clear)
	return m
}
