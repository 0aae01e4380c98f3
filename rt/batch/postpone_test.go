package batch

import (
	"bytes"
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/codec"
	"github.com/imagen2go/imagen2go/rt/raster"
	"github.com/imagen2go/imagen2go/rt/text"
)

type command = func(*rt.Env, *Photo)

func replacing(routine func(*raster.Image) *raster.Image) command {
	return func(_ *rt.Env, p *Photo) { p.Replace(routine(p.Image())) }
}

func replacingBy[T any](routine func(*raster.Image, T) *raster.Image, argument T) command {
	return func(_ *rt.Env, p *Photo) { p.Replace(routine(p.Image(), argument)) }
}

// commands are all that edit a photo without asking for its pixels or its size.
var commands = map[string]command{
	"trim": replacing(raster.Trim), "strip": replacing(raster.Strip), "invert": replacing(raster.Invert),
	"fliph": replacing(raster.FlipH), "flipv": replacing(raster.FlipV), "grayscale": replacing(raster.Grayscale),
	"brightness": replacingBy(raster.Brightness, 120), "contrast": replacingBy(raster.Contrast, 120),
	"gamma": replacingBy(raster.Gamma, 120), "threshold": replacingBy(raster.Threshold, 120),
	"roundcorners": replacingBy(raster.RoundCorners, 6), "quantize": replacingBy(raster.Quantize, 5),
	"blur": replacingBy(raster.Blur, 2), "sharpen": replacingBy(raster.Sharpen, 1),

	"resize":    func(_ *rt.Env, p *Photo) { p.Replace(raster.Resize(p.Image(), 0, 33, "cubic")) },
	"thumbnail": func(_ *rt.Env, p *Photo) { p.Replace(raster.Thumbnail(p.Image(), 20, 20)) },
	"cover":     func(_ *rt.Env, p *Photo) { p.Replace(raster.Cover(p.Image(), 30, 30)) },
	"crop":      func(_ *rt.Env, p *Photo) { p.Replace(raster.Crop(p.Image(), 0, 0, 25, 99)) },
	"pad":       func(_ *rt.Env, p *Photo) { p.Replace(raster.Pad(p.Image(), 70, 70, white)) },
	"turn":      func(_ *rt.Env, p *Photo) { p.Replace(raster.Rotate(p.Image(), 90, 0)) },
	"tilt":      func(_ *rt.Env, p *Photo) { p.Replace(raster.Rotate(p.Image(), 10, 0)) },
	"set width": func(_ *rt.Env, p *Photo) { p.SetWidth(28) },
	"depth 8":   func(_ *rt.Env, p *Photo) { p.SetDepth(8) },
	"depth 24":  func(_ *rt.Env, p *Photo) { p.SetDepth(24) },
	"set data":  func(_ *rt.Env, p *Photo) { p.SetPixels(raster.Invert(p.Image())) },

	"fillrect":     func(_ *rt.Env, p *Photo) { raster.FillRect(p.Edit(), 1, 1, 9, 9, 0xff00, 3) },
	"drawrect":     func(_ *rt.Env, p *Photo) { raster.DrawRect(p.Edit(), 2, 2, 9, 9, 0xff, 1) },
	"drawline":     func(_ *rt.Env, p *Photo) { raster.DrawLine(p.Edit(), 1, 1, 9, 20, 0xff, 2) },
	"fillellipse":  func(_ *rt.Env, p *Photo) { raster.FillEllipse(p.Edit(), 3, 3, 9, 7, 0xff) },
	"fillpie":      func(_ *rt.Env, p *Photo) { raster.FillPie(p.Edit(), 3, 3, 9, 7, 0, 100, 0xff) },
	"filltriangle": func(_ *rt.Env, p *Photo) { raster.FillTriangle(p.Edit(), 1, 1, 9, 2, 4, 9, 0xff) },
	"fillgradient": func(_ *rt.Env, p *Photo) { raster.FillGradient(p.Edit(), 1, 1, 9, 9, 0, 0xff, 30) },
	"drawtext":     func(env *rt.Env, p *Photo) { text.Draw(env, p.Edit(), "a\nb\nc", 1, 1, 12, 0xff, "") },
	"drawtextbox":  func(env *rt.Env, p *Photo) { text.DrawBox(env, p.Edit(), "ab cd", 1, 1, 20, 12, 0xff, "left", "") },
	"paste itself": func(_ *rt.Env, p *Photo) { raster.Paste(p.Edit(), p.Image(), 4, 4, 50) },
	"paste a logo": func(_ *rt.Env, p *Photo) {
		logo := raster.Create(5, 5, 0xff00ff)
		raster.Paste(p.Edit(), logo, 2, 2, 100)
		logo.SetPixel(0, 0, 0)
	},
}

