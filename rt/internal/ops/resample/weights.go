package resample

import (
	"math"

	"github.com/imagen2go/imagen2go/rt/internal/simd/scale"
	"github.com/imagen2go/imagen2go/rt/option"
)

// Weights must come out the same on every processor. So each product that is
// added to something is wrapped in float64(), which forbids a fused
// multiply-add, and math.Sin, whose last bit varies, is not used.

// A curve is a filter's weight by distance. It is zero beyond the radius.
type curve struct {
	radius float64
	at     func(x float64) float64
}

var curves = [...]curve{
	option.Lanczos:  {3, lanczos3},
	option.Box:      {0.5, func(float64) float64 { return 1 }},
	option.Linear:   {1, func(x float64) float64 { return 1 - x }},
	option.Cubic:    {2, catmullRom},
	option.Mitchell: {2, mitchell},
}

func lanczos3(x float64) float64 {
	if x < 1e-9 {
		return 1
	}
	// One sine gives both, since sin 3a = sin a × (3 - 4 sin² a).
	a := float64(math.Pi / 3 * x)
	s := sine(min(a, math.Pi-a))
	return s * s * (3 - float64(4*s*s)) / (3 * a * a)
}

// sine is Taylor's series, good to 1e-7 between 0 and π/2.
func sine(a float64) float64 {
	return a * polynomial(a*a, -1.0/39916800, 1.0/362880, -1.0/5040, 1.0/120, -1.0/6, 1)
}

func catmullRom(x float64) float64 {
	if x < 1 {
		return polynomial(x, 1.5, -2.5, 0, 1)
	}
	return polynomial(x, -0.5, 2.5, -4, 2)
}

func mitchell(x float64) float64 {
	if x < 1 {
		return polynomial(x, 7.0/6, -2, 0, 8.0/9)
	}
	return polynomial(x, -7.0/18, 2, -10.0/3, 16.0/9)
}

// polynomial takes the coefficient of the highest power first.
func polynomial(x float64, coefficients ...float64) (sum float64) {
	for _, c := range coefficients {
		sum = float64(sum*x) + c
	}
	return sum
}

// An axis maps one dimension of a plane to the same dimension of the result.
type axis struct {
	curve
	first, end int     // the samples that it may draw on
	origin     float64 // where among them the result starts
	step       float64 // samples for each result pixel
	stretch    float64 // shrinking widens the curve to take in every sample
}

// newAxis maps the pixels from low up to high, with count samples for every span of them, to some others.
func newAxis(filter option.Filter, low, high, count, span, to int) axis {
	step := float64((high-low)*count) / (float64(span) * float64(to))
	return axis{curves[filter], low * count / span, (high*count-1)/span + 1, float64(low*count) / float64(span), step, max(step, 1)}
}

func (a axis) unchanged() bool { return a.step == 1 && a.origin == float64(a.first) }

// doubles reports whether the axis interpolates subsampled chroma, as nearly every JPEG file needs.
func (a axis) doubles() bool {
	return a.step == 0.5 && a.origin == 0 && a.radius == curves[option.Linear].radius
}

// equal compares two axes of the same filter.
func (a axis) equal(b axis) bool { return a.end == b.end && a.origin == b.origin && a.step == b.step }

// maxTaps bounds the number of samples that one result pixel draws on.
func (a axis) maxTaps() int {
	return min(a.end-a.first, int(2*a.radius*a.stretch)+2)
}

func (a axis) centre(i int) float64 { return a.origin + float64((float64(i)+0.5)*a.step) }

// span returns the samples that result pixel i draws on.
func (a axis) span(i int) (first, end int) {
	if a.unchanged() {
		return a.first + i, a.first + i + 1
	}
	centre, reach := a.centre(i), float64(a.radius*a.stretch)
	first = min(max(int(centre-reach+0.5), a.first), a.end-1)
	return first, max(min(int(centre+reach+0.5), a.end), first+1)
}

// A weigher works out the weights along an axis, reusing its memory.
type weigher struct {
	axis
	sums          []float64
	fixed         []int16
	latest, start int // the pixel that fixed is for, and its first sample
}

func (a axis) weigher() *weigher {
	return &weigher{a, make([]float64, a.maxTaps()), make([]int16, a.maxTaps()), -1, 0}
}

// weigh returns the first sample that result pixel i draws on, and the weights
// from there on. They are valid until the next call.
func (w *weigher) weigh(i int) (first int, weights []int16) {
	if i == w.latest {
		return w.start, w.fixed
	}
	first, end := w.span(i)
	if w.unchanged() {
		return first, append(w.fixed[:0], scale.One)
	}
	centre := w.centre(i)
	sums, total := w.sums[:end-first], 0.0
	for j := range sums {
		total += w.at(math.Abs(float64(first+j)+0.5-centre) / w.stretch)
		sums[j] = total
	}
	// Rounding the running sum, not each weight, makes them add up to exactly
	// one, so that a flat colour stays as it is.
	weights = w.fixed[:len(sums)]
	factor, before := scale.One/total, 0
	for j, sum := range sums {
		rounded := int(math.Floor(float64(sum*factor) + 0.5))
		weights[j], before = int16(rounded-before), rounded
	}
	w.latest, w.start, w.fixed = i, first, weights
	return first, weights
}

// A table holds the weights for a run of result columns.
type table struct {
	first, end int     // the samples that the run draws on
	starts     []int32 // by column, counted from first
	weights    []int16 // taps for each column, padded with zeros
	taps       int
}

func (a axis) table(from, to, multiple int) table {
	t := table{taps: (a.maxTaps() + multiple - 1) / multiple * multiple}
	t.starts = make([]int32, to-from)
	t.weights = make([]int16, (to-from)*t.taps)
	w := a.weigher()
	for x := range t.starts {
		first, weights := w.weigh(from + x)
		if x == 0 {
			t.first = first
		}
		t.starts[x], t.end = int32(first-t.first), first+len(weights)
		copy(t.weights[x*t.taps:], weights)
	}
	return t
}
