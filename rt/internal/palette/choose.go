package palette

import (
	"cmp"
	"slices"
)

// Further rounds of k-means gain less than the eye can see.
const refinements = 3

// A sample is a bin of the histogram.
type sample struct {
	point
	count int64
}

// A cluster is samples that one colour will stand for.
type cluster struct {
	samples []sample
	mean    point
	count   int64
	spread  int64 // the squared error along the axis
	axis    int   // the channel in which it is greatest
}

func clusterOf(samples []sample) cluster {
	var total tally
	for _, s := range samples {
		total.add(s.point, s.count)
	}
	c := cluster{samples: samples, mean: total.mean(), count: total.count}
	for axis, mean := range c.mean {
		var spread int64
		for _, s := range samples {
			d := int64(s.point[axis] - mean)
			spread += d * d * s.count
		}
		if spread > c.spread {
			c.spread, c.axis = spread, axis
		}
	}
	return c
}

// split cuts a cluster that has a spread, at its mean.
func (c cluster) split() (low, high cluster) {
	n := partition(c.samples, func(s sample) bool { return s.point[c.axis] < c.mean[c.axis] })
	if n == 0 {
		n = partition(c.samples, func(s sample) bool { return s.point[c.axis] == c.mean[c.axis] })
	}
	return clusterOf(c.samples[:n]), clusterOf(c.samples[n:])
}

// centre returns the colour for a cluster. One that most of its pixels have is
// kept exactly, so that a plain background is not dithered.
func (c cluster) centre() point {
	for _, s := range c.samples {
		if 2*s.count > c.count {
			return s.point
		}
	}
	return c.mean
}

// partition moves the samples that pass a test to the front, and counts them.
func partition(samples []sample, test func(sample) bool) (n int) {
	for i, s := range samples {
		if test(s) {
			samples[i], samples[n] = samples[n], s
			n++
		}
	}
	return n
}

// choose returns up to n colours for a histogram.
func choose(h *histogram, n int) []point {
	var fixed []point
	if h.hasClear && (n > 1 || len(h.bins) == 0) {
		fixed = []point{{}}
	}
	samples := h.samples()
	return append(refine(samples, divide(samples, n-len(fixed), 0)), fixed...)
}

func (h *histogram) samples() []sample {
	samples := make([]sample, len(h.bins))
	for i := range h.bins {
		samples[i] = sample{h.bins[i].mean(), h.bins[i].count}
	}
	return samples
}

// refine returns the colours that k-means reaches from some clusters.
func refine(samples []sample, clusters []cluster) []point {
	points := centres(clusters)
	for range refinements {
		points = centres(regroup(samples, points))
	}
	return points
}

// divide makes up to n clusters, by splitting the worst while it has more than some spread.
// Opaque and translucent samples start apart, so that what is opaque stays so.
func divide(samples []sample, n int, spread int64) []cluster {
	opaque := partition(samples, func(s sample) bool { return s.point[alpha] == 255 })
	clusters := clustersOf([][]sample{samples[:opaque], samples[opaque:]})
	slices.SortStableFunc(clusters, func(a, b cluster) int { return cmp.Compare(b.count, a.count) })
	clusters = clusters[:min(len(clusters), n)]
	for 0 < len(clusters) && len(clusters) < n {
		worst := 0
		for i := range clusters {
			if clusters[i].spread > clusters[worst].spread {
				worst = i
			}
		}
		if clusters[worst].spread <= spread {
			break
		}
		low, high := clusters[worst].split()
		clusters[worst] = low
		clusters = append(clusters, high)
	}
	return clusters
}

// regroup gives each sample to the nearest point that is opaque if it is, and
// translucent if it is.
func regroup(samples []sample, points []point) []cluster {
	near, groups := newFinder(points), make([][]sample, len(points))
	for _, s := range samples {
		if i := near.nearest(s.point); (near.points[i][alpha] == 255) == (s.point[alpha] == 255) {
			groups[i] = append(groups[i], s)
		}
	}
	return clustersOf(groups)
}

func clustersOf(groups [][]sample) (clusters []cluster) {
	for _, group := range groups {
		if len(group) > 0 {
			clusters = append(clusters, clusterOf(group))
		}
	}
	return clusters
}

func centres(clusters []cluster) (points []point) {
	for _, c := range clusters {
		points = append(points, c.centre())
	}
	return points
}
