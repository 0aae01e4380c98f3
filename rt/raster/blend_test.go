package raster

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/faulttest"
)

type triple = [3]float64

func fractions(c int32) triple {
	return triple{float64(Red(c)) / 255, float64(Green(c)) / 255, float64(Blue(c)) / 255}
}

func each(c triple, f func(float64) float64) triple { return triple{f(c[0]), f(c[1]), f(c[2])} }
func lum(c triple) float64                          { return 0.3*c[0] + 0.59*c[1] + 0.11*c[2] }
func sat(c triple) float64                          { return slices.Max(c[:]) - slices.Min(c[:]) }

func setLum(c triple, l float64) triple {
	d := l - lum(c)
	c = each(c, func(v float64) float64 { return v + d })
	low, high := slices.Min(c[:]), slices.Max(c[:])
	if low < -1e-12 {
		c = each(c, func(v float64) float64 { return l + (v-l)*l/(l-low) })
	}
	if high > 1+1e-12 {
		c = each(c, func(v float64) float64 { return l + (v-l)*(1-l)/(high-l) })
	}
	return c
}

func setSat(c triple, s float64) triple {
	if sat(c) == 0 {
		return triple{}
	}
	return each(c, func(v float64) float64 { return (v - slices.Min(c[:])) * s / sat(c) })
}

func either(first bool, a, b float64) float64 {
	if first {
		return a
	}
	return b
}

// specified is the blend function as Compositing and Blending Level 1 writes it.
func specified(mode string, cb, cs triple) (mixed triple) {
	switch mode {
	case "hue":
		return setLum(setSat(cs, sat(cb)), lum(cb))
	case "saturation":
		return setLum(setSat(cb, sat(cs)), lum(cb))
	case "color":
		return setLum(cs, lum(cb))
	case "luminosity":
		return setLum(cb, lum(cs))
	}
	for i, b := range cb {
		s, d := cs[i], either(b <= 0.25, ((16*b-12)*b+4)*b, math.Sqrt(b))
		switch mode {
		case "normal":
			mixed[i] = s
		case "multiply":
			mixed[i] = b * s
		case "screen":
			mixed[i] = 1 - (1-b)*(1-s)
		case "overlay":
			mixed[i] = either(b <= 0.5, 2*b*s, 1-2*(1-b)*(1-s))
		case "darken":
			mixed[i] = min(b, s)
		case "lighten":
			mixed[i] = max(b, s)
		case "color-dodge":
			mixed[i] = either(b == 0, 0, either(s == 1, 1, min(1, b/(1-s))))
		case "color-burn":
			mixed[i] = either(b == 1, 1, either(s == 0, 0, 1-min(1, (1-b)/s)))
		case "hard-light":
			mixed[i] = either(s <= 0.5, 2*b*s, 1-2*(1-b)*(1-s))
		case "soft-light":
			mixed[i] = either(s <= 0.5, b-(1-2*s)*b*(1-b), b+(2*s-1)*(d-b))
		case "difference":
			mixed[i] = math.Abs(b - s)
		case "exclusion":
			mixed[i] = b + s - 2*b*s
		}
	}
	return mixed
}

func TestBlendModesFollowCSS(t *testing.T) {
	const count = 3000
	dice := rand.New(rand.NewPCG(1, 2))
	level := func() int32 { return []int32{0, 255, dice.Int32N(256), dice.Int32N(256)}[dice.IntN(4)] }
	below, above := Create(count, 1, 0), Create(count, 1, 0)
	for x := range int32(count) {
		below.SetPixel(x, 0, RGBA(level(), level(), level(), level()))
		above.SetPixel(x, 0, RGBA(level(), level(), level(), level()))
	}
	for mode := range strings.FieldsSeq("normal multiply screen overlay darken lighten color-dodge color-burn " +
		"hard-light soft-light difference exclusion hue saturation color luminosity") {
		for _, percent := range []int32{100, 37, 900} {
			result := Copy(below)
			PasteBlended(result, above, 0, 0, percent, mode)
			for x := range int32(count) {
				b, s, got := below.GetPixel(x, 0), above.GetPixel(x, 0), result.GetPixel(x, 0)
				ab, as := float64(Alpha(b))/255, float64(Alpha(s)*min(percent, 100))/25500
				cb, cs, alpha := fractions(b), fractions(s), as+ab*(1-as)
				worst := math.Abs(float64(Alpha(got))/255 - alpha)
				for i, mixed := range specified(mode, cb, cs) {
					if Alpha(got) > 0 {
						want := (as*((1-ab)*cs[i]+ab*mixed) + (1-as)*ab*cb[i]) / alpha
						worst = max(worst, math.Abs(fractions(got)[i]-want))
					}
				}
				if !(255*worst <= 1) {
					t.Fatalf("%s of %08x on %08x at %d%% is %08x, off by %.2f", mode, uint32(s), uint32(b), percent, uint32(got), 255*worst)
				}
			}
		}
	}
}

func TestBlendModeNames(t *testing.T) {
	for _, name := range []string{"color-dodge", "ColorDodge", "colour_dodge"} {
		img := Create(1, 1, 0x404040)
		if PasteBlended(img, Create(1, 1, 0xaaaaaa), 0, 0, 100, name); img.GetPixel(0, 0) != 0xc0c0c0 {
			t.Errorf("%s gives %06x", name, img.GetPixel(0, 0))
		}
	}
	faulttest.Want(t, `unknown blend mode "mulitply"`, func() { PasteBlended(Create(1, 1, 0), Create(1, 1, 0), 9, 9, 0, "mulitply") })
}
