package vp8lenc_test

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/formattest"
	"github.com/imagen2go/imagen2go/rt/internal/format/webp"
	"github.com/imagen2go/imagen2go/rt/internal/format/webp/vp8lenc"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

var lossless = format.Options{Quality: 100}

func paint(width, height int, colour func(x, y int) int32) pixel.Grid {
	p := pixel.NewGrid(width, height)
	for i := range p.Pix {
		p.Pix[i] = colour(i%width, i/width)
	}
	return p
}

// roundTrip returns the file of a picture, which must come back unchanged.
func roundTrip(t *testing.T, p pixel.Grid) []byte {
	t.Helper()
	data, err := formattest.Encode(webp.Format, p, lossless)
	if err != nil {
		t.Fatal(err)
	}
	if got, err := formattest.Decode(webp.Format, data); err != nil || !slices.Equal(got.Pix, p.Pix) {
		t.Fatalf("%d by %d pixels changed (error %v)", p.Width, p.Height, err)
	}
	return data
}

// collage has patches of noise, slopes, runs and copies from all around, in up to so many colours, or any if that is 0.
func collage(random *rand.Rand, width, height, colours int) pixel.Grid {
	p, factor := pixel.NewGrid(width, height), random.Int32()|1
	for i := 0; i < len(p.Pix); {
		kind, distance := random.IntN(5), max(1, random.IntN(9)*width+random.IntN(17)-8)
		if kind == 4 {
			distance = 1 + random.IntN(i+1)
		}
		for end := min(len(p.Pix), i+1+random.IntN(1<<random.IntN(14))); i < end; i++ {
			switch {
			case kind > 1 && distance <= i:
				p.Pix[i] = p.Pix[i-distance]
			case colours > 0:
				p.Pix[i] = int32(random.IntN(colours)) * factor
			case kind == 0:
				p.Pix[i] = random.Int32() & factor
			default:
				p.Pix[i] = int32(i%width+i/width)*0x020103 + random.Int32N(4)*0x010201
			}
		}
	}
	return p
}

func TestRandomPicturesLoseNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	rounds := 300
	if testing.Short() {
		rounds = 36
	}
	for i := range rounds {
		side := func() int { return 1 + random.IntN(1<<random.IntN(9)) }
		roundTrip(t, collage(random, side(), side(), []int{0, 0, 0, 1, 2, 3, 4, 5, 16, 17, 256, 257}[i%12]))
	}
}

func TestPicturesOfSeveralSections(t *testing.T) {
	if testing.Short() {
		t.Skip("it needs large pictures")
	}
	random := rand.New(rand.NewPCG(3, 4))
	roundTrip(t, collage(random, 1501, 2300, 0))
	roundTrip(t, collage(random, 16383, 140, 3))
}

func TestFileDependsOnThePixelsAlone(t *testing.T) {
	p := collage(rand.New(rand.NewPCG(5, 6)), 701, 200, 0)
	want := formattest.CheckEncoder(t, webp.Format, p, lossless)
	defer func(old bool) { *vp8lenc.UseAVX2 = old }(*vp8lenc.UseAVX2)
	if *vp8lenc.UseAVX2 = false; !bytes.Equal(roundTrip(t, p), want) {
		t.Error("the plain kernels give another file")
	}
}

// page has 60 by 40 letters of 10 by 12 pixels, in words from a short list.
func page() pixel.Grid {
	random := rand.New(rand.NewPCG(7, 8))
	font, text := paint(10*26, 12, func(x, _ int) int32 { return random.Int32N(200) * int32(min(x%10/3, 1)) * 0x010101 }), []int{}
	for len(text) < 60*40 {
		word := random.IntN(20)
		text = append(text, word, word*7%26, word*11%26, word*17%26, 25)
	}
	return paint(600, 480, func(x, y int) int32 { return font.Row(y % 12)[text[y/12*60+x/10]*10+x%10] })
}

// Each picture is small only if one tool works.
func TestToolsPay(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	for tool, c := range map[string]struct {
		picture pixel.Grid
		most    int
	}{
		"far copies": {page(), 17_000},
		"packing":    {paint(256, 256, func(_, _ int) int32 { return random.Int32N(16) / 15 }), 4000},
		"prediction": {paint(256, 256, func(x, y int) int32 { return int32(x<<16 | y<<8 | (x+y)/2) }), 200},
		"cache":      {paint(256, 256, func(_, _ int) int32 { return random.Int32N(300) * 0x3779b1 & 0xffffff }), 90_000},
		"mixing":     {paint(256, 256, func(_, _ int) int32 { return random.Int32N(32) * 0x020103 }), 45_000},
		"groups":     {paint(256, 256, func(x, _ int) int32 { return random.Int32N(32) + int32(x/64*32) }), 43_000},
	} {
		if size := len(roundTrip(t, c.picture)); size > c.most {
			t.Errorf("%s: got %d bytes, want at most %d", tool, size, c.most)
		}
	}
}

func BenchmarkPage(b *testing.B) {
	p := page()
	for b.Loop() {
		if _, err := formattest.Encode(webp.Format, p, lossless); err != nil {
			b.Fatal(err)
		}
	}
}
