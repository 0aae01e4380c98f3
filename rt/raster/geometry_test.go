package raster

import (
	"bytes"
	"image"
	"image/color"
	"image/jpeg"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
)

func TestQuarterTurnsAndFlips(t *testing.T) {
	for _, size := range [][2]int32{{1, 1}, {1, 9}, {7, 8}, {16, 8}, {37, 21}, {403, 301}} {
		w, h := size[0], size[1]
		src := speckled(int(w), int(h))
		expectPixels(t, "FlipH", FlipH(src), w, h, func(x, y int32) int32 { return src.GetPixel(w-1-x, y) })
		expectPixels(t, "FlipV", FlipV(src), w, h, func(x, y int32) int32 { return src.GetPixel(x, h-1-y) })
		for _, turns := range []float64{0, -360, 360e6} {
			expectPixels(t, "0", Rotate(src, turns, 0), w, h, src.GetPixel)
			expectPixels(t, "90", Rotate(src, turns+90, 0), h, w, func(x, y int32) int32 { return src.GetPixel(y, h-1-x) })
			expectPixels(t, "180", Rotate(src, turns+180, 0), w, h, func(x, y int32) int32 { return src.GetPixel(w-1-x, h-1-y) })
			expectPixels(t, "270", Rotate(src, turns+270, 0), h, w, func(x, y int32) int32 { return src.GetPixel(w-1-y, x) })
		}
	}
}

// Linear interpolation reproduces a ramp, so each pixel says where it came from.
func TestRotateMovesARampClockwise(t *testing.T) {
	src := Create(60, 40, 0)
	for i := range int32(60 * 40) {
		src.SetPixel(i%60, i/60, RGB(i%60*4, i/60*6, 77))
	}
	for _, degrees := range []float64{0.5, 30, 135, -100, 719} {
		img := Rotate(src, degrees, 0x0000ff)
		sin, cos := math.Sincos(degrees * math.Pi / 180)
		w, h := img.Width(), img.Height()
		if float64(w) != math.Ceil(60*math.Abs(cos)+40*math.Abs(sin)) || float64(h) != math.Ceil(40*math.Abs(cos)+60*math.Abs(sin)) {
			t.Fatalf("at %v degrees the canvas is %d by %d", degrees, w, h)
		}
		for i := range w * h {
			from := complex(float64(i%w)-float64(w-1)/2, float64(i/w)-float64(h-1)/2)/complex(cos, sin) + complex(29.5, 19.5)
			x, y, p := real(from), imag(from), img.GetPixel(i%w, i/w)
			inside, outside := x >= 0 && x <= 59 && y >= 0 && y <= 39, x < -1 || x > 60 || y < -1 || y > 40
			off := max(math.Abs(float64(Red(p))-4*x), math.Abs(float64(Green(p))-6*y), math.Abs(float64(Blue(p))-77))
			if inside && off > 0.55 || outside && p != 0x0000ff {
				t.Fatalf("at %v degrees the pixel from (%.2f, %.2f) is %08x", degrees, x, y, uint32(p))
			}
		}
	}
}

func TestRotateLeavesNoHaloAndKeepsTheArea(t *testing.T) {
	const orange, clearBlue = 0xff8000, -1<<24 | 0xff
	for _, src := range []*Image{Create(30, 20, orange), Pad(Create(30, 20, orange), 40, 40, clearBlue)} {
		area, partial := 0.0, 0
		for _, p := range bitmap.Read(Rotate(src, 25, -1<<24)).Pix {
			if Alpha(p) > 0 && p&rgbMask != orange {
				t.Fatalf("a visible pixel is %08x", uint32(p))
			}
			area += float64(Alpha(p)) / 255
			if Alpha(p)%255 != 0 {
				partial++
			}
		}
		if math.Abs(area-600) > 1 || partial < 80 {
			t.Errorf("the area is %.1f, want 600, and %d pixels of the edge are smooth", area, partial)
		}
	}
}

