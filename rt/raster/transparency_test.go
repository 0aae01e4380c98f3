package raster

import (
	"bytes"
	"image"
	"image/color"
	"image/jpeg"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/faulttest"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

const white = 0xffffff

func TestMask(t *testing.T) {
	halves := func(left, right int32) *Image {
		mask := Create(10, 2, left)
		for i := range int32(10) {
			mask.SetPixel(5+i%5, i/5, right)
		}
		return mask
	}
	for name, c := range map[string]struct {
		mask        *Image
		left, right int32
	}{
		"black and white":       {halves(0, white), 0, 200},
		"grey and green":        {halves(0x808080, 0x00ff00), 100, 118},
		"black on transparent":  {halves(pixel.Clear|white, 0), 0, 200},
		"translucent":           {halves(RGBA(9, 9, 9, 51), 0xff), 40, 200},
		"not known to be solid": {Transparent(halves(0, white), 0x123456, 0), 0, 200},
	} {
		for _, width := range []int32{10, 4, 90} {
			img := Mask(Create(width, 2, RGBA(1, 2, 3, 200)), c.mask)
			if l, r := img.GetPixel(0, 0), img.GetPixel(width-1, 1); l != RGBA(1, 2, 3, c.left) || r != RGBA(1, 2, 3, c.right) {
				t.Errorf("%s, %d wide: got %08x and %08x, want opacities of %d and %d", name, width, uint32(l), uint32(r), c.left, c.right)
			}
		}
	}
	mask := halves(0, white)
	before := Mask(Create(10, 2, 7), mask)
	if mask.SetPixel(0, 0, white); Alpha(before.GetPixel(0, 0)) != 0 {
		t.Error("a later change to the mask shows")
	}
	faulttest.Want(t, "no image", func() { Mask(mask, nil) })
}

func TestTransparent(t *testing.T) {
	for tolerance, want := range map[int32]int32{0: 99, 6: 99, 7: 0, 1 << 30: 0} {
		if got := Transparent(Create(1, 1, RGBA(10, 27, 28, 99)), RGB(10, 20, 30), tolerance).GetPixel(0, 0); got != RGBA(10, 27, 28, want) {
			t.Errorf("a tolerance of %d gives %08x", tolerance, uint32(got))
		}
	}
	faulttest.Want(t, "tolerance cannot be -1", func() { Transparent(Create(1, 1, 0), 0, -1) })
}

// logo draws a ring with a white middle, and a pale card that covers the top left corner.
func logo(background int32) *Image {
	img := Create(130, 110, background)
	FillEllipse(img, 41, 19, 80, 80, 0xd02020)
	FillEllipse(img, 66, 44, 30, 30, white)
	FillRect(img, 0, 0, 24, 40, 0xe0e0e0, 0)
	return img
}

func throughJPEG(t *testing.T, img *Image) *Image {
	plain := image.NewRGBA(image.Rect(0, 0, int(img.Width()), int(img.Height())))
	for i, p := range bitmap.Read(img).Pix {
		plain.Set(i%plain.Rect.Dx(), i/plain.Rect.Dx(), color.RGBA{uint8(Red(p)), uint8(Green(p)), uint8(Blue(p)), 255})
	}
	var file bytes.Buffer
	jpeg.Encode(&file, plain, nil)
	decoded, err := jpeg.Decode(&file)
	if err != nil {
		t.Fatal(err)
	}
	g := pixel.NewGrid(plain.Rect.Dx(), plain.Rect.Dy())
	for i := range g.Pix {
		c := color.RGBAModel.Convert(decoded.At(i%g.Width, i/g.Width)).(color.RGBA)
		g.Pix[i] = RGB(int32(c.R), int32(c.G), int32(c.B))
	}
	return bitmap.Of(g)
}

// On black, the subject must look as if it had been drawn there.
func TestRemoveBackgroundLeavesNoFringe(t *testing.T) {
	for slack, img := range map[int32]*Image{32: logo(white), 110: throughJPEG(t, logo(white))} {
		cut, want := RemoveBackground(img, 12), bitmap.Read(logo(0)).Pix
		for i, got := range bitmap.Read(Flatten(cut, 0)).Pix {
			if max(Green(got)-Green(want[i]), Green(want[i])-Green(got)) > slack {
				t.Fatalf("(%d, %d) is %06x, and not within %d of %06x", i%130, i/130, got, slack, want[i])
			}
		}
		if Alpha(cut.GetPixel(129, 0)) != 0 || Alpha(cut.GetPixel(81, 59)) != 255 || Alpha(cut.GetPixel(0, 0)) != 255 {
			t.Error("only the background should have gone")
		}
	}
}

func TestRemoveBackgroundFollowsAWindingWay(t *testing.T) {
	img := Create(61, 40, white)
	DrawRect(img, 2, 2, 57, 36, 0, 1)
	for wall := range int32(9) {
		FillRect(img, 8+6*wall, 2+wall%2*6, 1, 30, 0, 0)
	}
	for _, want := range []int32{255, 0} {
		if got := Alpha(RemoveBackground(img, 0).GetPixel(57, 30)); got != want {
			t.Errorf("the far end has an opacity of %d, want %d", got, want)
		}
		img.SetPixel(2, 10, white) // a gap in the wall
	}
}

func TestRemoveBackgroundAtTheExtremes(t *testing.T) {
	if got := RemoveBackground(Create(1, 1, 7), 12).GetPixel(0, 0); Alpha(got) != 0 {
		t.Errorf("a picture that is all background leaves %08x", got)
	}
	cut := Create(9, 9, pixel.Clear)
	FillRect(cut, 3, 0, 3, 5, 0, 0)
	expectPixels(t, "cut out already", RemoveBackground(cut, 12), 9, 9, cut.GetPixel)
	faulttest.Want(t, "tolerance cannot be -1", func() { RemoveBackground(cut, -1) })
}

func TestRemoveBackgroundTrustsTheCorners(t *testing.T) {
	for _, corner := range []int32{white, pixel.Clear} {
		icon := Create(60, 40, 0x000080)
		for i := range int32(4 * 9) {
			icon.SetPixel(i/9%2*57+i%3, i/18*37+i/3%3, corner)
		}
		if cut := RemoveBackground(icon, 12); Alpha(cut.GetPixel(59, 39)) != 0 || cut.GetPixel(30, 0) != 0x000080 {
			t.Errorf("with corners of %x, a corner is %x and a side %x", corner, cut.GetPixel(59, 39), cut.GetPixel(30, 0))
		}
	}
}
