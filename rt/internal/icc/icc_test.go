package icc

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/icc/icctest"
)

var inputs = map[Space][]int32{
	Grey: {0x202020, 0x808080, 0xe0e0e0},
	RGB:  {0x202020, 0xc06040, 0x50a0e0},
	CMYK: {0, 0x1020c040, 0xa0e03090 - 1<<32},
}

// littleCMS holds what Little CMS 2 makes of the inputs, with its optimiser off.
var littleCMS = map[string][]int32{
	"adobe":    {0x1a1a1a, 0xda603c, 0x00a1e3},
	"cmyk-16":  {0xffffff, 0xf3afc3, 0x686868},
	"cmyk-8":   {0xffffff, 0xf3afc3, 0x686868},
	"cmyk-mab": {0xffffff, 0xffc2d5, 0x858585},
	"grey-lab": {0x212121, 0x777777, 0xdcdcdc},
	"grey-lut": {0x636363, 0xbcbcbc, 0xf1f1f1},
	"grey":     {0x2b2b2b, 0x929292, 0xe6e6e6},
	"linear":   {0x636363, 0xe1a589, 0x98d0f1},
	"p3":       {0x202020, 0xce5936, 0x26a2e6},
	"para1":    {0x000000, 0xb83e0d, 0x2792dc},
	"para2":    {0x000000, 0xb73c0a, 0x2490dc},
	"para4":    {0x474747, 0xd27964, 0x6fbce9},
	"prophoto": {0x2b2b2b, 0xff4d48, 0x00bcee},
	"rgb-lut":  {0x636363, 0xeca284, 0x87d1f5},
	"rgb-mab":  {0x141414, 0xd05730, 0x1ca3e7},
	"sampled":  {0x323232, 0xc65647, 0x4f9fe6},
}

func near(a, b int32) bool {
	for shift := 0; shift < 24; shift += 8 {
		if d := a>>shift&255 - b>>shift&255; d < -1 || d > 1 {
			return false
		}
	}
	return a>>24 == b>>24
}

func TestColours(t *testing.T) {
	for name, data := range profiles {
		p, err := Read(data)
		if err != nil || p.ToSRGB == nil {
			t.Errorf("%s: no conversion, and the error %v", name, err)
			continue
		}
		got, want := slices.Clone(inputs[p.Space]), slices.Clone(littleCMS[name])
		if p.Space != CMYK {
			const sheer = 0x9c000000 - 1<<32
			got[1], want[1] = got[1]|sheer, want[1]|sheer
		}
		if p.ToSRGB(got); !slices.EqualFunc(got, want, near) {
			t.Errorf("%s: got %06x, want %06x", name, got, want)
		}
	}
}

func TestWideColoursAreClipped(t *testing.T) {
	for _, name := range []string{"p3", "rgb-lut"} {
		want := []int32{0, 0xff0000, 0x00ff00, 0x0000ff, 0xffffff}
		got := slices.Clone(want)
		p, _ := Read(profiles[name])
		if p.ToSRGB(got); !slices.Equal(got, want) {
			t.Errorf("%s: got %06x, want %06x", name, got, want)
		}
	}
}

func patched(name string, at int, text string) []byte {
	data := bytes.Clone(profiles[name])
	copy(data[at:], text)
	return data
}

func TestProfilesThatAskForNothing(t *testing.T) {
	for name, data := range map[string][]byte{
		"absent":         nil,
		"sRGB":           icctest.SRGB.Profile(icctest.SRGBCurve),
		"sRGB's greys":   grey("XYZ ", icctest.SRGBCurve),
		"no signature":   patched("p3", 36, "junk"),
		"a device link":  patched("rgb-lut", 12, "link"),
		"for Lab":        patched("rgb-lut", 16, "Lab "),
		"too few inputs": patched("rgb-lut", 16, "CMYK"),
		"no primaries":   icctest.Primaries{}.Profile(icctest.Linear),
		"a flat curve":   icctest.SRGB.Profile(sampled(0, 0)),
		"an odd curve":   icctest.SRGB.Profile(para(5, 1)),
		"a cut curve":    profiles["p3"][:len(profiles["p3"])-21],
		"a cut table":    profiles["cmyk-mab"][:300],
	} {
		if p, err := Read(data); p.ToSRGB != nil || err != nil {
			t.Errorf("%s: got a profile for %q, and the error %v", name, p.Space, err)
		}
	}
}

func TestUnsupportedProfiles(t *testing.T) {
	floats := icctest.Profile(4, "RGB ", "XYZ ", icctest.Tags{"D2B0": icctest.Typed("mpet", "")})
	for want, data := range map[string][]byte{
		"it is of ICC version 5":            patched("p3", 8, "\x05"),
		"it has only floating-point tables": floats,
	} {
		if _, err := Read(data); err == nil || err.Error() != want {
			t.Errorf("got the error %v, want %q", err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, data := range profiles {
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		p, _ := Read(data)
		if p.ToSRGB == nil {
			return
		}
		pixels := []int32{0, 0xffffff, 0xff00ff, 0x123456}
		if p.ToSRGB(pixels); slices.Max(pixels) > 0xffffff || slices.Min(pixels) < 0 {
			t.Errorf("opaque pixels became %x", pixels)
		}
	})
}

// BenchmarkThumbnail reads a profile and converts 800 by 600 pixels on one core.
func BenchmarkThumbnail(b *testing.B) {
	noise, random := make([]int32, 800*600), rand.New(rand.NewPCG(1, 2))
	for i := range noise {
		noise[i] = int32(random.Uint32())
	}
	pixels := slices.Clone(noise)
	for _, name := range []string{"p3", "grey", "rgb-lut", "cmyk-16"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				copy(pixels, noise)
				p, _ := Read(profiles[name])
				p.ToSRGB(pixels)
			}
		})
	}
}
