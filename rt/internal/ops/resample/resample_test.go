package resample

import (
	"fmt"
	"hash/crc32"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/option"
)

// The reference works in floating point, straight from the definitions.

func sinc(x float64) float64 {
	if x == 0 {
		return 1
	}
	return math.Sin(math.Pi*x) / (math.Pi * x)
}

func spline(b, c float64) func(float64) float64 {
	return func(x float64) float64 {
		if x < 1 {
			return ((12-9*b-6*c)*x*x*x + (-18+12*b+6*c)*x*x + 6 - 2*b) / 6
		}
		return ((-b-6*c)*x*x*x + (6*b+30*c)*x*x + (-12*b-48*c)*x + 8*b + 24*c) / 6
	}
}

var definitions = map[option.Filter]curve{
	option.Lanczos:  {3, func(x float64) float64 { return sinc(x) * sinc(x/3) }},
	option.Linear:   {1, func(x float64) float64 { return 1 - x }},
	option.Cubic:    {2, spline(0, 0.5)},
	option.Mitchell: {2, spline(1.0/3, 1.0/3)},
}

// filterAt returns result i of a line of n values, taken step apart.
func filterAt(f curve, n int, step float64, i int, value func(int) float64) float64 {
	if step == 1 {
		return value(i)
	}
	var sum, total float64
	for j := range n {
		if x := math.Abs(float64(j)+0.5-(float64(i)+0.5)*step) / max(step, 1); x < f.radius {
			sum, total = sum+f.at(x)*value(j), total+f.at(x)
		}
	}
	return sum / total
}

// reference resizes one channel, which has a value for each spanX by spanY pixels.
func reference(f curve, src, dst pixel.Grid, spanX, spanY int, value func(x, y int) float64) []float64 {
	w, h := src.Width, src.Height
	columns, rows := (w+spanX-1)/spanX, (h+spanY-1)/spanY
	stepX, stepY := float64(w)/float64(spanX*dst.Width), float64(h)/float64(spanY*dst.Height)
	narrowed, out := make([]float64, dst.Width*rows), make([]float64, len(dst.Pix))
	for i := range narrowed {
		narrowed[i] = filterAt(f, columns, stepX, i%dst.Width, func(x int) float64 { return value(x, i/dst.Width) })
	}
	for i := range out {
		out[i] = filterAt(f, rows, stepY, i/dst.Width, func(y int) float64 { return narrowed[y*dst.Width+i%dst.Width] })
	}
	return out
}

func channel(colour int32, c int) float64 { return float64((colour ^ -1<<24) >> (8 * c) & 255) }

func noise(width, height int, mask int32) pixel.Grid {
	r, p := rand.New(rand.NewPCG(uint64(width), uint64(height))), pixel.NewGrid(width, height)
	for i := range p.Pix {
		p.Pix[i] = int32(r.Uint32()) & mask
	}
	return p
}

func near(t *testing.T, dst pixel.Grid, i, c int, want, tolerance float64) {
	t.Helper()
	if got := channel(dst.Pix[i], c); math.Abs(got-min(max(want, 0), 255)) > tolerance {
		t.Fatalf("%d by %d: channel %d of pixel %d is %v, want %.2f", dst.Width, dst.Height, c, i, got, want)
	}
}

var shapes = [][4]int{
	{97, 61, 23, 17}, {13, 9, 71, 50}, {64, 5, 9, 33}, {40, 40, 40, 13}, {33, 7, 32, 7},
	{1, 1, 5, 4}, {50, 37, 1, 1}, {1, 90, 3, 7}, {3, 2, 2*panelSpan + 37, 3}, {1270, 3, 10, 2},
}

func TestPixelsMatchReference(t *testing.T) {
	for filter, f := range definitions {
		for _, s := range shapes {
			for _, mask := range []int32{0xffffff, -1} {
				src := noise(s[0], s[1], mask)
				dst := resize(src, s[2], s[3], filter)
				alpha := reference(f, src, dst, 1, 1, func(x, y int) float64 { return channel(src.Row(y)[x], 3) })
				for c := range 3 {
					weighted := reference(f, src, dst, 1, 1, func(x, y int) float64 {
						return channel(src.Row(y)[x], c) * channel(src.Row(y)[x], 3)
					})
					for i, a := range alpha {
						near(t, dst, i, 3, a, 0.7)
						if a >= 1 {
							near(t, dst, i, c, weighted[i]/a, 0.65+25/a)
						}
					}
				}
			}
		}
	}
}

