package palette

import (
	"math"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

const (
	// A larger palette would take longer to choose, and look no better.
	maxColours = 4096
	// Strips of this many rows are dithered on all cores. Each first runs over
	// some rows above it, to gather the errors without which its top would show.
	stripRows, leadRows = 256, 8
)

// Reduce returns a picture with at most n colours, which is src itself if it
// has no more. Otherwise they are chosen for it, and dithered.
func Reduce(j *job.Job, src pixel.Grid, n int) pixel.Grid {
	if n >= len(src.Pix) || Of(src, n) != nil {
		return src
	}
	h := histogramOf(src)
	return newMixer(choose(h, min(n, maxColours)), h).dither(j, src)
}

// A mixer makes pictures of some colours.
type mixer struct {
	near    *finder
	colours []int32 // of its points
	limits  []int32 // likewise
	exact   *Set    // the same colours
	caches  parallel.Pool[*cache]
}

// newMixer returns one that tells colours apart about as finely as a histogram.
func newMixer(points []point, h *histogram) *mixer {
	near, low := newFinder(points), int32(1)<<min(h.dropped, 2)-1
	m := &mixer{near: near, colours: make([]int32, len(points)), limits: errorLimits(near.points), exact: newSet(nil)}
	for i, p := range near.points {
		if m.colours[i] = p.colour(); m.exact.Index(m.colours[i]) < 0 {
			m.exact.add(m.colours[i])
		}
	}
	m.caches.New = func() *cache { return &cache{finder: near, low: low} }
	return m
}

func (m *mixer) dither(j *job.Job, src pixel.Grid) pixel.Grid {
	dst := j.NewGrid(src.Width, src.Height)
	dst.Opaque = !slices.ContainsFunc(m.exact.Colours, func(c int32) bool { return c&Clear != 0 })
	parallel.Rows((src.Height+stripRows-1)/stripRows, stripRows*src.Width, func(from, to int) {
		d := ditherer{m.caches.Get(), m}
		defer m.caches.Put(d.cache)
		for strip := from; strip < to; strip++ {
			j.Check()
			d.strip(dst, src, strip*stripRows)
		}
	})
	return dst
}

// errorLimits returns the most error that each point may pass on, by how far it
// is from the others. A colour that no mixture can reach would otherwise pile
// up error, which comes out as specks.
func errorLimits(points []point) []int32 {
	gaps, total := make([]int32, len(points)), int32(0)
	for i := range points {
		least := int32(255 * 255)
		for j := range points {
			if j != i {
				least = min(least, points[i].distance(&points[j]))
			}
		}
		gaps[i] = int32(math.Sqrt(float64(least)))
		total += gaps[i]
	}
	for i, gap := range gaps {
		gaps[i] = max(gap, total/int32(len(gaps)))/2 + 1
	}
	return gaps
}

// A ditherer spreads each pixel's error over its neighbours by Floyd and
// Steinberg's weights, along rows that run each way in turn.
type ditherer struct {
	*cache
	*mixer
}

func (d *ditherer) strip(dst, src pixel.Grid, top int) {
	above, here, lead := make([]point, src.Width+2), make([]point, src.Width+2), make([]int32, src.Width)
	for y := max(top-leadRows, 0); y < min(top+stripRows, src.Height); y++ {
		out := lead
		if y >= top {
			out = dst.Row(y)
		}
		d.row(out, src.Row(y), above, here, y%2 == 1)
		above, here = here, above
	}
}

// row takes the errors of the row above, and leaves its own in here. Both have
// a spare place at each end.
func (d *ditherer) row(dst, src []int32, above, here []point, backwards bool) {
	x, step := 0, 1
	if backwards {
		x, step = len(src)-1, -1
	}
	for ; 0 <= x && x < len(src); x += step {
		colour, missed := src[x], &here[x+1]
		if colour&Clear == Clear {
			colour = Clear
		}
		if d.exact.Index(colour) >= 0 {
			dst[x], *missed = colour, point{}
			continue
		}
		// The row above ran the other way, so its 3/16 comes from behind.
		before, behind, over, ahead := &here[x+1-step], &above[x+1-step], &above[x+1], &above[x+1+step]
		owed := func(i int) int32 { return (7*before[i] + 3*behind[i] + 5*over[i] + ahead[i] + 8) >> 4 }
		p := pointOf(colour)
		a := p[alpha]
		if a != 255 {
			a = min(max(a+owed(alpha), 0), 255)
		}
		r, g, b := min(max(p[0]+owed(0), 0), a), min(max(p[1]+owed(1), 0), a), min(max(p[2]+owed(2), 0), a)
		i := d.lookup(r, g, b, a)
		got, limit := &d.points[i], d.limits[i]
		bounded := func(v int32) int32 { return min(max(v, -limit), limit) }
		dst[x] = d.colours[i]
		missed[0], missed[1], missed[2], missed[3] = bounded(r-got[0]), bounded(g-got[1]), bounded(b-got[2]), bounded(a-got[3])
	}
}
