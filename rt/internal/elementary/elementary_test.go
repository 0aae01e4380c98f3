package elementary

import (
	"math"
	"math/big"
	"math/rand/v2"
	"os"
	"os/exec"
	"regexp"
	"testing"
)

// A function pairs ours with Go's and the reference. Most ignore y.
type function struct {
	name      string
	ours, std func(x, y float64) float64
	reference func(x, y float64) *big.Float
	domains   []domain // the first is the everyday one
}

type domain func(*rand.Rand) (x, y float64)

func unary(f func(float64) float64) func(x, _ float64) float64 {
	return func(x, _ float64) float64 { return f(x) }
}

func uniform(r *rand.Rand, low, high float64) float64 { return low + (high-low)*r.Float64() }

func between(low, high float64) domain {
	return func(r *rand.Rand) (x, y float64) { return uniform(r, low, high), uniform(r, low, high) }
}

// sizes gives positive numbers whose exponents are spread evenly, and near each other.
func sizes(low, high int) domain {
	return func(r *rand.Rand) (x, y float64) {
		n := low + r.IntN(high-low+1)
		return math.Ldexp(uniform(r, 1, 2), n), math.Ldexp(uniform(r, 1, 2), max(low, n-r.IntN(50)))
	}
}

// exponentsFor adds exponents that take the power over the whole normal range.
func exponentsFor(bases domain) domain {
	return func(r *rand.Rand) (x, y float64) {
		x, _ = bases(r)
		return x, uniform(r, -708, 709) / Log(x)
	}
}

func nearRightAngles(r *rand.Rand) (x, y float64) {
	return float64(1+r.IntN(1<<r.IntN(24))) * (math.Pi / 2), 0
}

func closestToARightAngle(*rand.Rand) (x, y float64) { return 6381956970095103 * 0x1p797, 0 }

var angles = []domain{
	between(-10, 10), between(-0.05, 0.05), between(-1e7, 1e7), sizes(-40, 30), sizes(20, 1023),
	nearRightAngles, closestToARightAngle,
}

var functions = []function{
	{"Exp", unary(Exp), unary(math.Exp), func(x, _ float64) *big.Float { return bigExp(exact(x)) },
		[]domain{between(-10, 10), between(-708, 709.78), sizes(-60, 2)}},
	{"Log", unary(Log), unary(math.Log), func(x, _ float64) *big.Float { return bigLog(x) },
		[]domain{between(0, 255), between(0.98, 1.02), sizes(-1074, 1023), sizes(-1074, -1020)}},
	{"Pow", Pow, math.Pow, func(x, y float64) *big.Float { return bigExp(times(bigLog(x), exact(y))) },
		[]domain{between(0, 4), exponentsFor(between(0.98, 1.02)), exponentsFor(sizes(-1074, 1023))}},
	{"Sin", unary(Sin), unary(math.Sin), func(x, _ float64) *big.Float { return bigSin(exact(x)) }, angles},
	{"Cos", unary(Cos), unary(math.Cos), func(x, _ float64) *big.Float { return bigCos(exact(x)) }, angles},
	{"Tan", unary(Tan), unary(math.Tan), func(x, _ float64) *big.Float { return over(bigSin(exact(x)), bigCos(exact(x))) }, angles},
	{"Atan2", Atan2, math.Atan2, bigAtan2,
		[]domain{between(-100, 100), sizes(-1074, 1023), sizes(-1074, -1000), sizes(1000, 1023)}},
}

// ulps returns the error of got, in units of the last place.
func ulps(got float64, want *big.Float) float64 {
	if math.IsNaN(got) {
		return math.Inf(1)
	}
	return math.Abs(toFloat(scaled(sub(exact(got), want), 53-max(want.MantExp(nil), -1021))))
}

func TestAccuracy(t *testing.T) {
	if testing.Short() {
		t.Skip("the exact references are slow")
	}
	const samples = 1000
	for _, f := range functions {
		for i, draw := range f.domains {
			random, worst, misrounded := rand.New(rand.NewPCG(1, uint64(i))), 0.0, 0
			for range samples {
				x, y := draw(random)
				off := ulps(f.ours(x, y), f.reference(x, y))
				if off > 0.56 {
					t.Fatalf("%s(%x, %x) is off by %.3f ulp", f.name, x, y, off)
				} else if off > 0.5 {
					misrounded++
				}
				worst = max(worst, off)
			}
			t.Logf("%s, domain %d: at worst %.3f ulp, %d misrounded", f.name, i, worst, misrounded)
			if misrounded > samples/100 {
				t.Errorf("%s, domain %d: %d of %d are not correctly rounded", f.name, i, misrounded, samples)
			}
		}
	}
}

