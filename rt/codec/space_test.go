package codec

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/icc/icctest"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/option"
	"github.com/imagen2go/imagen2go/rt/raster"
)

const p3Points, pqPoints = "\x0c\x0d\x00\x01", "\x09\x10\x00\x01"

// withColourChunk puts a chunk after the header of a PNG file.
func withColourChunk(data []byte, kind, body string) []byte {
	const afterHeader = 33
	return slices.Concat(data[:afterHeader], appendChunk(nil, kind, []byte(body)), data[afterHeader:])
}

// adobeEXIF says that the colour space is uncalibrated, and names the option file of DCF.
var adobeEXIF = "MM\x00*" + icctest.Longs(8) +
	icctest.Shorts(1, 0x8769, 4) + icctest.Longs(1, 26, 0) +
	icctest.Shorts(2, 0xa001, 3, 0, 1, 0xffff, 0, 0xa005, 4) + icctest.Longs(1, 56, 0) +
	icctest.Shorts(1, 1, 2, 0, 4) + "R03\x00" + icctest.Longs(0)

func TestWhichColourSpaceWins(t *testing.T) {
	const stored, grey = 0xc06040, 0x808080
	plain := file(raster.Create(32, 16, stored), option.PNG, metadata.Metadata{})
	var greys bytes.Buffer
	check(png.Encode(&greys, &image.Gray{Pix: []byte{0x80}, Stride: 1, Rect: image.Rect(0, 0, 1, 1)}))
	adobe := withColourChunk(plain, "eXIf", adobeEXIF)
	coded := func(data []byte, points string) []byte { return withColourChunk(data, "cICP", points) }
	for name, c := range map[string]struct {
		data        []byte
		want        int32
		wide, warns bool
	}{
		"nothing":                       {plain, stored, false, false},
		"gAMA":                          {withColourChunk(plain, "gAMA", icctest.Longs(100000)), stored, false, false},
		"EXIF":                          {adobe, 0xda603c, true, false},
		"a profile over EXIF":           {withProfile(adobe, icctest.SRGB.Profile(icctest.SRGBCurve)), stored, false, false},
		"a wide profile":                {withProfile(plain, displayP3), 0xce5936, true, false},
		"only another curve":            {withProfile(plain, linearRGB), 0xe1a589, false, false},
		"cICP over a profile":           {coded(withProfile(plain, linearRGB), p3Points), 0xce5936, true, false},
		"sRGB's cICP over a profile":    {coded(withProfile(plain, displayP3), "\x01\x0d\x00\x01"), stored, false, false},
		"a profile over an open cICP":   {coded(withProfile(plain, displayP3), "\x02\x02\x00\x01"), 0xce5936, true, false},
		"a profile over a strange cICP": {coded(withProfile(plain, displayP3), "\x01\x09\x00\x01"), 0xce5936, true, false},
		"a strange cICP":                {coded(plain, "\x01\x09\x00\x01"), stored, true, true},
		"a wide profile for greys":      {withProfile(greys.Bytes(), displayP3), grey, false, false},
		"HDR greys":                     {coded(greys.Bytes(), pqPoints), 0xb5b5b5, true, false},
	} {
		s, err := open(name, format.InMemory(c.data))
		check(err)
		err = s.takeProfile()
		got := s.picture().Take(nil).Pix[0]
		if difference(raster.Create(1, 1, got), raster.Create(1, 1, c.want)) > 1 || s.wide() != c.wide || (err != nil) != c.warns {
			t.Errorf("%s: got %06x, wide %v and the error %v, want %06x and wide %v", name, got, s.wide(), err, c.want, c.wide)
		}
	}
}

// Rounded to 8 bits first, these ramps would lack 4 in 10 of the levels.
func TestDeepHDRHasNoBands(t *testing.T) {
	bounds := image.Rect(0, 0, 4096, 1)
	greys, colours := image.NewGray16(bounds), image.NewNRGBA64(bounds)
	for x := range bounds.Dx() {
		v := uint16(16 * x)
		greys.SetGray16(x, 0, color.Gray16{Y: v})
		colours.SetNRGBA64(x, 0, color.NRGBA64{R: v, G: v, B: v, A: 0x8080})
	}
	for transparency, ramp := range map[int32]image.Image{0: greys, 0x7f: colours} {
		var data bytes.Buffer
		check(png.Encode(&data, ramp))
		levels := slices.Compact(slices.Clone(bitmap.Read(load(withColourChunk(data.Bytes(), "cICP", pqPoints))).Pix))
		for level := range int32(256) {
			if want := transparency<<24 | level*0x010101; !slices.Contains(levels, want) {
				t.Fatalf("%T has no %08x", ramp, want)
			}
		}
	}
}