func TestPlanesMatchReference(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for _, s := range shapes {
		for _, span := range [][2]int{{1, 1}, {2, 1}, {2, 2}, {4, 2}} {
			planes := newPlanes(pixel.YCbCr, s[0], s[1], span[0], span[1], func(int, int) byte { return byte(64 + r.IntN(128)) })
			dst := resizePlanes(planes, nil, s[2], s[3], option.Lanczos)
			exact := func(i, spanX, spanY int) []float64 {
				return reference(definitions[option.Lanczos], pixel.Grid{Width: s[0], Height: s[1]}, dst, spanX, spanY,
					func(x, y int) float64 { return float64(planes.Memory[i][y*planes.Shapes[i].Stride+x]) - 128 })
			}
			y, cb, cr := exact(0, 1, 1), exact(1, span[0], span[1]), exact(2, span[0], span[1])
			for i := range dst.Pix {
				for c, offset := range []float64{1.772 * cb[i], -0.344136*cb[i] - 0.714136*cr[i], 1.402 * cr[i]} {
					near(t, dst, i, c, 128+y[i]+offset, 0.8)
				}
			}
		}
	}
}

func TestFlatColourIsExact(t *testing.T) {
	for filter := option.Lanczos; filter <= option.Mitchell; filter++ {
		for _, s := range append(shapes, [4]int{1, 100_003, 2, 3}, [4]int{100_003, 1, 1, 1}) {
			for _, colour := range []int32{0xffffff, 0, 0x01fe7f, 0x7f123456, -0x01010101} {
				src := pixel.Grid{Width: s[0], Height: s[1], Pix: slices.Repeat([]int32{colour}, s[0]*s[1])}
				for _, got := range resize(src, s[2], s[3], filter).Pix {
					if got != colour {
						t.Fatalf("filter %d, shape %v: %#x became %#x", filter, s, colour, got)
					}
				}
			}
		}
	}
}

func TestHiddenColourLeavesNoHalo(t *testing.T) {
	const orange, hiddenBlue = 0xc86432, -1<<24 | 0xff
	src := pixel.NewGrid(40, 40)
	for i := range src.Pix {
		if src.Pix[i] = hiddenBlue; i%40 > 10 && i/40 > 20 {
			src.Pix[i] = orange
		}
	}
	for _, size := range []int{13, 97} {
		dst := resize(src, size, size, option.Lanczos)
		near(t, dst, 0, 3, 0, 0)
		near(t, dst, len(dst.Pix)-1, 3, 255, 0)
		for i, got := range dst.Pix {
			if channel(got, 3) > 3 && got&0xffffff != orange {
				t.Fatalf("size %d: pixel %d is %#08x, want the colour %#06x", size, i, uint32(got), orange)
			}
		}
	}
}

func TestExtremeRatioMatchesReference(t *testing.T) {
	for _, s := range [][4]int{{200_000, 1, 5, 1}, {2, 90_001, 2, 3}, {300, 2, 7, 90}} {
		src := noise(s[0], s[1], 0x7f)
		for i := range src.Pix {
			src.Pix[i] += int32(i * 128 / len(src.Pix))
		}
		dst := resize(src, s[2], s[3], option.Lanczos)
		blue := func(x, y int) float64 { return channel(src.Row(y)[x], 0) }
		for i, want := range reference(definitions[option.Lanczos], src, dst, 1, 1, blue) {
			near(t, dst, i, 0, want, 1)
		}
	}
}

func TestNearestAndBox(t *testing.T) {
	src := pixel.Grid{Width: 6, Height: 1, Pix: []int32{0, 30, 90, 10, 20, 60}}
	for filter, want := range map[option.Filter][]int32{option.Nearest: {30, 20}, option.Box: {40, 30}} {
		if got := resize(src, 2, 1, filter).Pix; !slices.Equal(got, want) {
			t.Errorf("filter %d gives %v, want %v", filter, got, want)
		}
	}
}

// The reference tests say that these pixels are right. This one says that they
// are the same on every processor.
func TestPixelsArePortable(t *testing.T) {
	sum := crc32.NewIEEE()
	for filter := option.Lanczos; filter <= option.Mitchell; filter++ {
		for _, mask := range []int32{0xffffff, -1} {
			fmt.Fprint(sum, resize(noise(211, 53, mask), 67, 131, filter).Pix)
		}
	}
	if got, want := sum.Sum32(), uint32(0xf774ac8c); got != want {
		t.Errorf("the checksum is %#x, want %#x", got, want)
	}
}
