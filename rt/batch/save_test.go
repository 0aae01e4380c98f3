package batch

import (
	"bytes"
	"fmt"
	"os"
	"testing"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/codec"
	"github.com/imagen2go/imagen2go/rt/internal/faulttest"
	"github.com/imagen2go/imagen2go/rt/raster"
)

func TestAFileOpenedTwiceIsEditedOnce(t *testing.T) {
	inBothModes(t, func(t *testing.T, mode Mode) {
		r := newTrial(t, "a.png")
		r.Open("a.png")
		r.Open(".")
		r.Each(mode|Last, func(_ *rt.Env, b *Batch) {
			addTo(b.Current(), 10)
			b.Save(b.Current(), "", 85)
		})
		r.Finish()
		r.wantLog("2 photos: 1 saved, 1 unchanged")
		r.wantColour("a.png", 11)
	})
}

func TestRenamingOntoAnotherPhoto(t *testing.T) {
	renumber := func(t *testing.T, mode Mode, step int) *trial {
		r := newTrial(t, "1.png", "2.png")
		r.Open(".")
		r.Each(mode, func(_ *rt.Env, b *Batch) {
			b.Current().SetName(fmt.Sprint(b.Current().id + 1 + step))
			b.Save(b.Current(), "", 85)
		})
		r.Each(mode, func(env *rt.Env, b *Batch) { env.Print(rt.Itoa(b.Current().Image().GetPixel(0, 0))) })
		return r
	}
	inBothModes(t, func(t *testing.T, mode Mode) {
		r := renumber(t, mode, 1)
		r.wantLog(`error: refused to save "./1.png" as "./2.png": that would destroy another photo of this batch, which has not been read`, "1", "2")
		r.wantColour("2.png", 2)
		r.wantColour("3.png", 2)

		r = renumber(t, mode, -1)
		r.wantLog("1", "2")
		r.wantColour("0.png", 1)
		r.wantColour("1.png", 2)
	})
}

func TestAnotherShardsPhotoIsSafe(t *testing.T) {
	r := newTrial(t, "a.png")
	if r.job.shard = (shard{1, 2}); r.job.shard.takes("a.png") {
		r.job.shard.k = 2
	}
	r.Open(".")
	r.Create("a.png", 1, 1)
	r.Save(r.Current(), "", 85)
	r.wantColour("a.png", 1)
}

// Machines with different releases must agree on the shares.
func TestSharesAreFixed(t *testing.T) {
	for _, path := range []string{"abc.jpg", "/photos/abc.png"} {
		if k := uint64(0xba7816bf8f01cfea)%1000 + 1; !(shard{k, 1000}).takes(path) { // from SHA-256's test vector
			t.Errorf("%s is not in share %d", path, k)
		}
	}
}

func TestAPhotoOutlivesItsFile(t *testing.T) {
	r := newTrial(t)
	codec.Save(rt.NewEnv(nil, nil), raster.Create(40, 30, 0x8fb45a), "a.jpg", 95) // a colour that quality 1 cannot keep
	r.Open("a.jpg")
	p := r.Current()
	want := p.Image().GetPixel(0, 0)
	p.Replace(raster.Strip(p.Image()))
	r.Save(p, "", 1)
	r.Open("a.jpg")
	if got := p.Image().GetPixel(0, 0); got != want || r.Current().Image().GetPixel(0, 0) == want {
		t.Errorf("got %#x, want %#x, which the saved file should lack", got, want)
	}
	r.Current().SetWidth(20)
	r.Save(r.Current(), "", 85)
	r.Finish()
	r.wantLog("2 photos: 2 saved")
}

func TestAnUnmodifiedPhotoIsCopied(t *testing.T) {
	r := newTrial(t, "a.jpg")
	original := append(r.read("a.jpg"), "what only a copy keeps"...)
	check(os.WriteFile("a.jpg", original, 0o666))
	r.Open("a.jpg")
	r.Save(r.Current(), "copy.JPEG", 85)
	r.Save(r.Current(), "smaller.jpg", 50)
	if !bytes.Equal(r.read("copy.JPEG"), original) || bytes.Equal(r.read("smaller.jpg"), original) {
		t.Error("only the save at the default quality should be a copy")
	}
}

func TestFields(t *testing.T) {
	r := newTrial(t, "IMG 1.JPG")
	r.Open("IMG 1.JPG")
	p := r.Current()
	for _, change := range []func(){
		func() { p.SetFormat("jpeg") },
		func() { p.SetName("été v1.2") },
		func() { p.SetName("b.gif") },
		func() { p.SetFormat("PNG") },
		func() { p.SetHeight(14.6) },
		func() { p.SetDepth(32); r.Save(p, "", 85); r.Open("b.png"); p = r.Current() },
		func() { r.Create("c", 3, 2); p.SetData(r.Current()); addTo(r.Current(), -1) },
	} {
		change()
		r.env.Print(fmt.Sprint(p.Name(), " ", p.Format(), " ", p.Width(), p.Height(), p.Depth(), p.Modified()))
	}
	r.wantLog("IMG 1.JPG jpeg 40 30 24 0", "été v1.2.JPG jpeg 40 30 24 0", "b.gif gif 40 30 24 0", "b.png png 40 30 24 0",
		"b.png png 20 15 24 1", "b.png png 20 15 32 0", "b.png png 3 2 24 1")
	if got := p.Image().GetPixel(0, 0); got != white {
		t.Errorf("the copied data has changed to %#x", got)
	}
}

func TestFaults(t *testing.T) {
	r := newTrial(t, "a.png")
	faulttest.Want(t, "no current photo", func() { r.Current() })
	faulttest.Want(t, `cannot open "missing"`, func() { r.Open("missing") })
	r.Open("a.png")
	p := r.Current()
	faulttest.Want(t, "the width must be from 1", func() { p.SetWidth(0) })
	faulttest.Want(t, "8, 24 or 32, not 16", func() { p.SetDepth(16) })
	faulttest.Want(t, "unknown image format", func() { p.SetFormat("doc") })
	faulttest.Want(t, "has a folder in it", func() { p.SetName("../a.png") })
	faulttest.Want(t, "end it with /", func() { r.Save(p, "out", 85) })
	r.Save(p, "a.png/", 85)
	r.wantLog(`error: refused to save "a.png" as "a.png/a.png": not a directory`)
}