// writeBordered makes an old file that has something to trim.
func (r *trial) writeBordered(path string) {
	img := raster.Create(60, 50, white)
	raster.FillGradient(img, 8, 6, 40, 32, 0xff0000, 0x0000ff, 30)
	codec.Save(r.env, img, path, 90)
	age(path)
}

// runCommands runs a batch over the folder "in", and returns what it says.
func runCommands(t *testing.T, names []string, mode Mode, oneLoop, resume bool, target string) string {
	r := &trial{t: t}
	r.start()
	r.job.resume = resume
	r.Open("in")
	edit := func(env *rt.Env, b *Batch) {
		for _, name := range names {
			commands[name](env, b.Current())
		}
	}
	if !oneLoop {
		r.Each(mode, edit)
		edit = func(*rt.Env, *Batch) {}
	}
	r.Each(mode|Last, func(env *rt.Env, b *Batch) { edit(env, b); b.Save(b.Current(), target, AnyQuality) })
	r.Finish()
	return r.log.String()
}

func TestResumingChangesNoResultAndThenDecodesNothing(t *testing.T) {
	names := slices.Sorted(maps.Keys(commands))
	scripts := [][]string{{"trim"}, slices.Repeat([]string{"paste a logo"}, 60)}
	random := rand.New(rand.NewPCG(1, 2))
	pick := func() string { return names[random.IntN(len(names))] }
	for _, name := range names {
		if scripts = append(scripts, []string{pick(), "trim", name, pick()}); !testing.Short() {
			scripts = append(scripts, []string{"thumbnail", name}, []string{"trim", name})
		}
	}
	for i, script := range scripts {
		t.Run(strings.Join(script[:min(len(script), 4)], ","), func(t *testing.T) {
			r, files := newTrial(t), []string{"a.jpg", "b.png"}
			mode, oneLoop := Mode(i/2%2), i%2 == 0
			for _, name := range files {
				r.writeBordered("in/" + name)
			}
			runCommands(t, script, mode, oneLoop, false, "plain/")
			runCommands(t, script, mode, oneLoop, true, "out/")
			for _, name := range files {
				if !bytes.Equal(r.read("out/"+name), r.read("plain/"+name)) {
					t.Errorf("--resume has changed %s", name)
				}
				r.halfCopy("in/"+name, true)
				age("in/" + name)
			}
			if got := runCommands(t, script, mode, oneLoop, true, "out/"); got != "2 photos: 0 saved, 2 up to date\n" {
				t.Errorf("got:\n%s", got)
			}
		})
	}
}

func TestATrimmedPhotoHasItsSizeWhenAsked(t *testing.T) {
	inBothModes(t, func(t *testing.T, mode Mode) {
		r := newTrial(t)
		r.writeBordered("a.png")
		r.writeBordered("b.png")
		r.job.resume = true
		r.Open(".")
		r.Each(mode, func(env *rt.Env, b *Batch) { commands["trim"](env, b.Current()) })
		for range 2 {
			r.Each(mode, func(env *rt.Env, b *Batch) {
				env.Print(rt.FormatNumber(b.Current().Width()) + "x" + rt.FormatNumber(b.Current().Height()))
			})
		}
		r.wantLog("40x32", "40x32", "40x32", "40x32")
	})
}

func TestAPostponedFaultCostsOnlyItsPhoto(t *testing.T) {
	inBothModes(t, func(t *testing.T, mode Mode) {
		r := newTrial(t)
		r.writeBordered("a.png")
		codec.Save(r.env, raster.Create(99, 99, 7), "b.png", 85)
		r.job.resume = true
		r.Open(".")
		r.Each(mode, func(env *rt.Env, b *Batch) {
			b.Current().Replace(raster.Crop(raster.Trim(b.Current().Image()), 45, 0, 5, 5))
			saveTo("out/")(env, b)
		})
		r.Finish()
		r.wantLog(`error: "./a.png" has failed: the crop of 5 by 5 at (45, 0) is empty: it lies outside the image, which is 40 by 32`,
			"2 photos: 1 saved, 1 failed")
	})
}

func TestResumingWarnsOnlyOfWhatItDecodes(t *testing.T) {
	inBothModes(t, func(t *testing.T, mode Mode) {
		r := newTrial(t, "out/done.gif", "out/read.gif")
		check(os.Mkdir("in", 0o777))
		writeAnimation("in/done.gif")
		left, read := writeAnimation("in/left.gif"), writeAnimation("in/read.gif")
		age("in/done.gif", "in/read.gif")
		r.job.resume = true
		r.Open("in")
		r.Each(mode|Last, func(env *rt.Env, b *Batch) {
			sign(env, b)
			if saveTo("out/")(env, b); b.Current().Stem() == "read" {
				b.Current().Image().GetPixel(0, 0)
			}
		})
		r.wantLog(left, read)
	})
}
