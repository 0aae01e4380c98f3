package blur

import (
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/pixel/pixeltest"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
)

var sigmas = []float64{0.2, 0.49, 0.5, 0.83, 1, 1.5, 3.9, 4, 5.9, 6, 8, 11, 16, 47, 49, 130, 1000, 1e5}

func drawn(width, height int, colour func(x, y int) int32) pixel.Grid {
	p := pixel.NewGrid(width, height)
	for i := range p.Pix {
		p.Pix[i] = colour(i%width, i/width)
	}
	return p
}

func noisy(width, height int) pixel.Grid {
	return pixel.Grid{Width: width, Height: height, Pix: pixeltest.Noise(rand.New(rand.NewPCG(3, 4)), width*height)}
}

func made(filter func(*recipe.Recipe, float64) *recipe.Recipe, src pixel.Grid, sigma float64) pixel.Grid {
	return filter(recipe.Stored(src), sigma).Take(nil)
}

func whiteIf(lit bool) int32 {
	if lit {
		return 0xffffff
	}
	return 0
}

// shares returns how much each of n pixels gives to each, under a Gaussian cut at 6 sigma.
func shares(n int, sigma float64) [][]float64 {
	radius := int(6*sigma) + 1
	below := []float64{0} // running totals
	for d := -radius; d <= radius; d++ {
		below = append(below, below[len(below)-1]+math.Exp(-float64(d)*float64(d)/(2*sigma*sigma)))
	}
	table := make([][]float64, n)
	for to := range table {
		before := 0.0
		for from := range n {
			upTo := below[min(max(from-to+radius+1, 0), len(below)-1)] / below[len(below)-1]
			if from == n-1 {
				upTo = 1
			}
			table[to], before = append(table[to], upTo-before), upTo
		}
	}
	return table
}

func trueGaussian(src pixel.Grid, sigma float64) [][4]float64 {
	values := make([][4]float64, len(src.Pix))
	for i, p := range src.Pix {
		values[i] = pixeltest.Premultiplied(p)
	}
	// Each pass blurs along the rows and transposes.
	for _, width := range []int{src.Width, src.Height} {
		height, table := len(values)/width, shares(width, sigma)
		next := make([][4]float64, len(values))
		for i := range next {
			for from, share := range table[i/height] {
				for c := range 4 {
					next[i][c] += share * values[i%height*width+from][c]
				}
			}
		}
		values = next
	}
	return values
}

// psnr returns that of the worst channel.
func psnr(got []int32, want [][4]float64) float64 {
	var squares [4]float64
	for i, p := range got {
		for c, v := range pixeltest.Premultiplied(p) {
			squares[c] += (v - want[i][c]) * (v - want[i][c])
		}
	}
	return 10 * math.Log10(255*255*float64(len(got))/slices.Max(squares[:]))
}

func TestBlurIsGaussian(t *testing.T) {
	pictures := map[string]pixel.Grid{
		"noise":   noisy(97, 71),
		"row":     noisy(600, 1),
		"column":  noisy(1, 90),
		"tiny":    noisy(2, 3),
		"tiles":   drawn(300, 5, func(x, _ int) int32 { return whiteIf(x/37%2 == 0) }),
		"corner":  drawn(80, 60, func(x, y int) int32 { return whiteIf(x < 41 && y < 27) }),
		"frame":   drawn(50, 41, func(x, y int) int32 { return whiteIf(x%49 == 0 || y%40 == 0) }),
		"checks":  drawn(90, 90, func(x, y int) int32 { return whiteIf((x/19+y/19)%2 == 0) }),
		"stripes": drawn(200, 4, func(x, _ int) int32 { return whiteIf(x*10%87 < 43) }),
	}
	worst := math.Inf(1)
	for name, src := range pictures {
		for _, sigma := range sigmas {
			if sigma > 50 && testing.Short() {
				break // the reference takes time in proportion
			}
			got := psnr(made(Blur, src, sigma).Pix, trueGaussian(src, sigma))
			if worst = min(worst, got); !(got >= 45) {
				t.Errorf("%s at sigma %v is %.1f dB from a Gaussian", name, sigma, got)
			}
		}
	}
	t.Logf("the worst is %.1f dB", worst)
}

func TestFlatColourIsUnchanged(t *testing.T) {
	for _, colour := range append(pixeltest.Noise(rand.New(rand.NewPCG(5, 6)), 30), 0, -1, 0xffffff, -1<<24, -1<<24-1) {
		src := drawn(37, 21, func(_, _ int) int32 { return colour })
		for _, sigma := range append(sigmas, MinSigma, 1e300, math.Inf(1)) {
			if !slices.Equal(made(Blur, src, sigma).Pix, src.Pix) || !slices.Equal(made(Sharpen, src, sigma).Pix, src.Pix) {
				t.Fatalf("sigma %v changes %08x", sigma, uint32(colour))
			}
		}
	}
}

func TestClearPixelsLendNoColour(t *testing.T) {
	const red, clearGreen = 0xff0000, -1<<24 | 0x00ff00
	src := drawn(120, 9, func(x, _ int) int32 { return []int32{red, clearGreen}[x/60] })
	for _, sigma := range sigmas {
		for _, p := range slices.Concat(made(Blur, src, sigma).Pix, made(Sharpen, src, sigma).Pix) {
			if p>>24 != -1 && p&0xffffff != red {
				t.Fatalf("sigma %v gives %08x", sigma, uint32(p))
			}
		}
	}
}

func TestSharpenIsAnUnsharpMask(t *testing.T) {
	src := noisy(45, 30)
	for _, sigma := range []float64{0.5, 1, 2} {
		blurred := trueGaussian(src, sigma)
		for i, got := range made(Sharpen, src, sigma).Pix {
			p := src.Pix[i]
			if got>>24 != p>>24 {
				t.Fatalf("sigma %v turns the transparency of %08x into that of %08x", sigma, uint32(p), uint32(got))
			}
			for c := range 3 {
				want := min(max(2*float64(p>>(8*c)&255)-255*blurred[i][c]/blurred[i][3], 0), 255)
				if p>>24 != -1 && math.Abs(float64(got>>(8*c)&255)-want) > 1 {
					t.Fatalf("sigma %v, pixel %d: got %08x, want %.1f in channel %d", sigma, i, uint32(got), want, c)
				}
			}
		}
	}
}

func TestThreadsDoNotChangePixels(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	src := noisy(701, 403)
	on := func(threads int) []int32 {
		runtime.GOMAXPROCS(threads)
		return slices.Concat(made(Sharpen, src, 1.5).Pix, made(Blur, src, 7).Pix, made(Blur, src, 60).Pix)
	}
	if one := on(1); !slices.Equal(one, on(2)) || !slices.Equal(one, on(7)) {
		t.Error("the pixels differ")
	}
}
