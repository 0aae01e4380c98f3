package palette

import "github.com/imagen2go/imagen2go/rt/internal/pixel"

const (
	// Clear is the one colour that stands for every wholly transparent pixel.
	Clear int32 = -1 << 24
	// With more bins than this, a histogram makes them wider.
	maxBins = 1 << 15
)

// A point is red, green, blue and alpha, with the first three scaled by the
// last, so that colours are as far apart as they look.
type point [4]int32

const alpha = 3

func pointOf(colour int32) point {
	r, g, b, a := colour>>16&255, colour>>8&255, colour&255, ^colour>>24&255
	if a == 255 {
		return point{r, g, b, a}
	}
	return point{(r*a + 127) / 255, (g*a + 127) / 255, (b*a + 127) / 255, a}
}

func (p point) colour() int32 {
	a := p[alpha]
	if a == 0 {
		return Clear
	}
	plain := func(v int32) int32 { return min((v*255+a/2)/a, 255) }
	return ^a<<24 | plain(p[0])<<16 | plain(p[1])<<8 | plain(p[2])
}

func (p *point) distance(q *point) int32 {
	r, g, b, a := p[0]-q[0], p[1]-q[1], p[2]-q[2], p[3]-q[3]
	return r*r + g*g + b*b + a*a
}

// A tally is the sum of some pixels.
type tally struct {
	sum   [4]int64
	count int64
}

func (t *tally) add(p point, count int64) {
	t.sum[0] += int64(p[0]) * count
	t.sum[1] += int64(p[1]) * count
	t.sum[2] += int64(p[2]) * count
	t.sum[3] += int64(p[3]) * count
	t.count += count
}

func (t *tally) mean() (p point) {
	for i, sum := range t.sum {
		p[i] = int32((sum + t.count/2) / t.count)
	}
	return p
}

// A histogram counts every pixel, in bins as narrow as the picture allows.
type histogram struct {
	keys     *Set
	bins     []tally
	dropped  int // how many low bits of each channel the keys lack
	hasClear bool
}

func histogramOf(pixels pixel.Grid) *histogram {
	h := &histogram{keys: newSet(nil)}
	for _, colour := range pixels.Pix {
		if colour&Clear == Clear {
			h.hasClear = true
			continue
		}
		h.binOf(colour).add(pointOf(colour), 1)
		if len(h.bins) > maxBins {
			h.widen()
		}
	}
	return h
}

func (h *histogram) binOf(colour int32) *tally {
	key := colour &^ ((1<<h.dropped - 1) * 0x01010101)
	if colour&Clear != 0 {
		key |= 1 << 24 // never in a bin with opaque pixels
	}
	i := h.keys.Index(key)
	if i < 0 {
		i = len(h.bins)
		h.keys.add(key)
		h.bins = append(h.bins, tally{})
	}
	return &h.bins[i]
}

func (h *histogram) widen() {
	keys, bins := h.keys.Colours, h.bins
	h.keys, h.bins = newSet(nil), nil
	h.dropped++
	for i, key := range keys {
		h.binOf(key).add(bins[i].mean(), bins[i].count)
	}
}