func TestCropAndPadPlacePixels(t *testing.T) {
	src := Flatten(speckled(10, 8), 0)
	shifted := func(dx, dy int32) func(x, y int32) int32 {
		return func(x, y int32) int32 {
			if x, y = x+dx, y+dy; x < 0 || x >= 10 || y < 0 || y >= 8 {
				return 5
			}
			return src.GetPixel(x, y)
		}
	}
	expectPixels(t, "inner crop", Crop(src, 2, 3, 4, 5), 4, 5, shifted(2, 3))
	expectPixels(t, "early crop", Crop(src, -2, -math.MaxInt32+1, 5, math.MaxInt32), 3, 1, shifted(0, 0))
	expectPixels(t, "long crop", Crop(src, 9, 1, math.MaxInt32, math.MaxInt32), 1, 7, shifted(9, 1))
	expectPixels(t, "wide pad", Pad(src, 15, 12, 5), 15, 12, shifted(-2, -2))
	expectPixels(t, "narrow pad", Pad(src, 5, 11, 5), 5, 11, shifted(2, -1))
}

func TestCoverShowsTheMiddle(t *testing.T) {
	// Red counts columns and green counts rows.
	src := Create(240, 120, 0)
	for i := range int32(240 * 120) {
		src.SetPixel(i%240, i/240, RGB(i%240, i/240, 0))
	}
	for _, size := range [][2]int32{{40, 40}, {120, 20}, {240, 120}, {31, 77}, {300, 300}, {700, 50}, {9, 1000}, {480, 240}} {
		w, h := size[0], size[1]
		img, step := Cover(src, w, h), min(240/float64(w), 120/float64(h))
		if img.Width() != w || img.Height() != h {
			t.Fatalf("%v came out %d by %d", size, img.Width(), img.Height())
		}
		for i := range w * h {
			x, y := 119.5+step*(float64(i%w)-float64(w-1)/2), 59.5+step*(float64(i/w)-float64(h-1)/2)
			if p := img.GetPixel(i%w, i/w); max(math.Abs(float64(Red(p))-x), math.Abs(float64(Green(p))-y)) > 1+step/2 {
				t.Fatalf("%v: the pixel from (%.1f, %.1f) is %06x", size, x, y, p)
			}
		}
	}
	// Scaled whole, each of these would need terabytes.
	expectPixels(t, "tall", Cover(Create(1, 50000, 7), 9000, 3), 9000, 3, func(_, _ int32) int32 { return 7 })
	expectPixels(t, "wide", Cover(Create(50000, 1, 7), 3, 9000), 3, 9000, func(_, _ int32) int32 { return 7 })
}

func TestCoverTakesAShortcut(t *testing.T) {
	photo := recipe.Solid(4000, 3000, 1)
	photo.Shortcut = &recipe.Shortcut{Resize: func(want recipe.Resize) *recipe.Recipe {
		return recipe.Solid(want.Size.X, want.Size.Y, 2)
	}}
	expectPixels(t, "cover", Cover(bitmap.New(nil, photo, metadata.Metadata{}), 90, 90), 90, 90, func(_, _ int32) int32 { return 2 })
}

func TestTrim(t *testing.T) {
	dots := Create(20, 10, 0xffffff)
	dots.SetPixel(1, 1, 0xefefef) // within the tolerance
	dots.SetPixel(12, 2, 0xffffee)
	dots.SetPixel(4, 9, 0)
	expectPixels(t, "dots", Trim(dots), 9, 8, func(x, y int32) int32 { return dots.GetPixel(x+4, y+2) })

	faint := Create(9, 9, -1)
	faint.SetPixel(1, 1, RGBA(255, 0, 0, 0))
	faint.SetPixel(5, 6, RGBA(255, 255, 255, 1))
	expectPixels(t, "faint", Trim(faint), 1, 1, func(_, _ int32) int32 { return RGBA(255, 255, 255, 1) })
	expectPixels(t, "uniform", Trim(Create(5, 4, 9)), 5, 4, func(_, _ int32) int32 { return 9 })
}

