package batch

import (
	"bytes"
	"os"
	"strings"
	"syscall"
	"testing"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/codec"
	"github.com/imagen2go/imagen2go/rt/internal/faulttest"
	"github.com/imagen2go/imagen2go/rt/raster"
)

func TestOnePhotosFaultCostsOnlyThatPhoto(t *testing.T) {
	long := strings.Repeat("n", 251) + ".png"
	logs := map[bool]string{}
	for _, dryRun := range []bool{true, false} {
		inBothModes(t, func(t *testing.T, mode Mode) {
			r := newTrial(t, "blocked.png", long, "z.png", "out/blocked.webp/in the way.png")
			codec.Save(r.env, raster.Create(17000, 30, 9), "wide.png", 85)
			codec.Save(r.env, raster.Create(5, 5, 9), "small.png", 85)
			codec.Save(r.env, raster.Create(15, 15, 9), "smallish.png", 85)
			r.job.dryRun = dryRun
			r.Open(".")
			r.log.Reset()
			r.Each(mode, func(_ *rt.Env, b *Batch) {
				p := b.Current()
				p.Replace(raster.Crop(p.Image(), 10, 10, 20000, 20))
				p.Image().GetPixel(8, 8)
				p.SetFormat("webp")
				b.Save(p, "out/", 100)
			})
			r.Finish()
			log := r.log.String()
			for _, want := range []string{
				`as "out/blocked.webp": `, `n.webp": file name too long`, `"./small.png" has failed: the crop`,
				`"./smallish.png" has failed: pixel (8, 8)`, `as "out/wide.webp": a WebP file cannot be`, "saved, 2 failed, 3 refused\n",
			} {
				if !strings.Contains(log, want) {
					t.Errorf("no %s in:\n%s", want, log)
				}
			}
			if logs[dryRun] = log; !dryRun {
				r.wantColour("out/z.webp", 3)
			}
		})
	}
	if dry := strings.NewReplacer("would write out/z.webp\n", "", "would be ", "").Replace(logs[true]); dry != logs[false] {
		t.Errorf("the dry run said:\n%sand the real one:\n%s", logs[true], logs[false])
	}
}

func TestConvertingKeepsAnUnrelatedFile(t *testing.T) {
	for _, dryRun := range []bool{true, false} {
		r := newTrial(t, "a.png", "a.bmp", "b.png", "out/a.bmp")
		r.job.dryRun = dryRun
		r.Open("a.png")
		r.Current().SetFormat("bmp")
		r.Save(r.Current(), "", 85)
		r.Save(r.Current(), "out/", 85)
		if r.wantNoFile("out/a.bmp_original"); dryRun {
			r.wantNoFile("a.bmp_original")
			r.wantLog("would write a.bmp", `warning: the old "a.bmp" would be kept as "a.bmp_original", since it is not the file that was converted`, "would write out/a.bmp")
		} else {
			r.wantColour("a.bmp", 1)
			r.wantColour("a.bmp_original", 2)
		}
	}
}

func TestHardLinksAreOnePhoto(t *testing.T) {
	inBothModes(t, func(t *testing.T, mode Mode) {
		r := newTrial(t, "a.png")
		if err := os.Link("a.png", "b.png"); err != nil {
			t.Skip(err)
		}
		r.Open(".")
		r.Each(mode, func(env *rt.Env, b *Batch) { addTo(b.Current(), 10); saveTo("")(env, b) })
		r.wantColour("a.png", 11)
		r.wantColour("b.png", 11)
	})
}

func TestRenamingKeepsAnUnrelatedFile(t *testing.T) {
	r := newTrial(t, "a.png", "b.png")
	r.Open("a.png")
	r.Current().SetName("b")
	r.Save(r.Current(), "", AnyQuality)
	r.wantColour("b.png", 1)
	r.wantColour("b.png_original", 2)
}

func TestAFileThatLacksPixelsIsKept(t *testing.T) {
	r := newTrial(t)
	codec.Save(r.env, raster.Create(400, 400, 0x336699), "whole.jpg", 85)
	whole := r.read("whole.jpg")
	check(os.WriteFile("a.jpg", append(whole[:len(whole)-12:len(whole)-12], "\xff\xd9"...), 0o666))
	damaged := r.read("a.jpg")
	r.Open("a.jpg")
	addTo(r.Current(), 1)
	if r.Save(r.Current(), "", AnyQuality); !bytes.Equal(r.read("a.jpg_original"), damaged) {
		t.Errorf("got:\n%s", &r.log)
	}
}

func TestAFullDiskEndsWithTheCount(t *testing.T) {
	inBothModes(t, func(t *testing.T, mode Mode) {
		r := newTrial(t, "a.png", "b.png", "c.png")
		r.Open(".")
		full := func(env *rt.Env, b *Batch) {
			if b.Current().Stem() == "b" {
				check(&os.PathError{Op: "write", Path: "out/b.png", Err: syscall.ENOSPC})
			}
			saveTo("out/")(env, b)
		}
		faulttest.Want(t, syscall.ENOSPC.Error()+"\n3 photos: 1 saved", func() { r.Each(mode, full) })
	})
}
