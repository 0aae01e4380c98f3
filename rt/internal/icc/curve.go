package icc

import "github.com/imagen2go/imagen2go/rt/internal/elementary"

// A curve maps 0..1 to 0..1.
type curve func(x float64) float64

// curve reads a curve of either type. It must not be used if r has failed.
func (r *reader) curve() curve {
	kind := r.kind()
	if kind == "para" {
		return r.parametricCurve()
	}
	r.require(kind == "curv")
	switch count := r.uint(4); count {
	case 0:
		return unit
	case 1:
		gamma := float64(r.uint(2)) / 256
		r.require(gamma > 0)
		return power(gamma)
	default:
		return r.sampledCurve(count, 2)
	}
}

func (r *reader) sampledCurve(count, size int64) curve {
	r.require(count >= 2)
	points := r.samples(count, size)
	return func(x float64) float64 {
		i, share := locate(x, int(count))
		return mix(points.at(i), points.at(i+1), share)
	}
}

// locate returns the interval that x is in, among evenly spaced points, and how
// far along it x is.
func locate(x float64, points int) (interval int, share float64) {
	x = mul(x, float64(points-1))
	interval = min(int(x), points-2)
	return interval, x - float64(interval)
}

// parametricCurve treats all five types as cases of the last, which is
// (ax+b)^g + e from d on, and cx + f below.
func (r *reader) parametricCurve() curve {
	counts := [...]int{1, 3, 4, 5, 7}
	kind := r.uint(4) >> 16
	if !r.require(kind < int64(len(counts))) {
		return nil
	}
	p := [7]float64{1: 1}
	for i := range counts[kind] {
		p[i] = r.fixed()
	}
	g, a, b, c, d, e, f := p[0], p[1], p[2], p[3], p[4], p[5], p[6]
	if kind == 2 {
		c, e = 0, c
	}
	r.require(g > 0)
	return func(x float64) float64 {
		if x < d {
			return unit(mul(c, x) + f)
		}
		return unit(elementary.Pow(max(mul(a, x)+b, 0), g) + e)
	}
}
