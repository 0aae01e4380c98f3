package raster

import (
	"math"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/faulttest"
)

const (
	drawnWhite, drawnClear = 0xffffff, -1 << 24
	farLeft, farRight      = math.MinInt32, math.MaxInt32
)

func TestShapeAreasAndCentres(t *testing.T) {
	const w, pi = drawnWhite, math.Pi
	for name, c := range map[string]struct {
		draw       func(*Image)
		area, x, y float64
	}{
		"rounded":       {func(m *Image) { FillRect(m, 10, 20, 60, 40, w, 10) }, 2400 - (4-pi)*100, 40, 40},
		"pill":          {func(m *Image) { FillRect(m, 10, 20, 60, 21, w, 999) }, 39*21 + pi*10.5*10.5, 40, 30.5},
		"ellipse":       {func(m *Image) { FillEllipse(m, 5, 10, 81, 40, w) }, pi * 40.5 * 20, 45.5, 30},
		"ring":          {func(m *Image) { DrawEllipse(m, 10, 10, 80, 60, w, 5) }, pi * (40*30 - 35*25), 50, 40},
		"quarter":       {func(m *Image) { FillPie(m, 0, 0, 100, 100, 0, 90, w) }, pi * 625, 50 + 200/(3*pi), 50 + 200/(3*pi)},
		"wrapped half":  {func(m *Image) { FillPie(m, 0, 0, 100, 100, 270, 90, w) }, pi * 1250, 50 + 200/(3*pi), 50},
		"three fourths": {func(m *Image) { FillPie(m, 0, 0, 100, 100, -270, 0, w) }, pi * 1875, 50 - 200/(9*pi), 50 - 200/(9*pi)},
		"whole pie":     {func(m *Image) { FillPie(m, 0, 0, 100, 100, farLeft, farRight, w) }, pi * 2500, 50, 50},
		"triangle":      {func(m *Image) { FillTriangle(m, 10, 10, 90, 20, 20, 90, w) }, 3150, 40, 40},
		"slanted line":  {func(m *Image) { DrawLine(m, 10, 10, 40, 50, w, 4) }, 51 * 4, 25.5, 30.5},
		"vast rounded":  {func(m *Image) { FillRect(m, 50, -1<<30, farRight, farRight, w, farRight) }, 5000, 75, 50},
		"vast ring":     {func(m *Image) { DrawEllipse(m, 50, -1<<30, farRight, farRight, w, 20) }, 2000, 60, 50},
		"vast pie":      {func(m *Image) { FillPie(m, 50-1e9, 50-1e9, 2e9, 2e9, 90, 180, w) }, 2500, 25, 75},
		"vast triangle": {func(m *Image) { FillTriangle(m, farLeft, farLeft, farRight, farRight, farLeft, farRight, w) }, 5000, 100.0 / 3, 200.0 / 3},
		"vast line":     {func(m *Image) { DrawLine(m, farLeft, farLeft, farRight, farRight, w, farRight) }, 10000, 50, 50},
		"vast gradient": {func(m *Image) { FillGradient(m, 50, -9, farRight, farRight, w, 0, 30) }, 5000, 75, 50},
	} {
		img := Create(100, 100, 0)
		c.draw(img)
		var area, x, y float64
		for i, colour := range bitmap.Read(img).Pix {
			share := float64(Red(colour)) / 255
			area, x, y = area+share, x+share*(float64(i%100)+0.5), y+share*(float64(i/100)+0.5)
		}
		if x, y = x/area, y/area; !(math.Abs(area/c.area-1) < 0.002 && math.Hypot(x-c.x, y-c.y) < 0.05) {
			t.Errorf("%s: area %.1f at (%.2f, %.2f), want %.1f at (%.2f, %.2f)", name, area, x, y, c.area, c.x, c.y)
		}
		if !bitmap.Read(img).Opaque {
			t.Errorf("%s: the image is no longer known to be opaque", name)
		}
	}
}

