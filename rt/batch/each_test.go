package batch

import (
	"fmt"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/faulttest"
	"github.com/imagen2go/imagen2go/rt/raster"
)

// secondFirst holds the first iteration back until the second has done its work.
func secondFirst(body func(*rt.Env, *Batch)) func(*rt.Env, *Batch) {
	second := make(chan struct{})
	return func(env *rt.Env, b *Batch) {
		switch b.Current().id {
		case 0:
			<-second
		case 1:
			defer close(second)
		}
		body(env, b)
	}
}

func TestEffectsComeInOrder(t *testing.T) {
	r := newTrial(t, "a.png", "b.png", "c.png")
	r.Open(".")
	r.Each(Parallel, secondFirst(func(env *rt.Env, b *Batch) {
		env.Print(b.Current().Name())
		env.Warn("once")
		b.Save(b.Current(), "out/same.png", 85)
	}))
	const refusal = `error: refused to save "./%s.png" as "out/same.png": this run has already saved a different image there, from "./a.png"`
	r.wantLog("a.png", "warning: once", "b.png", fmt.Sprintf(refusal, "b"), "c.png", fmt.Sprintf(refusal, "c"))
	r.wantColour("out/same.png", 1)
	if name := r.Current().Name(); name != "c.png" {
		t.Errorf("the current photo is %s", name)
	}
}

func TestAFaultHidesLaterIterations(t *testing.T) {
	r := newTrial(t, "a.png", "b.png")
	r.Open(".")
	faulttest.Want(t, "a.png", func() {
		r.Each(Parallel, secondFirst(func(env *rt.Env, b *Batch) {
			env.Print(b.Current().Stem())
			b.Save(b.Current(), "out/", 85)
			rt.Fail(b.Current().Name())
		}))
	})
	r.wantLog("a")
	r.wantColour("out/a.png", 1)
	r.wantNoFile("out/b.png")
}

func TestBreakUndoesLaterIterations(t *testing.T) {
	r := newTrial(t, "a.png", "b.png", "c.png")
	r.Open(".")
	r.Each(Parallel, secondFirst(func(_ *rt.Env, b *Batch) {
		b.Current().SetWidth(20)
		b.Break()
	}))
	r.env.Print(r.Current().Name())
	r.Each(InOrder, func(env *rt.Env, b *Batch) {
		env.Print(fmt.Sprint(b.Current().Image().Width(), b.Current().Modified()))
	})
	r.wantLog("a.png", "20 1", "40 0", "40 0")
}

func TestMuchOutputWaitsForItsTurn(t *testing.T) {
	r := newTrial(t, "a.png", "b.png", "c.png")
	r.Open(".")
	r.Each(Parallel, func(env *rt.Env, b *Batch) {
		for range 3 {
			env.Print(strings.Repeat(b.Current().Stem(), maxHeld/2))
		}
	})
	if got := string(slices.Compact([]byte(r.log.String()))); got != "a\na\na\nb\nb\nb\nc\nc\nc\n" {
		t.Errorf("got %q", got)
	}
}

func TestASharedPhotoChangesAtItsTurn(t *testing.T) {
	inBothModes(t, func(t *testing.T, mode Mode) {
		r := newTrial(t, "a.png", "b.png", "c.png", "d.png", "e.png")
		r.Open(".")
		logo := r.job.photos[2]
		r.Each(mode|Last, func(env *rt.Env, b *Batch) {
			addTo(b.Current(), logo.Image().GetPixel(0, 0))
			env.Print(rt.Itoa(b.Current().Image().GetPixel(0, 0)))
		}, logo)
		r.wantLog("4", "5", "6", "10", "11")
	})
}

func TestAnUnreadablePhotoLeavesTheBatch(t *testing.T) {
	inBothModes(t, func(t *testing.T, mode Mode) {
		r := newTrial(t, "a.png", "b.png", "c.png")
		check(os.Truncate("b.png", 50))
		check(os.WriteFile("d.JPG", nil, 0o666))
		check(os.WriteFile("notes.txt", nil, 0o666))
		r.Open(".")
		r.Each(mode, func(env *rt.Env, b *Batch) { env.Print(fmt.Sprint(b.Current().Width())) })
		r.Each(mode, func(_ *rt.Env, b *Batch) { addTo(b.Current(), 1) })
		r.Each(mode, func(_ *rt.Env, b *Batch) { b.Save(b.Current(), "out/", 85) })
		r.Finish()
		log := r.log.String()
		if !strings.HasPrefix(log, "error: cannot load \"./d.JPG\": it is empty\n40\n40\n40\nerror: cannot load \"./b.png\"") ||
			!strings.HasSuffix(log, "\n4 photos: 2 saved, 2 unreadable\n") {
			t.Errorf("got:\n%s", log)
		}
		r.wantColour("out/c.png", 4)
		r.wantNoFile("out/b.png")
	})
}

func TestEditsAfterAFailedOpenGoToNoOtherPhoto(t *testing.T) {
	r := newTrial(t, "a.png")
	check(os.WriteFile("b.png", nil, 0o666))
	r.Open("a.png")
	r.Open("b.png")
	faulttest.Want(t, `cannot load "b.png"`, func() { r.Current().Edit() })
}

func TestEditsWaitOutsideMemory(t *testing.T) {
	const side = 512 // 1 MiB
	photos := 24
	if testing.Short() {
		photos = 4 // enough to show a race, though not the use of memory
	}
	paint := func(img *raster.Image, seed int) *raster.Image {
		random, pix := rand.New(rand.NewPCG(uint64(seed), 0)), bitmap.Open(img, true)
		for i := range pix {
			pix[i] = int32(random.Uint32())
		}
		return img
	}
	inBothModes(t, func(t *testing.T, mode Mode) {
		r := newTrial(t)
		for range photos {
			r.Create("new.png", side, side)
		}
		r.Each(mode, func(_ *rt.Env, b *Batch) { paint(b.Current().Edit(), b.Current().id) })
		var memory runtime.MemStats
		runtime.GC()
		if runtime.ReadMemStats(&memory); memory.HeapAlloc > 10<<20 {
			t.Errorf("%d bytes are in use", memory.HeapAlloc)
		}
		r.Each(mode|Last, func(_ *rt.Env, b *Batch) {
			p := b.Current()
			if !slices.Equal(bitmap.Read(p.Image()).Pix, bitmap.Read(paint(raster.Create(side, side, 0), p.id)).Pix) {
				t.Errorf("photo %d has changed", p.id)
			}
		})
	})
}

func TestProgressGivesWayToOutput(t *testing.T) {
	r := newTrial(t, "a.png")
	r.job.console.terminal = true
	r.Open(".")
	r.Each(InOrder, func(env *rt.Env, _ *Batch) { env.Print("text") })
	r.Finish()
	wipe := "\r" + strings.Repeat(" ", 30) + "\r"
	r.wantLog("[                        ] 0/1"+wipe+"text", "[========================] 1/1"+wipe+"1 photo: 0 saved")
}