func TestSubnormalResultsAreWithinOneUlp(t *testing.T) {
	for x := -750.0; x < -708; x += 0.07 {
		if off := ulps(Exp(x), bigExp(exact(x))); off >= 1 {
			t.Errorf("Exp(%v) is off by %.3f ulp", x, off)
		}
	}
}

func TestFamiliarValues(t *testing.T) {
	for i, c := range [][2]float64{
		{Pow(2, 0.5), math.Sqrt2}, {Exp(1), math.E}, {Log(10), math.Ln10}, {Log(2), math.Ln2},
		{Sin(1), 0.8414709848078965}, {Sin(math.Pi), 1.2246467991473532e-16}, {Cos(math.Pi), -1},
		{Sin(1e22), -0.8522008497671888}, {Tan(math.Pi / 4), 0.9999999999999999},
		{Atan2(1, 1), math.Pi / 4}, {Atan2(-1e-300, -1e300), -math.Pi}, {Pow(10, -2), 0.01},
		{Pow(2, -1074), 5e-324}, {Pow(2, 1023), 0x1p1023}, {Pow(2, 1024), math.Inf(1)}, {Exp(709.79), math.Inf(1)},
	} {
		if c[0] != c[1] {
			t.Errorf("case %d: got %v, want %v", i, c[0], c[1])
		}
	}
}

func TestWholePowersAreExact(t *testing.T) {
	for x := -100.0; x <= 100; x++ {
		for y, want := 0.0, 1.0; math.Abs(want) < 1<<53 && y < 60; y, want = y+1, want*x {
			if got := Pow(x, y); got != want {
				t.Errorf("Pow(%v, %v) = %v, want %v", x, y, got, want)
			}
		}
	}
}

func TestSpecialValues(t *testing.T) {
	values := []float64{math.NaN()}
	for _, v := range []float64{0, 1e-300, 0.5, 1, 2, 3, 1e300, math.MaxFloat64, math.Inf(1)} {
		values = append(values, v, -v)
	}
	for _, f := range functions {
		for _, x := range values {
			for _, y := range values {
				got, want := f.ours(x, y), f.std(x, y)
				if f.name == "Atan2" && x != 0 {
					want = math.Copysign(want, x) // Go loses the sign when the slope underflows
				}
				same := math.Float64bits(got) == math.Float64bits(want) || math.IsNaN(got) && math.IsNaN(want)
				if !same && !(ordinary(want) && math.Abs(got/want-1) < 1e-12) {
					t.Errorf("%s(%v, %v) = %v, want %v", f.name, x, y, got, want)
				}
			}
		}
	}
}

func TestNothingIsFusedOnARM(t *testing.T) {
	build := exec.Command("go", "build", "-gcflags=-S", ".")
	build.Env = append(os.Environ(), "GOOS=linux", "GOARCH=arm64")
	listing, err := build.CombinedOutput()
	if err != nil || !regexp.MustCompile(`\bFMULD\b`).Match(listing) {
		t.Fatalf("no assembly listing: %v\n%.500s", err, listing)
	}
	for _, line := range regexp.MustCompile(`.*\bFN?M(ADD|SUB)D\b.*`).FindAll(listing, -1) {
		t.Errorf("fused: %s", line)
	}
}

func BenchmarkFunctions(b *testing.B) {
	for _, f := range functions {
		var xs, ys [1 << 14]float64
		random := rand.New(rand.NewPCG(1, 1))
		for i := range xs {
			xs[i], ys[i] = f.domains[0](random)
		}
		measure := func(call func(x, y float64) float64) func(*testing.B) {
			return func(b *testing.B) {
				for i := 0; b.Loop(); i++ {
					call(xs[i%len(xs)], ys[i%len(ys)])
				}
			}
		}
		b.Run(f.name+"/ours", measure(f.ours))
		b.Run(f.name+"/math", measure(f.std))
	}
}
