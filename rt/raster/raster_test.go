package raster

import (
	"math"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/faulttest"
)

func TestSizes(t *testing.T) {
	wide, thin := Create(400, 300, 0), Create(1, 5000, 0)
	for i, c := range []struct {
		img           *Image
		width, height int32
	}{
		{Resize(wide, 10, 90, "box"), 10, 90},
		{Resize(wide, 101, 0, "lanczos"), 101, 76},
		{Resize(wide, 0, 600, "nearest"), 800, 600},
		{Thumbnail(wide, 100, 100), 100, 75},
		{Thumbnail(wide, 100, 30), 40, 30},
		{Thumbnail(wide, 0, 150), 200, 150},
		{Thumbnail(wide, 200, 0), 200, 150},
		{Thumbnail(wide, 0, 0), 400, 300},
		{Thumbnail(wide, math.MaxInt32, math.MaxInt32), 400, 300},
		{Thumbnail(thin, 10, 10), 1, 10},
	} {
		if w, h := c.img.Width(), c.img.Height(); w != c.width || h != c.height {
			t.Errorf("case %d is %d by %d, want %d by %d", i, w, h, c.width, c.height)
		}
	}
}

func TestCopiesAreIndependent(t *testing.T) {
	img := Create(3, 2, 0x123456)
	for i, other := range []*Image{Copy(img), Strip(img), Thumbnail(img, 9, 9), Resize(img, 3, 2, "cubic")} {
		other.SetPixel(2, 1, 0x7f000001)
		if img.GetPixel(2, 1) != 0x123456 || other.GetPixel(2, 1) != 0x7f000001 || other.GetPixel(1, 1) != 0x123456 {
			t.Errorf("copy %d shares pixels with the original, or lost them", i)
		}
	}
}

func TestWritesEndKnownOpacity(t *testing.T) {
	img := Create(3, 2, 0)
	if img.SetRGB(1, 1, 5); !bitmap.Read(img).Opaque {
		t.Error("a write that keeps the transparency lost what was known of it")
	}
	if img.SetPixel(1, 1, 1<<24); bitmap.Read(img).Opaque {
		t.Error("a transparent pixel is in an image that is known to be opaque")
	}
}

func TestFaults(t *testing.T) {
	img := Create(4, 3, 0)
	for text, f := range map[string]func(){
		"pixel (4, 0) is outside the image, which is 4 by 3": func() { img.GetPixel(4, 0) },
		"pixel (0, -1) is outside":                           func() { img.SetPixel(0, -1, 0) },
		"cannot be 0 by 5":                                   func() { Create(0, 5, 0) },
		"past the limit of 268435456 pixels":                 func() { Create(16385, 16384, 0) },
		"2863311529 by 2147483647 pixels is past":            func() { Resize(img, 0, math.MaxInt32, "box") },
		"cannot resize to -1 by 2":                           func() { Resize(img, -1, 2, "box") },
		"cannot resize to 0 by 0":                            func() { Resize(img, 0, 0, "box") },
		"inside 2 by -1":                                     func() { Thumbnail(img, 2, -1) },
		`unknown filter "soft"`:                              func() { Resize(img, 1, 1, "soft") },
		`unknown colour "bleu"`:                              func() { Color("bleu") },
	} {
		faulttest.Want(t, text, f)
	}
}

func TestNoImage(t *testing.T) {
	var none *Image
	for _, f := range []func(){
		func() { none.Width() }, func() { none.Height() },
		func() { none.GetPixel(0, 0) }, func() { none.SetPixel(0, 0, 0) },
		func() { Copy(none) }, func() { Strip(none) },
		func() { Resize(none, 1, 1, "box") }, func() { Thumbnail(none, 1, 1) },
	} {
		faulttest.Want(t, fault.ErrNoImage.Error(), f)
	}
}

func TestPixelLimitVariable(t *testing.T) {
	t.Setenv("IMAGEN_MAX_PIXELS", "100")
	img := Create(10, 10, 0)
	faulttest.Want(t, "limit of 100 pixels (IMAGEN_MAX_PIXELS", func() { Resize(img, 101, 1, "box") })
	t.Setenv("IMAGEN_MAX_PIXELS", "lots")
	faulttest.Want(t, `not "lots"`, func() { Create(1, 1, 0) })
}

func TestColours(t *testing.T) {
	glass := RGBA(1, 2, 3, 4)
	for i, c := range [][2]int32{
		{RGB(300, -5, 0x12), 0xff0012},
		{RGBA(1, 2, 3, 999), 0x010203},
		{glass, Color("#01020304")},
		{Red(glass), 1}, {Green(glass), 2}, {Blue(glass), 3}, {Alpha(glass), 4},
		{Mix(0x000064, 0xc8ff00, 25), 0x32404b},
		{Mix(glass, 0xffffff, -7), glass},
		{Mix(0xffffff, glass, 700), glass},
		{Mix(0xff0000, Color("transparent"), 50), Color("#ff000080")},
		{Mix(Color("#12345600"), 0, 0), Color("#12345600")},
	} {
		if c[0] != c[1] {
			t.Errorf("case %d is %#x, want %#x", i, c[0], c[1])
		}
	}
}
