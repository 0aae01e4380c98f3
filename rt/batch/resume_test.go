package batch

import (
	"os"
	"strings"
	"testing"
	"time"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/raster"
)

func age(paths ...string) {
	for _, path := range paths {
		check(os.Chtimes(path, time.Time{}, time.Now().Add(-time.Hour)))
	}
}

func sign(_ *rt.Env, b *Batch) {
	p := b.Current()
	p.Replace(raster.Thumbnail(p.Image(), 20, 20))
	raster.FillRect(p.Edit(), 5, 5, 3, 3, 0xff0000, 0)
}

func saveTo(target string) func(*rt.Env, *Batch) {
	return func(_ *rt.Env, b *Batch) { b.Save(b.Current(), target, DefaultQuality) }
}

func TestResumingDecodesOnlyWhatIsLeft(t *testing.T) {
	for name, script := range map[string]func(*trial, Mode){
		"one loop": func(r *trial, mode Mode) {
			r.Each(mode|Last, func(env *rt.Env, b *Batch) { sign(env, b); saveTo("out/")(env, b) })
		},
		"three loops": func(r *trial, mode Mode) {
			r.Each(mode, sign)
			r.Each(mode, saveTo("out/"))
			r.Each(mode|Last, func(_ *rt.Env, b *Batch) {
				if p := b.Current(); p.id > 0 && p.Image().GetPixel(6, 6) != 0xff0000 {
					r.t.Errorf("%s has lost its edits", p.name)
				}
			})
		},
	} {
		t.Run(name, func(t *testing.T) {
			inBothModes(t, func(t *testing.T, mode Mode) {
				r := newTrial(t, "in/done.png", "in/new.png", "in/stale.png", "out/done.png", "out/stale.png")
				// Decoding this would be a fault.
				damaged := r.read("in/done.png")
				clear(damaged[len(damaged)-40 : len(damaged)-12])
				check(os.WriteFile("in/done.png", damaged, 0o666))
				age("in/done.png", "out/stale.png")
				r.job.resume = true
				r.Open("in")
				script(r, mode)
				r.Finish()
				r.wantLog("3 photos: 2 saved, 1 up to date")
				r.wantColour("out/done.png", 4)
				r.wantColour("out/new.png", 2)
				r.wantColour("out/stale.png", 3)
			})
		})
	}
}

func TestResumingPassesOverOnlyAnEarlierRunsFiles(t *testing.T) {
	inBothModes(t, func(t *testing.T, mode Mode) {
		r := newTrial(t, "a.png", "b.bmp", "b.png", "out/b.png")
		age("a.png", "b.bmp")
		check(os.Chtimes("b.png", time.Time{}, time.Now().Add(time.Hour)))
		r.job.resume = true
		r.Open(".")
		r.log.Reset()
		r.Each(mode, func(_ *rt.Env, b *Batch) {
			p := b.Current()
			p.SetFormat("png")
			b.Save(p, "out/", 85)
			if p.id == 0 {
				addTo(p, 10)
				b.Save(p, "out/", 85)
				b.Save(p, "", 85)
			}
		})
		r.wantColour("out/a.png", 11)
		r.wantColour("a.png", 11)
		r.wantColour("out/b.png", 4)
		if !strings.Contains(r.log.String(), `refused to save "./b.png" as "out/b.png"`) {
			t.Errorf("got:\n%s", &r.log)
		}
	})
}

func TestResumingRefusesWhatTheFirstRunDid(t *testing.T) {
	for _, finished := range []bool{true, false} {
		r := newTrial(t, "in/a.bmp", "in/a.png", "out/a.png")
		if age("in/a.png"); finished {
			age("in/a.bmp")
		} else {
			check(os.Chtimes("in/a.bmp", time.Time{}, time.Now().Add(time.Hour)))
		}
		r.job.resume = true
		r.Open("in")
		r.Each(Parallel, func(env *rt.Env, b *Batch) { b.Current().SetFormat("png"); saveTo("out/")(env, b) })
		r.wantLog(`error: refused to save "in/a.png" as "out/a.png": this run has already saved a different image there, from "in/a.bmp"`)
	}
}
