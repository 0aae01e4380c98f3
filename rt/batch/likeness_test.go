package batch

import (
	"bytes"
	"fmt"
	"os"
	"testing"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/codec"
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/faulttest"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/raster"
)

func TestStrippingLeavesNothingThatIsUnknown(t *testing.T) {
	for _, name := range []string{"a.jpg", "a.png", "a.gif", "a.bmp"} {
		r := newTrial(t, name)
		check(os.WriteFile(name, append(r.read(name), "secret"...), 0o666))
		r.Open(name)
		p := r.Current()
		p.Replace(raster.Thumbnail(p.Image(), 99, 99))
		r.Save(p, "same/", AnyQuality)
		p.Replace(raster.Strip(p.Image()))
		r.Save(p, "bare/", AnyQuality)
		if !bytes.Equal(r.read("same/"+name), r.read(name)) || bytes.Contains(r.read("bare/"+name), []byte("secret")) {
			t.Errorf("%s: the copy differs, or the stripped file has the secret", name)
		}
	}
}

func TestOnlyASaveWithoutAQualityKeepsTheCoding(t *testing.T) {
	r := newTrial(t)
	codec.Save(r.env, raster.Create(40, 30, 0x8fb45a), "a.jpg", 98)
	r.Open("a.jpg")
	p := r.Current()
	p.Replace(raster.Strip(p.Image()))
	r.Save(p, "kept.jpg", AnyQuality)
	r.Save(p, "again.jpg", DefaultQuality)
	if !bytes.Equal(r.read("kept.jpg"), r.read("a.jpg")) || bytes.Equal(r.read("again.jpg"), r.read("a.jpg")) {
		t.Error("the wrong file was compressed again")
	}
}

func TestStrippingFindsOutACutFile(t *testing.T) {
	r := newTrial(t)
	codec.Save(r.env, raster.Create(400, 400, 0x336699), "a.jpg", 85)
	check(os.WriteFile("a.jpg", append(r.read("a.jpg")[:400], "\xff\xd9"...), 0o666))
	r.Open("a.jpg")
	r.Current().Replace(raster.Strip(r.Current().Image()))
	faulttest.Want(t, `cannot load "a.jpg"`, func() { r.Save(r.Current(), "", AnyQuality) })
}

func TestNewPixelsLeaveThePhotosMetadata(t *testing.T) {
	r := newTrial(t, "a.png")
	r.Open("a.png")
	p := r.Current()
	p.Replace(bitmap.Clone(p.Image(), metadata.Metadata{Comments: []string{"mine"}, Density: metadata.Density{X: 204, Y: 98}}))
	for _, step := range []struct {
		data func() *raster.Image
		want string
	}{
		{func() *raster.Image { return raster.Create(9, 9, 0) }, "[mine] {204 98}"},
		{func() *raster.Image { return raster.Rotate(p.Image(), 90, 0) }, "[mine] {98 204}"},
		{func() *raster.Image { return raster.Strip(p.Image()) }, "[] {0 0}"},
	} {
		p.SetPixels(step.data())
		if m := bitmap.MetadataOf(p.Image()); fmt.Sprint(m.Comments, m.Density) != step.want {
			t.Errorf("got %v and %v, want %s", m.Comments, m.Density, step.want)
		}
	}
}

func TestMovedPixelsAreNotedHoweverThePhotoGetsThem(t *testing.T) {
	const regions = `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description rdf:about=""
		xmlns:GPano="http://ns.google.com/photos/1.0/panorama/" GPano:CroppedAreaLeftPixels="3"/></rdf:RDF>`
	for _, resume := range []bool{false, true} {
		for name, edit := range map[string]command{"trim": commands["trim"], "set data": func(_ *rt.Env, p *Photo) {
			p.SetPixels(raster.Trim(p.Image()))
		}} {
			r := newTrial(t)
			r.writeBordered("a.png")
			r.job.resume = resume
			r.Open("a.png")
			p := r.Current()
			p.Replace(bitmap.Clone(p.Image(), metadata.Metadata{XMP: []byte(regions)}))
			if edit(r.env, p); !bitmap.MetadataOf(p.Image()).Moved {
				t.Errorf("%s has left the places as they were (--resume=%v)", name, resume)
			}
		}
	}
}