// A hard edge rings throughout its block of 8 by 8, so that much may stay.
func TestTrimCopesWithJPEGNoise(t *testing.T) {
	page := image.NewGray(image.Rect(0, 0, 100, 80))
	for i := range page.Pix {
		if !image.Pt(i%100, i/100).In(image.Rect(21, 13, 70, 59)) {
			page.Pix[i] = uint8(226 + i*i%9)
		}
	}
	var file bytes.Buffer
	if err := jpeg.Encode(&file, page, &jpeg.Options{Quality: 85}); err != nil {
		t.Fatal(err)
	}
	noisy, err := jpeg.Decode(&file)
	if err != nil {
		t.Fatal(err)
	}
	src := Create(100, 80, 0)
	for i := range 100 * 80 {
		src.SetPixel(int32(i%100), int32(i/100), 0x010101*int32(noisy.At(i%100, i/100).(color.Gray).Y))
	}
	if img := Trim(src); img.Width() < 49 || img.Width() > 56 || img.Height() < 46 || img.Height() > 56 {
		t.Errorf("49 by 46 in blocks of 56 by 56 is trimmed to %d by %d", img.Width(), img.Height())
	}
}

func TestResultsKeepMetadataAndOpacity(t *testing.T) {
	src := bitmap.Clone(Pad(Create(4, 4, 0), 12, 8, 0xffffff), metadata.Metadata{EXIF: []byte("camera")})
	before := slices.Clone(bitmap.Read(src).Pix)
	opaque := []*Image{
		Cover(src, 4, 4), Cover(src, 12, 8), Cover(src, 30, 8), Crop(src, 0, 0, 12, 8), Pad(src, 20, 20, 0), Pad(src, 12, 8, -1),
		Trim(src), Rotate(src, 0, -1), Rotate(src, 90, -1), Rotate(src, 10, 0), FlipH(src), FlipV(src),
		Grayscale(src), Invert(src), Brightness(src, 100), Contrast(src, 9), Saturation(src, 9), Gamma(src, 9),
		Threshold(src, 9), RoundCorners(src, 0), Flatten(RoundCorners(src, 3), 0),
	}
	for i, img := range append(opaque, Pad(src, 20, 20, -1), Rotate(src, 10, -1), RoundCorners(src, 3)) {
		if exif, known := bitmap.MetadataOf(img).EXIF, bitmap.Read(img).Opaque; string(exif) != "camera" || known != (i < len(opaque)) {
			t.Errorf("result %d has the EXIF %q, and opaque is %v", i, exif, known)
		}
		if img.SetPixel(0, 0, 123); !slices.Equal(bitmap.Read(src).Pix, before) {
			t.Fatalf("result %d shares its pixels with the original", i)
		}
	}
}

func TestGeometryAndToneFaults(t *testing.T) {
	img := Create(10, 8, 0)
	for want, call := range map[string]func(){
		"cannot crop to 0 by 5":        func() { Crop(img, 0, 0, 0, 5) },
		"cannot crop to 5 by -1":       func() { Crop(img, 3, 3, 5, -1) },
		"at (10, 0) is empty":          func() { Crop(img, 10, 0, 5, 5) },
		"at (0, 2147483647) is empty":  func() { Crop(img, 0, math.MaxInt32, 5, math.MaxInt32) },
		"at (-2147483648, 0) is empty": func() { Crop(img, math.MinInt32, 0, math.MaxInt32, 5) },
		"cannot be -1 by 5":            func() { Pad(img, -1, 5, 0) },
		"cannot be 0 by 5":             func() { Cover(img, 0, 5) },
		"by 9 pixels is past":          func() { Pad(img, math.MaxInt32, 9, 0) },
		"by 99999 pixels is past":      func() { Cover(img, 99999, 99999) },
		"by 70712 pixels is past":      func() { Rotate(Create(100000, 1, 0), 45, 0) },
		"rotate by NaN degrees":        func() { Rotate(img, math.NaN(), 0) },
		"radius cannot be negative":    func() { RoundCorners(img, -1) },
		"brightness cannot be -1":      func() { Brightness(img, -1) },
		"contrast cannot be -1":        func() { Contrast(img, -1) },
		"saturation cannot be -1":      func() { Saturation(img, -1) },
		"gamma cannot be 0":            func() { Gamma(img, 0) },
		fault.ErrNoImage.Error():       func() { Trim(nil) },
	} {
		if caught := fault.Catch(call); caught == nil || !strings.Contains(caught.Err.Error(), want) {
			t.Errorf("got the fault %v, want %q", caught, want)
		}
	}
}
