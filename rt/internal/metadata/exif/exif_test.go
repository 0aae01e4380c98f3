package exif

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/ifd"
)

const (
	tagUserComment ifd.Tag = 0x9286
	tagSubjectArea ifd.Tag = 0x9214

	// oldPicture has the markers of a JPEG stream.
	oldPicture = "\xff\xd8\xff\xdb\x00\x03q\xff\xda\x00\x02SECRET\xff\xd9"
)

type dir = ifd.Directory

func below(d dir) ifd.Field { return ifd.Field{Below: d} }

func build(bigEndian bool, main dir) []byte {
	w := ifd.Writer{Variant: ifd.Variant{BigEndian: bigEndian}}
	w.Bytes = w.Head(8)
	w.Directory(main)
	return w.Bytes
}

func refreshed(data []byte, width, height int) []byte {
	t := Parse(data)
	t.Refresh(width, height)
	return t.Bytes()
}

func photograph(bigEndian bool, orientation int) []byte {
	return build(bigEndian, dir{
		tagMake: ifd.Text("Acme Cameras"), tagOrientation: whole(orientation), tagWidth: whole(40), tagHeight: whole(30),
		tagGPS: below(dir{2: ifd.Numbers(ifd.Rational, 10, 1, 0, 1, 0, 1)}),
		tagPhoto: below(dir{
			tagPhotoWidth: whole(40), tagPhotoHeight: whole(30), tagSubjectArea: ifd.Numbers(ifd.Short, 5, 6),
			tagInterop: below(dir{tagRelatedWidth: whole(40)}),
		}),
	})
}

func TestRefreshCorrectsAndCompletes(t *testing.T) {
	for _, bigEndian := range []bool{false, true} {
		got := Parse(refreshed(photograph(bigEndian, 6), 70_000, 8))
		width, height := got.size()
		if got.bigEndian != bigEndian || got.Orientation() != 1 || width != 70_000 || height != 8 ||
			got.interop[tagRelatedWidth].Int() != 70_000 || got.main.Has(tagWidth) {
			t.Errorf("something false is left in %+v", got)
		}
		if got.main[tagMake].String() != "Acme Cameras" || got.gps[2].Float(0) != 10 {
			t.Errorf("something is lost from %+v", got)
		}
		if !got.main.Has(tagChromaPosition) || !got.main.Has(tagXResolution) || !got.photo.Has(tagVersion) || !got.gps.Has(tagGPSVersion) {
			t.Errorf("%+v lacks a required field", got)
		}
	}
}

func TestSubjectAreaStaysOnlyInTheSamePicture(t *testing.T) {
	for _, c := range []struct {
		orientation, width int
		stays              bool
	}{{1, 40, true}, {1, 39, false}, {3, 40, false}} {
		if got := Parse(refreshed(photograph(false, c.orientation), c.width, 30)); got.photo.Has(tagSubjectArea) != c.stays {
			t.Errorf("%+v does not hold", c)
		}
	}
}

func TestOnlyDescriptionsAreKept(t *testing.T) {
	const tagStrips, tagSubDirectories = 273, 330
	w := ifd.Writer{Bytes: append(ifd.Variant{}.Head(0), "SECRET"...)}
	preview := w.Directory(dir{tagStrips: whole(8), tagDescription: ifd.Text("SECRET too")})
	main := dir{tagSubDirectories: ifd.Numbers(ifd.Long, preview), 0xc000: undefined("x" + oldPicture), tagMake: ifd.Text("last\x00\x00\x00")}
	first := w.Directory(main)
	w.Put(w.Bytes[first+2+len(main)*entrySize:][:4], preview)
	copy(w.Bytes, w.Head(first))
	if got := Parse(w.Bytes).Bytes(); !bytes.Equal(got, build(false, dir{tagMake: main[tagMake]})) {
		t.Errorf("got %q", got)
	}
}

func TestCutTextKeepsItsStart(t *testing.T) {
	data := build(true, dir{tagOrientation: whole(3), tagDescription: ifd.Text("a long story")})
	if got := Parse(Parse(data[:len(data)-8]).Bytes()); got.main[tagDescription].String() != "a long" || got.Orientation() != 3 {
		t.Errorf("got %+v", got.main)
	}
}

func TestDensity(t *testing.T) {
	for unit, want := range map[int]float64{1: 0, unitInch: 100, unitCentimetre: 254} {
		tree := Parse(build(true, dir{tagXResolution: ifd.Fraction(100), tagYResolution: ifd.Fraction(50), tagResolutionUnit: whole(unit)}))
		if x, y := tree.Density(); x != want || y != want/2 {
			t.Errorf("unit %d: got %v by %v", unit, x, y)
		}
		tree.SetDensity(254, 127)
		if x, y := tree.Density(); x != 254 || y != 127 || (tree.main[tagResolutionUnit].Int() == unitCentimetre) != (unit == unitCentimetre) {
			t.Errorf("unit %d: setting gives %v by %v in %v", unit, x, y, tree.main[tagResolutionUnit])
		}
	}
}

