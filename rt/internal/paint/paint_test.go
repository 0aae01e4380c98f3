package paint

import (
	"image"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"golang.org/x/image/vector"

	"github.com/imagen2go/imagen2go/rt/internal/geom"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

const side = 100

var white = Ink{0xffffff, 1}

func points(xy ...float64) (list []geom.Point) {
	for p := range slices.Chunk(xy, 2) {
		list = append(list, geom.Point{X: p[0], Y: p[1]})
	}
	return list
}

func filled(polygons ...[]geom.Point) *geom.Path {
	var path geom.Path
	for _, polygon := range polygons {
		path.Add(polygon...)
	}
	return &path
}

func stroked(line []geom.Point, closed bool, style geom.Stroke) *geom.Path {
	var path geom.Path
	new(geom.Stroker).Outline(&path, line, closed, style, Canvas(side, side))
	return &path
}

func onBlack(path *geom.Path) pixel.Grid {
	pixels := pixel.NewGrid(side, side)
	Fill(pixels.Canvas(), path, white)
	return pixels
}

func TestAreas(t *testing.T) {
	flat := geom.Flattener{Window: Canvas(side, side), Tolerance: geom.Tolerance}
	oval := func(x, y, rx, ry float64) []geom.Point {
		p := points(x, y, rx, 0, 0, ry)
		return flat.Ellipse(nil, geom.Ellipse{Origin: p[0], X: p[1], Y: p[2]})
	}
	square, arch := points(10.3, 10.3, 50.3, 10.3, 50.3, 50.3, 10.3, 50.3), points(10, 10, 25, 70, 40, 10)
	const far = math.MaxFloat64
	for name, c := range map[string]struct {
		path        *geom.Path
		area, slack float64
	}{
		"square":        {filled(square), 1600, 0.3},
		"square twice":  {filled(square, square), 1600, 0.3},
		"hole":          {filled(square, points(20, 20, 20, 30, 30, 30, 30, 20)), 1500, 0.3},
		"bow tie":       {filled(points(10.5, 10.5, 30.5, 30.5, 30.5, 10.5, 10.5, 30.5)), 200, 0.2},
		"sliver":        {filled(points(0, 5.4, 100, 5.4, 100, 5.6, 0, 5.6)), 20, 0.01},
		"ellipse":       {filled(oval(50, 50, 40, 10)), 400 * math.Pi, 0.3},
		"dot":           {filled(oval(50.2, 50.7, 1, 1)), math.Pi, 0.03},
		"vast circle":   {filled(oval(50, 1e9+40, 1e9, 1e9)), 6000, 4},
		"parabola":      {filled(flat.Quadratic(arch[:1:1], arch[0], arch[1], arch[2])), 600, 2},
		"far triangle":  {filled(points(-far, -far, far, far, far, -far)), 5000, 0.3},
		"far slope":     {filled(points(-0x1p900, -0x1p899, 0x1p700, 0x1p699, far, -far)), 2500, 0.3},
		"mitres":        {stroked(square, true, geom.Stroke{Width: 4}), 44*44 - 36*36, 0.5},
		"round joins":   {stroked(square, true, geom.Stroke{Width: 10, RoundJoins: true}), 1500 + 25*math.Pi, 1},
		"no hole left":  {stroked(points(45, 45, 55, 45, 55, 55, 45, 55), true, geom.Stroke{Width: 30}), 1600, 0.01},
		"ring":          {stroked(oval(50, 50, 30, 30), true, geom.Stroke{Width: 2, RoundJoins: true}), 120 * math.Pi, 0.5},
		"butt caps":     {stroked(points(10, 10, 40, 50), false, geom.Stroke{Width: 3}), 150, 0.2},
		"round caps":    {stroked(points(20, 20, 50, 60), false, geom.Stroke{Width: 10, RoundCaps: true}), 500 + 25*math.Pi, 0.6},
		"doubling back": {stroked(points(10, 10, 40, 50, 10, 10, 40, 50), false, geom.Stroke{Width: 1}), 50, 0.2},
		"far line":      {stroked(points(-far, -far, far, far), false, geom.Stroke{Width: math.Sqrt2}), 199, 0.5},
		"widest":        {stroked(points(5, 5), false, geom.Stroke{Width: geom.MaxWidth, RoundCaps: true}), side * side, 0},
	} {
		area := 0.0
		for _, c := range onBlack(c.path).Pix {
			area += float64(c&255) / 255
		}
		if !(math.Abs(area-c.area) <= c.slack) {
			t.Errorf("%s covers %.3f, want %.3f", name, area, c.area)
		}
	}
}

func scribble(random *rand.Rand, n int, size float64) (line []geom.Point) {
	for range n {
		line = append(line, geom.Point{X: random.Float64()*size - 2, Y: random.Float64()*size - 2})
	}
	return line
}

// agree compares the top left corner with a count of the points that are inside.
func agree(t *testing.T, path *geom.Path, slack float64, inside func(geom.Point) bool) {
	t.Helper()
	const size, samples, golden = 12, 610, 377 // a Fibonacci lattice
	pixels := onBlack(path)
	for i := range size * size {
		x, y, want := i%size, i/size, 0.0
		for s := range samples {
			if inside(geom.Point{X: float64(x) + (float64(s)+0.5)/samples, Y: float64(y) + (float64(s*golden%samples)+0.5)/samples}) {
				want += 1.0 / samples
			}
		}
		if got := float64(pixels.Row(y)[x]&255) / 255; math.Abs(got-want) > slack {
			t.Fatalf("pixel (%d, %d) of %v is %.3f covered, want %.3f", x, y, path, got, want)
		}
	}
}

func TestFillIsNonZero(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, n := range []int{3, 4, 5, 6, 7, 9, 12, 20, 150} {
		polygon := scribble(random, n, 16)
		agree(t, filled(polygon), 0.025+float64(n/100)*0.04, func(p geom.Point) bool {
			winding := 0
			for i, a := range polygon {
				b := polygon[(i+1)%n]
				if turn := b.Sub(a).Cross(p.Sub(a)); a.Y <= p.Y && p.Y < b.Y && turn > 0 {
					winding++
				} else if b.Y <= p.Y && p.Y < a.Y && turn < 0 {
					winding--
				}
			}
			return winding != 0
		})
	}
}

func TestRoundStrokeIsAllThatIsNear(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for round := range 40 {
		line, closed, width := scribble(random, 2+round%5, 14), round%2 == 0, 0.3+float64(round%7)
		path := stroked(line, closed, geom.Stroke{Width: width, RoundJoins: true, RoundCaps: true})
		if closed {
			line = append(line, line[0])
		}
		agree(t, path, 0.05, func(p geom.Point) bool {
			for i, b := range line[1:] {
				along, to := b.Sub(line[i]), p.Sub(line[i])
				if to.Sub(along.Mul(min(max(to.Dot(along)/along.Dot(along), 0), 1))).Length() < width/2 {
					return true
				}
			}
			return false
		})
	}
}

func TestBandsDoNotChangePixels(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for _, n := range []int{3, 30, 300} {
		path := stroked(scribble(random, n, side+4), true, geom.Stroke{Width: 1.5})
		pixels := pixel.NewGrid(side, side)
		for y := range side {
			NewBand(pixels.Canvas(), y, y+1).Fill(path, white)
		}
		if !slices.Equal(pixels.Pix, onBlack(path).Pix) {
			t.Errorf("%d points come out differently a row at a time", n)
		}
	}
}

func TestOver(t *testing.T) {
	for _, c := range []struct{ ink, under, want uint32 }{
		{0x00123456, 0x80abcdef, 0x00123456},
		{0x80ff0000, 0x000000ff, 0x007f0080},
		{0x80ff8001, 0xff00ff00, 0x80ff8001}, // a hidden colour must not show
		{0x80ff0000, 0x800000ff, 0x40aa0055},
		{0xffff0000, 0x400000ff, 0x400000ff},
	} {
		pixel := []int32{int32(c.under)}
		if InkOf(int32(c.ink)).run(pixel); uint32(pixel[0]) != c.want {
			t.Errorf("%08x over %08x is %08x, want %08x", c.ink, c.under, uint32(pixel[0]), c.want)
		}
	}
}

// BenchmarkDiagonal draws a thin line across a large picture, on one core.
func BenchmarkDiagonal(b *testing.B) {
	const size = 2000
	line := points(1, 0, size, size-1, size-1, size, 0, 1)
	b.Run("paint", func(b *testing.B) {
		band, path := NewBand(pixel.NewGrid(size, size).Canvas(), 0, size), filled(line)
		for b.Loop() {
			band.Fill(path, white)
		}
	})
	b.Run("x-image-vector", func(b *testing.B) {
		dst, r := image.NewRGBA(image.Rect(0, 0, size, size)), vector.NewRasterizer(size, size)
		for b.Loop() {
			r.Reset(size, size)
			r.MoveTo(0, 1)
			for _, p := range line {
				r.LineTo(float32(p.X), float32(p.Y))
			}
			r.Draw(dst, dst.Rect, image.White, image.Point{})
		}
	})
}
