package batch

import (
	"bytes"
	"os"
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/codec"
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/raster"
)

func TestFilingByDateCopiesAndDecodesNothing(t *testing.T) {
	inBothModes(t, func(t *testing.T, mode Mode) {
		r := newTrial(t)
		for name, year := range map[string]string{"in/a.png": "2019", "in/b.jpg": "2024"} {
			codec.Save(r.env, raster.WithTag(raster.Create(40, 30, 0), "DateTimeOriginal", year+":07:14 09:30:00"), name, 98)
		}
		// Decoding this would be a fault.
		damaged := r.read("in/a.png")
		clear(damaged[len(damaged)-30 : len(damaged)-12])
		check(os.WriteFile("in/a.png", damaged, 0o666))
		age("in/a.png", "in/b.jpg")
		for _, summary := range []string{"2 photos: 2 saved", "2 photos: 0 saved, 2 up to date"} {
			r.log.Reset()
			r.start()
			r.job.resume = true
			r.Open("in")
			r.Each(mode|Last, func(env *rt.Env, b *Batch) {
				p := b.Current()
				year := codec.Tag(env, p.Image(), "DateTimeOriginal")[:4]
				if p.late.fetched.Load() {
					t.Errorf("%s has been read past its header", p.name)
				}
				b.Save(p, year+"/", AnyQuality)
			})
			r.Finish()
			r.wantLog(summary)
		}
		if !bytes.Equal(r.read("2019/a.png"), damaged) || !bytes.Equal(r.read("2024/b.jpg"), r.read("in/b.jpg")) {
			t.Error("a copy differs")
		}
	})
}

func TestNewMetadataLeavesAJPEGsPixels(t *testing.T) {
	const sideways = "\xff\xe1\x00\x22Exif\x00\x00MM\x00*\x00\x00\x00\x08\x00\x01\x01\x12\x00\x03\x00\x00\x00\x01\x00\x06\x00\x00\x00\x00\x00\x00"
	for name, edit := range map[string]func(*raster.Image) *raster.Image{
		"Artist":      func(img *raster.Image) *raster.Image { return raster.WithTag(img, "Artist", "300") },
		"Copyright":   func(img *raster.Image) *raster.Image { return raster.WithTag(raster.Strip(img), "Copyright", "300") },
		"XResolution": func(img *raster.Image) *raster.Image { return raster.WithDpi(img, 300) },
	} {
		r := newTrial(t)
		img := raster.Create(40, 30, 0x8fb45a)
		raster.DrawLine(img, 0, 0, 30, 20, 0xff0000, 1)
		codec.Save(r.env, img, "a.jpg", 98)
		check(os.WriteFile("a.jpg", slices.Insert(r.read("a.jpg"), 20, []byte(sideways)...), 0o666))
		r.Open("a.jpg")
		r.Current().Replace(edit(r.Current().Image()))
		r.Save(r.Current(), "b.jpg", AnyQuality)
		got, want := codec.Load(r.env, "b.jpg"), codec.Load(r.env, "a.jpg")
		if got.Width() != 30 || !slices.Equal(bitmap.Read(got).Pix, bitmap.Read(want).Pix) || codec.Tag(r.env, got, name) != "300" {
			t.Errorf("%s is %q, or the pixels have changed", name, codec.Tag(r.env, got, name))
		}
	}
}

func TestDroppingThePlaceLeavesNothingThatIsUnknown(t *testing.T) {
	for _, name := range []string{"a.jpg", "a.png"} {
		r := newTrial(t, name)
		check(os.WriteFile(name, append(r.read(name), "secret"...), 0o666))
		r.Open(name)
		r.Current().Replace(raster.StripPart(r.Current().Image(), "gps"))
		if r.Save(r.Current(), "out/", AnyQuality); bytes.Contains(r.read("out/"+name), []byte("secret")) {
			t.Errorf("%s still has the secret", name)
		}
	}
}