func TestAdobeRGB(t *testing.T) {
	primaries := func(green int) ifd.Field {
		return ifd.Numbers(ifd.Rational, 64, 100, 33, 100, 21, 100, green, 100, 15, 100, 6, 100)
	}
	for _, c := range []struct {
		space int
		index string
		green int
		gamma float64
		want  bool
	}{
		{spaceUncalibrated, "R03", 60, 2.2, true}, {spaceUncalibrated, "R98", 71, 2.2, true}, {spaceAdobeRGB, "", 60, 2.2, true},
		{spaceSRGB, "R03", 71, 2.2, false}, {spaceUncalibrated, "R98", 60, 2.2, false}, {spaceUncalibrated, "", 71, 1.8, false},
	} {
		tree := Parse(build(false, dir{tagPrimaries: primaries(c.green), tagPhoto: below(dir{
			tagColourSpace: whole(c.space), tagGamma: ifd.Fraction(c.gamma), tagInterop: below(dir{tagInteropIndex: ifd.Text(c.index)}),
		})}))
		if essential := tree.Essential(3, 2).Bytes(); tree.DeclaresAdobeRGB() != c.want || Parse(essential).DeclaresAdobeRGB() != c.want || (essential != nil) != c.want {
			t.Errorf("%+v does not hold", c)
		}
		tree.DeclareSRGB()
		if tree.photo[tagColourSpace].Int() != spaceSRGB || tree.main.Has(tagPrimaries) || tree.photo.Has(tagGamma) || bytes.Contains(tree.Bytes(), []byte("R03")) {
			t.Errorf("%+v is not undone", c)
		}
	}
}

func TestEssentialHasOnlyTheOrientationAndRequiredFields(t *testing.T) {
	turned := build(false, dir{
		tagOrientation: whole(6), tagXResolution: ifd.Fraction(72), tagYResolution: ifd.Fraction(72),
		tagResolutionUnit: whole(unitInch), tagChromaPosition: whole(1),
	})
	for orientation, want := range map[int][]byte{1: nil, 6: turned} {
		if got := Parse(photograph(true, orientation)).Essential(3, 2).Bytes(); !bytes.Equal(got, want) {
			t.Errorf("orientation %d: got %q", orientation, got)
		}
	}
}

func TestEssentialAdobeRGBHasTheRequiredFields(t *testing.T) {
	e := Parse(build(false, dir{tagPhoto: below(dir{tagColourSpace: whole(spaceAdobeRGB)})})).Essential(3, 2)
	if w, h := e.size(); w != 3 || h != 2 || !e.photo.Has(tagVersion) || !e.main.Has(tagChromaPosition) {
		t.Errorf("got %q", e.Bytes())
	}
}

func TestFitDropsTheLargest(t *testing.T) {
	long := func(n int) ifd.Field { return undefined(strings.Repeat("x", n)) }
	data := build(true, dir{tagMake: ifd.Text("Acme"), 0xc001: long(2000), tagPadding: long(5000), tagPhoto: below(dir{tagUserComment: long(3000), tagMakerNote: long(1000)})})
	for most, want := range map[int][]string{6200: nil, 6000: {"UserComment"}, 3000: {"UserComment", "0xc001"}, 900: {"UserComment", "0xc001", "MakerNote"}} {
		got, dropped := Parse(data).Fit(most)
		if len(got) > most || !slices.Equal(dropped, want) || Parse(got).main[tagMake].String() != "Acme" {
			t.Errorf("in %d bytes: got %d without %v", most, len(got), dropped)
		}
	}
	if got, _ := Parse(data).Fit(10); got != nil {
		t.Errorf("in 10 bytes: got %q", got)
	}
}

func checkSurvives(t *testing.T, data []byte) {
	before := bytes.Clone(data)
	fresh := refreshed(data, 70_000, 1)
	fitted, _ := Parse(data).Fit(200)
	Parse(data).ForTIFF()
	FromTIFF(Parse(data).source)
	if Parse(fresh).Orientation() > 1 || len(fitted) > 200 || !bytes.Equal(data, before) {
		t.Fatalf("%q is still turned, does not fit, or has changed", before)
	}
}

func seeds() [][]byte {
	all := [][]byte{photograph(true, 6)}
	for _, c := range cameras() {
		all = append(all, c.exif(100))
	}
	return all
}

func TestSurvivesDamage(t *testing.T) {
	dice := rand.New(rand.NewPCG(1, 2))
	for _, sound := range seeds() {
		for range 500 {
			data := bytes.Clone(sound[:len(sound)-dice.IntN(2)*dice.IntN(len(sound))])
			for range 1 + dice.IntN(4) {
				data[dice.IntN(min(len(data), 300))] = byte(dice.IntN(256) >> dice.IntN(8))
			}
			checkSurvives(t, data)
		}
	}
}

func FuzzRefresh(f *testing.F) {
	for _, data := range seeds() {
		f.Add(data)
	}
	f.Fuzz(checkSurvives)
}
