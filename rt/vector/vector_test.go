package vector

import (
	"encoding/xml"
	"errors"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/codec"
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/faulttest"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

var env = rt.NewEnv(nil, nil)

func save(t *testing.T, name, size, background, view string, draw func(Pen)) string {
	path := filepath.Join(t.TempDir(), name)
	pen := Start(env, path, size, background, view)
	draw(pen)
	pen.Finish()
	return path
}

func load(path string) pixel.Grid { return bitmap.Read(codec.Load(env, path)) }

func square(p Pen) { p.Polygon(0, 0, 1, 0, 1, 1, 0, 1) }

func TestAreaAndPosition(t *testing.T) {
	const view, far = "-50,-50,50,50", math.MaxFloat64
	for name, c := range map[string]struct {
		view       string
		draw       func(Pen)
		area, x, y float64
	}{
		"y is up":            {view, func(p Pen) { square(p.Fill(true).Translate(10, 20).Scale(10, 4)) }, 40, 65, 28},
		"counter-clockwise":  {view, func(p Pen) { p.Fill(true).Rotate(30).Translate(40, 0).Ellipse(8, 2) }, 16 * math.Pi, 84.64, 30},
		"stroke keeps width": {view, func(p Pen) { square(p.Stroke(2).Scale(40, -10)) }, 200, 70, 55},
		"opacity":            {view, func(p Pen) { square(p.Fill(true).Opacity(0.2).Scale(10, 10)) }, 20, 55, 45},
		"line is not filled": {view, func(p Pen) { p.Fill(true).Stroke(2).Line(-60, 10, 60, 10) }, 200, 50, 40},
		"view keeps aspect":  {"0,0,2,1", func(p Pen) { square(p.Fill(true)) }, 2500, 25, 50},
		"far ends":           {"-1,-1,1,1", func(p Pen) { p.Fill(true).Polygon(-far, -far, far, far, far, -far) }, 5000, 66.67, 66.67},
		"far outside":        {view, func(p Pen) { p.Translate(1e300, 0).Circle(1); p.Circle(1e300) }, 0, 0, 0},
		"fitted":             {"", func(p Pen) { square(p.Fill(true).Translate(7, 7)) }, 92 * 92, 50, 50},
		"fitted stroke":      {"", func(p Pen) { p.Stroke(20).Circle(1e-200) }, 72 * 20 * math.Pi, 50, 50},
		"fitted extremes":    {"", func(p Pen) { p.Fill(true).Polygon(-far, -far, far, -far, far, far, -far, far) }, 92 * 92, 50, 50},
		"point":              {"", func(p Pen) { p.Stroke(20).Line(1e300, 3) }, 100 * math.Pi, 50, 50},
		"scale(0)":           {"", func(p Pen) { p.Stroke(20).Scale(0, 0).Circle(1) }, 100 * math.Pi, 50, 50},
		"empty":              {"", func(p Pen) { p.Polygon() }, 0, 0, 0},
	} {
		var area, x, y float64
		for i, colour := range load(save(t, "a.png", "100x100", "white", c.view, c.draw)).Pix {
			ink := float64(^colour&255) / 255
			area, x, y = area+ink, x+ink*(float64(i%100)+0.5), y+ink*(float64(i/100)+0.5)
		}
		if x, y = x/max(area, 1), y/max(area, 1); math.Abs(area-c.area) > c.area/250 || math.Hypot(x-c.x, y-c.y) > 0.03 {
			t.Errorf("%s: an area of %.2f at (%.2f, %.2f), want %.2f at (%v, %v)", name, area, x, y, c.area, c.x, c.y)
		}
	}
}

func TestQuarterTurnsAreExact(t *testing.T) {
	pen := Start(env, "a.png", "1x1", "white", "")
	for _, degrees := range []float64{90, -270, 450, 360<<40 + 90} {
		if f := pen.Rotate(degrees).frame; f.X.X != 0 || f.X.Y != 1 || f.Y.X != -1 || f.Y.Y != 0 {
			t.Errorf("a turn of %v gives %v", degrees, f)
		}
	}
}

func TestBadOptionsAreUsageFaults(t *testing.T) {
	for i, c := range []struct {
		name string
		bad  []string
	}{
		{"--output", []string{"", "a", "a.txt"}},
		{"--size", []string{"", "8", "0x8", "8x-1", "8x8x8", "99999x99999"}},
		{"--background", []string{"", "whit"}},
		{"--view", []string{"1,2,3", "0,0,0,1", "0,1,1,0", "0,0,inf,1", "0,0,nan,1", "a,b,c,d"}},
	} {
		for _, bad := range c.bad {
			args := []string{"a.png", "8x8", "red", ""}
			args[i] = bad
			caught := fault.Catch(func() { Start(env, args[0], args[1], args[2], args[3]) })
			if caught == nil || !errors.As(caught, new(fault.Usage)) || !strings.HasPrefix(caught.Error(), c.name) {
				t.Errorf("%s %q gives %v", c.name, bad, caught)
			}
		}
	}
}

func TestFaults(t *testing.T) {
	p, nan := Start(env, "a.png", "8x8", "white", ""), math.NaN()
	faulttest.Want(t, "(0, +Inf): a coordinate is infinite", func() { p.Line(0, 0, 0, math.Inf(1)) })
	faulttest.Want(t, "translate, rotate or scale", func() { square(p.Rotate(nan)) })
	faulttest.Want(t, "translate, rotate or scale", func() { p.Scale(1e200, 1).Circle(1e200) })
	faulttest.Want(t, "radii NaN", func() { p.Circle(nan) })
	faulttest.Want(t, "not NaN", func() { p.Color(0, nan, 0) })
	faulttest.Want(t, "not -1", func() { p.Stroke(-1) })
	p.drawing.shapes = make([]shape, maxShapes)
	faulttest.Want(t, "shape limit", func() { square(p) })
}

func sampler(p Pen) {
	for i := range 12 {
		q := p.Rotate(float64(30*i)).Translate(6, 0).Color(float64(i)/11, 0.3, 1-float64(i)/11)
		q.Fill(true).Opacity(0.5).Ellipse(3, 1)
		square(q.Stroke(float64(i)/2).Translate(1, 1).Scale(1.5, 1))
		q.Rotate(20).Scale(2, 0.6).Rotate(40).Circle(1)
	}
	p.Stroke(14).Opacity(0.4).Color(0, 0.6, 0).Line(-9, -9, -3, -7, -8, -5, -6, -9.5, -5, -3)
	p.Fill(true).Color(1, 0.7, 0).Polygon(0, 2, 1.2, -1.6, -1.9, 0.6, 1.9, 0.6, -1.2, -1.6)
	p.Stroke(3).Line(-1e300, -1e300, 1e300, 1e300)
	p.Translate(0, 1e6+9).Circle(1e6)
	p.Stroke(12).Translate(9, -9).Circle(0.05)
	p.Stroke(12).Line(-9, 8)
	p.Stroke(12).Polygon(-8, 8, -8, 8)
	p.Stroke(4).Translate(7, -9).Ellipse(1, 0)
}

func TestSamePixelsOnAnyNumberOfThreads(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	one := load(save(t, "a.png", "600x600", "transparent", "-10,-10,10,10", sampler))
	runtime.GOMAXPROCS(5)
	if !slices.Equal(one.Pix, load(save(t, "a.png", "600x600", "transparent", "-10,-10,10,10", sampler)).Pix) {
		t.Error("the pictures differ")
	}
}

func TestSVGText(t *testing.T) {
	got, err := os.ReadFile(save(t, "a.SVG", "100x100", "#ff000080", "0,0,100,100", func(p Pen) {
		square(p.Translate(10, 10).Scale(20, 0.5))
		p.Translate(500, 0).Circle(3)
		p.Line(-1e300, 50, 1.0/3, 50)
		p.Fill(true).Color(2, 0.5, -1).Translate(50, 60).Rotate(30).Ellipse(8, 4)
	}))
	const want = `<svg xmlns="http://www.w3.org/2000/svg" width="100" height="100" viewBox="0 0 100 100" fill="none" stroke-linecap="round">
<rect width="100" height="100" fill="#f00" fill-opacity=".502"/>
<g stroke="#000">
<path d="M10 90l20 0 0-.5-20 0z"/>
<path d="M-1.5 50l1.83 0"/>
</g>
<ellipse cx="50" cy="40" rx="8" ry="4" transform="rotate(-30 50 40)" fill="#ff8000"/>
</svg>
`
	if err = errors.Join(err, xml.Unmarshal(got, new(struct{}))); err != nil || string(got) != want {
		t.Errorf("got %v and\n%s", err, got)
	}
}

func TestSVGAgreesWithTheRaster(t *testing.T) {
	if classes, _ := exec.Command("vips", "-l", "foreign").Output(); !strings.Contains(string(classes), "svgload") {
		t.Skip("needs vips, with SVG support, as an independent renderer")
	}
	svg := save(t, "a.svg", "600x500", "white", "-10,-10,10,10", sampler)
	if out, err := exec.Command("vips", "copy", svg, svg+".png").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	theirs, ours := load(svg+".png"), load(save(t, "a.png", "600x500", "white", "-10,-10,10,10", sampler))
	var squares, worst float64
	for i, c := range ours.Pix {
		for shift := 0; shift < 24; shift += 8 {
			gap := math.Abs(float64(c>>shift&255 - theirs.Pix[i]>>shift&255))
			squares, worst = squares+gap*gap, max(worst, gap)
		}
	}
	psnr := 10 * math.Log10(255*255*3*float64(len(ours.Pix))/squares)
	if t.Logf("%.1f dB, and at worst %v levels apart", psnr, worst); psnr < 42 || worst > 80 {
		t.Error("want at least 42 dB, and at most 80 levels")
	}
}
