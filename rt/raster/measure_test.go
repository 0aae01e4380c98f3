package raster

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/faulttest"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

func plotted(width, height int32, colour func(x, y int32) int32) *Image {
	img := Create(width, height, 0)
	for i := range width * height {
		img.SetPixel(i%width, i/width, colour(i%width, i/width))
	}
	return img
}

func TestCompareCountsWhatDifferenceMarks(t *testing.T) {
	for i, c := range []struct {
		a, b            *Image
		tolerance, want int32
	}{
		{Create(3, 2, 0x102030), Create(3, 2, 0x102030), 0, 0},
		{Create(3, 2, 0x102030), Create(3, 2, 0x102035), 4, 6},
		{Create(3, 2, 0x102030), Create(3, 2, 0x152b35), 11, 0},
		{Create(3, 2, 0x102030), Create(3, 2, 0x01102030), 0, 6},
		{Create(3, 2, pixel.Clear), Create(3, 2, pixel.Clear|0xffffff), 0, 0},
		{Create(3, 2, pixel.Clear), Create(3, 2, 0), 254, 6},
		{Create(3, 2, 0xff0000), Create(2, 4, 0xff0000), 255, 6},
		{Create(700, 900, 0), plotted(700, 900, func(x, y int32) int32 { return max(y-897, 0) * x }), 0, 2 * 699},
	} {
		var red int32
		for _, p := range bitmap.Read(Difference(c.a, c.b, c.tolerance)).Pix {
			if p == changedColour {
				red++
			} else if pixel.HasHue(p) || Red(p) < 190 {
				t.Fatalf("case %d has %#x, which is not pale", i, p)
			}
		}
		if got, back := Compare(c.a, c.b, c.tolerance), Compare(c.b, c.a, c.tolerance); got != c.want || back != c.want || red != c.want {
			t.Errorf("case %d: got %d, %d the other way and %d in red, want %d", i, got, back, red, c.want)
		}
	}
	faulttest.Want(t, "from 0 to 255", func() { Compare(Create(1, 1, 0), Create(1, 1, 0), -1) })
	faulttest.Want(t, "from 0 to 255", func() { Difference(Create(1, 1, 0), Create(1, 1, 0), -1) })
}

func TestDominantIsTheColourThatAPersonWouldName(t *testing.T) {
	bands := func(colours ...int32) *Image {
		return plotted(int32(len(colours)), 1, func(x, _ int32) int32 { return colours[x] })
	}
	const ghost = pixel.Clear | 0x00ff00
	for want, img := range map[int32]*Image{
		0xc81e28:    bands(0x0000ff, 0xc81e28, 0xffffff, 0xc81e28),
		0x123456:    bands(ghost, ghost, ghost, 0x123456),
		0xfefefe:    bands(0xfefefe, 0xfefefe, 0xfefefe, 0, 0, 0x808080, 0x808080),
		0xff0010:    bands(0xff0010, 0xff0010, 0xff4000, 0xff4000, 0x00ff00, 0x00ff00, 0x00ff00),
		0x006000:    bands(0x002000, 0x004000, 0x006000, 0x008000, 0x00a000, 0, 0),
		pixel.Clear: bands(ghost),
	} {
		if got := Dominant(img); got != want {
			t.Errorf("got %#x, want %#x", got, want)
		}
	}
	sky := plotted(10, 200, func(x, y int32) int32 { return min(x/3, 1) * RGB(y*3/4, 60+y*3/4, 150+y/2) })
	if got := Dominant(sky); Blue(got) < 150 {
		t.Errorf("a sky beside some black gives %#x", got)
	}
}

func TestAutoLevelIgnoresStraysAndKeepsHues(t *testing.T) {
	img := plotted(52, 50, func(x, _ int32) int32 { return (100 + x) * 0x010101 })
	for x, c := range []int32{0, 0xffffff, RGB(140, 120, 110)} {
		img.SetPixel(int32(x), 0, c)
	}
	for x := range img.Width() {
		img.SetPixel(x, 49, pixel.Clear)
	}
	got := AutoLevel(img)
	if got.GetPixel(0, 1) != 0 || got.GetPixel(51, 1) != 0xffffff || got.GetPixel(2, 0) != RGB(200, 100, 50) || Alpha(got.GetPixel(0, 49)) != 0 {
		t.Errorf("got %x", bitmap.Read(got).Pix[:104])
	}
	for _, same := range []*Image{Create(9, 9, 0xc86432), Create(9, 9, 0x808080), Create(9, 9, pixel.Clear|77), got} {
		if !slices.Equal(bitmap.Read(AutoLevel(same)).Pix, bitmap.Read(same).Pix) {
			t.Errorf("the image of %#x has changed", same.GetPixel(0, 0))
		}
	}
}

// hashed returns pictures whose strongest waves are of either sign.
func hashed(count int) (images []*Image) {
	dice := rand.New(rand.NewPCG(1, 2))
	for range count {
		from, to, grain := int32(dice.Uint32()), dice.Int32N(1<<24), 1+dice.Int32N(60)
		width, height := 1+dice.Int32N(60), 1+dice.Int32N(60)
		images = append(images, plotted(width, height, func(x, y int32) int32 {
			return Mix(from, to, (x*100/width+y*y*100/height/height)/2) ^ dice.Int32N(grain)
		}))
	}
	return append(images, Create(1, 1, 0xffffff), Create(32, 32, 0x3366cc))
}

func TestBlurHashOfKnownPictures(t *testing.T) {
	want := strings.Fields(`LQJACS{B#Y$*|z#Fr_r_sDn,n,jv LcH+_s|~wzw~}0$No4o4jrfSfSfR LGRh~r{wn#]V:~n~jsn%X9a}fOfR
		L~TSUA~q~q~q~q~q~q~q~q~q~q~q L55?~Ep3fQp3p3flfQflfQfQfQfQ`)
	for i, img := range hashed(3) {
		if got := BlurHash(img); got != want[i] {
			t.Errorf("picture %d: got %s, want %s", i, got, want[i])
		}
	}
}

func TestBlurHashEqualsThatOfNpm(t *testing.T) {
	if testing.Short() || exec.Command("node", "-e", `require("blurhash")`).Run() != nil {
		t.Skip("this needs node with the package blurhash in NODE_PATH, and does not run with -short")
	}
	images := hashed(200)
	script := bytes.NewBufferString(`const {encode} = require("blurhash");`)
	for _, img := range images {
		script.WriteString(`console.log(encode(Buffer.from("`)
		for _, p := range bitmap.Read(img).Pix {
			fmt.Fprintf(script, "%06x%02x", p&rgbMask, Alpha(p))
		}
		fmt.Fprintf(script, `", "hex"), %d, %d, 4, 3));`, img.Width(), img.Height())
	}
	node := exec.Command("node")
	node.Stdin = script
	out, err := node.Output()
	want := strings.Fields(string(out))
	if err != nil || len(want) != len(images) {
		t.Fatalf("node gives %d hashes and %v", len(want), err)
	}
	for i, img := range images {
		if got := BlurHash(img); got != want[i] {
			t.Errorf("picture %d: got %s, want %s", i, got, want[i])
		}
	}
}
