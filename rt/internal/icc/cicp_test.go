package icc

import (
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/icc/icctest"
)

func fullRange(primaries, transfer byte) CICP {
	return CICP{Primaries: primaries, Transfer: transfer, FullRange: true}
}

// bothDepths converts an opaque colour, and holds its form in 16 bits to the same result.
func bothDepths(t *testing.T, c CICP, colour int32) int32 {
	t.Helper()
	p, err := c.Profile()
	if err != nil || p.ToSRGB == nil {
		t.Fatalf("%v: no conversion, and the error %v", c, err)
	}
	const sheer = 0x40000000
	shallow, deep, widen := []int32{colour | sheer}, []int32{sheer}, uint16(0x100)
	if c.FullRange {
		widen++
	}
	p.ToSRGB(shallow)
	p.DeepToSRGB(deep, []uint16{uint16(colour>>16) * widen, uint16(colour>>8&255) * widen, uint16(colour&255) * widen})
	if !near(shallow[0], deep[0]) {
		t.Errorf("%v: %06x becomes %08x, and in 16 bits %08x", c, colour, shallow[0], deep[0])
	}
	return shallow[0] ^ sheer
}

func TestCodePointsAgreeWithChromium(t *testing.T) {
	for c, want := range map[CICP]int32{
		fullRange(4, 13): 0xb75640, fullRange(5, 13): 0xa25a46, fullRange(6, 13): 0x9d5c46, fullRange(7, 13): 0x9d5c46,
		fullRange(8, 13): 0xb15541, fullRange(9, 13): 0xbf4c40, fullRange(10, 13): 0xf4004b, fullRange(11, 13): 0xa85641,
		fullRange(12, 13): 0xab5541, fullRange(22, 13): 0xa15b46,
		fullRange(1, 1): 0x9b513c, fullRange(1, 4): 0xa15a44, fullRange(1, 5): 0x8e422e, fullRange(1, 6): 0x9b513c,
		fullRange(1, 7): 0xaa6a57, fullRange(1, 8): 0xd0a08f, fullRange(1, 14): 0x9b513c, fullRange(1, 17): 0x9a4c37,
	} {
		if got := bothDepths(t, c, 0xa05a46); !near(got, want) {
			t.Errorf("%v: got %06x, want %06x", c, got, want)
		}
	}
}

func TestNarrowRange(t *testing.T) {
	for colour, want := range map[int32]int32{0x10eb7d: 0x00ff7f, 0x00ff59: 0x00ff55} {
		if got := bothDepths(t, CICP{Primaries: 1, Transfer: 13}, colour); got != want {
			t.Errorf("%06x: got %06x, want %06x", colour, got, want)
		}
	}
}

func TestHDRTones(t *testing.T) {
	// BT.2408 gives the signals of the reference white, and of a card that reflects 18 percent at 26 nits.
	for transfer, white := range map[byte]int32{transferPQ: 148, transferHLG: 191} {
		grey := func(level int32) int32 { return bothDepths(t, fullRange(9, transfer), level*0x010101) }
		got, want := []int32{grey(0), grey(97), grey(white)}, []int32{0, 0x656565, 0xededed}
		if !slices.EqualFunc(got, want, near) {
			t.Errorf("transfer %d: got %06x, want %06x", transfer, got, want)
		}
		if bright, top := grey(white+24), grey(255); bright <= got[2] || top <= bright || top < 0xfcfcfc {
			t.Errorf("transfer %d: the highlights are %06x and %06x", transfer, bright, top)
		}
	}
}

func TestHighlightsKeepTheirHue(t *testing.T) {
	got := bothDepths(t, fullRange(1, transferPQ), 0xd0b8a0)
	red, green := lightOf(float64(got>>16)), lightOf(float64(got>>8&255))
	if off := green/red - pq(0xb8/255.0)/pq(0xd0/255.0); off < -0.01 || off > 0.01 {
		t.Errorf("an orange of 1800 nits becomes %06x", got)
	}
}

func TestCodePointsThatGiveNoProfile(t *testing.T) {
	for c, want := range map[CICP]string{
		fullRange(1, 13): "", fullRange(2, 2): "",
		fullRange(3, 13): "primaries 3", fullRange(1, 9): "characteristics 9", {1, 13, 6, true}: "coefficients 6",
	} {
		if p, err := c.Profile(); p.ToSRGB != nil || (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got a profile for %q and the error %v, want %q", c, p.Space, err, want)
		}
	}
}

func TestACICPTagTellsOfHDR(t *testing.T) {
	for points, want := range map[string]bool{"\x09\x10\x00\x01": true, "\x09\x12\x09\x00": true, "\x0c\x0d\x00\x01": false, "\x09": false} {
		p, err := Read(icctest.Profile(4, "RGB ", "XYZ ", icctest.Tags{"cicp": icctest.Typed("cicp", points)}))
		if err != nil || p.HDR != want {
			t.Errorf("%q: HDR is %v, and the error %v", points, p.HDR, err)
		}
	}
}

func TestAdobeRGBIsItsProfile(t *testing.T) {
	got := slices.Clone(inputs[RGB])
	if AdobeRGB().ToSRGB(got); !slices.EqualFunc(got, littleCMS["adobe"], near) {
		t.Errorf("got %06x, want %06x", got, littleCMS["adobe"])
	}
}