func TestCrispShapes(t *testing.T) {
	const glass = 0x7f<<24 | drawnWhite
	for i, c := range []struct {
		draw func(*Image)
		want string
	}{
		{func(m *Image) { FillRect(m, 1, -1, 3, 3, glass, 0) }, ".###. .###. ..... ....."},
		{func(m *Image) { FillRect(m, farRight, 0, farRight, 3, glass, 0) }, "..... ..... ..... ....."},
		{func(m *Image) { DrawRect(m, 0, 0, 4, 4, glass, 1) }, "####. #..#. #..#. ####."},
		{func(m *Image) { DrawRect(m, 1, 0, 4, 3, glass, 2) }, ".#### .#### .#### ....."},
		{func(m *Image) { DrawRect(m, 1, 1, farRight, farRight, glass, 2) }, "..... .#### .#### .##.."},
		{func(m *Image) { DrawLine(m, 3, 1, 1, 1, glass, 1) }, "..... .###. ..... ....."},
		{func(m *Image) { DrawLine(m, 2, 1, 2, 2, glass, 2) }, "..... ..##. ..##. ....."},
		{func(m *Image) { DrawLine(m, farLeft, 2, farRight, 2, glass, 3) }, "..... ##### ##### #####"},
		{func(m *Image) { DrawLine(m, 4, 3, 4, 3, glass, 1) }, "..... ..... ..... ....#"},
		{func(m *Image) {
			FillRect(m, 1, 1, 0, 3, glass, 2)
			DrawRect(m, 0, 0, 4, 4, glass, 0)
			DrawEllipse(m, 0, 0, 4, 4, glass, 0)
			FillEllipse(m, 0, 0, 4, 0, glass)
			FillPie(m, 0, 0, 4, 4, 30, 30, glass)
			FillPie(m, 0, 0, 0, 4, 30, 90, 0xff)
			FillTriangle(m, 0, 0, 2, 2, 4, 4, glass)
			DrawLine(m, 0, 0, 3, 0, glass, 0)
			FillGradient(m, 1, 1, 3, 0, glass, glass, 0)
		}, "..... ..... ..... ....."},
	} {
		img := Create(5, 4, 0)
		c.draw(img)
		for at, mark := range strings.ReplaceAll(c.want, " ", "") {
			if got := bitmap.Read(img).Pix[at]; got != map[rune]int32{'#': 0x808080}[mark] {
				t.Errorf("case %d: pixel (%d, %d) is %06x, want %c", i, at%5, at/5, got, mark)
			}
		}
	}
}

func TestCurvesStayInTheirBox(t *testing.T) {
	img := Create(402, 203, drawnClear)
	FillEllipse(img, 1, 1, 400, 201, 0)
	FillRect(img, 1, 1, 400, 201, 0, 90)
	for i, colour := range bitmap.Read(img).Pix {
		if x, y := i%402, i/402; (x%401 == 0 || y%202 == 0) && colour != drawnClear {
			t.Fatalf("pixel (%d, %d) is painted", x, y)
		}
	}
}

func TestPieSlicesLeaveNoSeam(t *testing.T) {
	img, angles := Create(101, 101, drawnWhite), []int32{-90, -20, 45, 58, 180, 270}
	for i, to := range angles[1:] {
		FillPie(img, 0, 0, 101, 101, angles[i], to, 0)
	}
	for i, colour := range bitmap.Read(img).Pix {
		if r := math.Hypot(float64(i%101-50), float64(i/101-50)); 1 < r && r < 49 && colour != 0 {
			t.Errorf("the background shows at (%d, %d): %06x", i%101, i/101, colour)
		}
	}
}

func TestGradients(t *testing.T) {
	for degrees, red := range map[int32]func(x, y int32) int32{
		0:   func(x, _ int32) int32 { return x },
		90:  func(_, y int32) int32 { return y },
		180: func(x, _ int32) int32 { return 255 - x },
		-90: func(_, y int32) int32 { return 255 - y },
		405: func(x, y int32) int32 { return (x + y) / 2 },
	} {
		img := Create(256, 256, drawnClear)
		FillGradient(img, 0, 0, 256, 256, 0, 0xff0000, degrees)
		for i, got := range bitmap.Read(img).Pix {
			if x, y := int32(i%256), int32(i/256); (degrees != 405 || (x+y)%2 == 0) && got != red(x, y)<<16 {
				t.Fatalf("%d degrees: pixel (%d, %d) is %06x, want a red of %d", degrees, x, y, got, red(x, y))
			}
		}
	}
	fade := Create(256, 1, drawnClear)
	FillGradient(fade, 0, 0, 256, 1, 0xff8000, drawnClear, 0)
	for x := range int32(255) {
		if got := fade.GetPixel(x, 0); got != x<<24|0xff8000 {
			t.Fatalf("pixel %d of a fade is %08x", x, uint32(got))
		}
	}
}

func TestDrawingFaults(t *testing.T) {
	img := Create(4, 4, 0)
	for text, draw := range map[string]func(){
		"a rectangle of -1 by 2": func() { FillRect(img, 0, 0, -1, 2, 0, 0) },
		"an ellipse of 1 by -2":  func() { FillEllipse(img, 0, 0, 1, -2, 0) },
		"a pie of -1 by 2":       func() { FillPie(img, 0, 0, -1, 2, 0, 9, 0) },
		"a gradient of -1 by 2":  func() { FillGradient(img, 0, 0, -1, 2, 0, 0, 0) },
		"a radius of -3":         func() { FillRect(img, 0, 0, 1, 2, 0, -3) },
		"a thickness of -1":      func() { DrawRect(img, 0, 0, 1, 2, 0, -1) },
		"a thickness of -2":      func() { DrawLine(img, 0, 0, 1, 2, 0, -2) },
		"quantize to 0 colours":  func() { Quantize(img, 0) },
		"no image":               func() { FillTriangle(nil, 0, 0, 1, 1, 2, 0, 0) },
	} {
		faulttest.Want(t, text, draw)
	}
}

func BenchmarkGradientOnACard(b *testing.B) {
	img := Create(1200, 630, 0)
	for b.Loop() {
		FillGradient(img, 0, 0, 1200, 630, 0x102040, 0xff8000, 30)
	}
}
