package icc

import (
	"math"
	"strings"

	"github.com/imagen2go/imagen2go/rt/internal/icc/icctest"
)

var (
	shorts, longs, fixed = icctest.Shorts, icctest.Longs, icctest.Fixed
	para, sampled        = icctest.Parametric, icctest.Sampled
	identity             = fixed(1, 0, 0, 0, 1, 0, 0, 0, 1)
)

// corners returns a lattice of two points a side, with samples of a given size.
func corners(channels, size int, node func(on values) triple) (out string) {
	for i := range 1 << channels {
		var on values
		for c := range channels {
			on[c] = float64(i >> (channels - 1 - c) & 1)
		}
		for _, x := range node(on) {
			out += shorts(int(math.Round(x * float64(int(1)<<(8*size)-1))))[2-size:]
		}
	}
	return out
}

// plainTable returns a lut8 or a lut16 whose curves change nothing.
func plainTable(channels, size int, node func(values) triple) string {
	kind, counts, ramp := "mft2", shorts(2, 2), shorts(0, 0xffff)
	if size == 1 {
		kind, counts, ramp = "mft1", "", ""
		for level := range 256 {
			ramp += shorts(level)[1:]
		}
	}
	return icctest.Typed(kind, shorts(channels<<8|3, 2<<8)+identity+counts+
		strings.Repeat(ramp, channels)+corners(channels, size, node)+strings.Repeat(ramp, 3))
}

// modularTable returns an mAB of the parts B, matrix, M, lattice and A.
func modularTable(channels int, parts ...string) string {
	offsets, content := make([]int, 5), ""
	for i, part := range parts {
		if part != "" {
			offsets[i], content = 32+len(content), content+icctest.Padded(part)
		}
	}
	return icctest.Typed("mAB ", shorts(channels<<8|3, 0)+longs(offsets...)+content)
}

func repeat(curve string, n int) string { return strings.Repeat(icctest.Padded(curve), n) }

// p3XYZ mixes Display P3's primaries, in a table's encoding.
func p3XYZ(v values) (xyz triple) {
	for c, primary := range icctest.DisplayP3 {
		for i := range xyz {
			xyz[i] += v[c] * primary[i] / 2
		}
	}
	xyz[2] = max(xyz[2], 0)
	return xyz
}

// press is a device whose inks each take lightness away, and whose magenta is redder.
func press(scale float64) func(values) triple {
	return func(v values) triple {
		l, a := 100-10*v[0]-20*v[1]-5*v[2]-65*v[3], 40*v[1]*(1-v[3])
		return triple{l / 100 * scale, (a + 128) / 255 * scale, 128.0 / 255 * scale}
	}
}

func withTable(version byte, space Space, connection, table string) []byte {
	return icctest.Profile(version, string(space), connection, icctest.Tags{"A2B0": table})
}

func grey(connection, curve string) []byte {
	return icctest.Profile(2, "GRAY", connection, icctest.Tags{"kTRC": curve})
}

// profiles has a profile of each kind.
var profiles = func() map[string][]byte {
	straight, twoPoints := repeat(icctest.Linear, 3), "\x02\x02\x02\x02"+longs(0, 0, 0)+"\x02\x00\x00\x00"
	var p3Matrix string
	for i := range 3 {
		p3Matrix += fixed(icctest.DisplayP3[0][i]/2, icctest.DisplayP3[1][i]/2, icctest.DisplayP3[2][i]/2)
	}
	return map[string][]byte{
		"p3":       icctest.DisplayP3.Profile(icctest.SRGBCurve),
		"adobe":    icctest.AdobeRGB.Profile(sampled(563)),
		"prophoto": icctest.ProPhoto.Profile(para(0, 1.8)),
		"linear":   icctest.SRGB.Profile(icctest.Linear),
		"sampled":  icctest.SRGB.Profile(sampled(0, 0x2000, 0xffff)),
		"para1":    icctest.SRGB.Profile(para(1, 2, 1.25, -0.25)),
		"para2":    icctest.SRGB.Profile(para(2, 2, 1.2, -0.25, 0.0975)),
		"para4":    icctest.SRGB.Profile(para(4, 2, 0.9, 0, 0.5, 0.4, 0.19, 0.01)),
		"grey":     grey("XYZ ", para(0, 1.8)),
		"grey-lab": grey("Lab ", icctest.Linear),
		"grey-lut": withTable(2, Grey, "XYZ ", plainTable(1, 2, func(v values) triple { return p3XYZ(values{v[0], v[0], v[0]}) })),
		"rgb-lut":  withTable(2, RGB, "XYZ ", plainTable(3, 2, p3XYZ)),
		"rgb-mab":  withTable(4, RGB, "XYZ ", modularTable(3, straight, p3Matrix+fixed(0, 0, 0), repeat(sampled(563), 3))),
		"cmyk-8":   withTable(2, CMYK, "Lab ", plainTable(4, 1, press(1))),
		"cmyk-16":  withTable(2, CMYK, "Lab ", plainTable(4, 2, press(0xff00/65535.0))),
		"cmyk-mab": withTable(4, CMYK, "Lab ", modularTable(4, straight, "", "", twoPoints+corners(4, 2, press(1)), repeat(sampled(384), 4))),
	}
}()
