package batch

import (
	"bytes"
	"image"
	"image/color/palette"
	"image/gif"
	"os"
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/icc/icctest"
)

// writeAnimation returns the warning that loading the file gives.
func writeAnimation(name string) string {
	frame := image.NewPaletted(image.Rect(0, 0, 4, 4), palette.Plan9)
	var file bytes.Buffer
	check(gif.EncodeAll(&file, &gif.GIF{Image: []*image.Paletted{frame, frame}, Delay: []int{1, 1}}))
	check(os.WriteFile(name, file.Bytes(), 0o666))
	return "warning: " + describe(name) + " has several frames or pages; only the first is loaded (--frames loads them all)"
}

// addFutureProfile changes a JPEG file, and returns the warning that loading it gives.
func (r *trial) addFutureProfile(name string) string {
	profile := icctest.Profile(5, "GRAY", "XYZ ", icctest.Tags{"kTRC": icctest.Linear})
	segment := icctest.Shorts(0xffe2, 16+len(profile)) + "ICC_PROFILE\x00\x01\x01" + string(profile)
	check(os.WriteFile(name, slices.Insert(r.read(name), 2, []byte(segment)...), 0o666))
	return "warning: the colours of " + describe(name) + " may be wrong: its colour profile is not supported (it is of ICC version 5)"
}

func TestFilesWarnOnceAndInOrder(t *testing.T) {
	inBothModes(t, func(t *testing.T, mode Mode) {
		r := newTrial(t, "b.jpg", "c.png")
		frames, colours := writeAnimation("./a.gif"), r.addFutureProfile("./b.jpg")
		r.Open(".")
		body := func(env *rt.Env, b *Batch) {
			env.Print(b.Current().Name())
			b.Current().Image()
		}
		if mode == Parallel {
			r.Each(mode, secondFirst(body))
		} else {
			r.Each(mode, body)
		}
		r.Each(mode, body)
		r.wantLog("a.gif", frames, "b.jpg", colours, "c.png", "a.gif", "b.jpg", "c.png")
	})
}

func TestSharedPhotoWarnsOnce(t *testing.T) {
	inBothModes(t, func(t *testing.T, mode Mode) {
		r := newTrial(t, "a.png", "b.png")
		r.Open(".")
		frames := writeAnimation("logo.gif")
		r.Open("logo.gif")
		logo := r.Current()
		r.Each(mode, func(*rt.Env, *Batch) { logo.Image() }, logo)
		r.wantLog(frames)
	})
}
