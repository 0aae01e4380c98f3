package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/codec"
	"github.com/imagen2go/imagen2go/rt/raster"
)

// resampleSuite times Lanczos resampling alone, of the same RGBA pixels in
// memory. Each side reads its own clock, to leave out starting and loading.
func resampleSuite(b *bench, r *report) (err error) {
	// The runtime reports a bad photo by panicking.
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("%v", fault)
		}
	}()
	photos, err := b.photos()
	if err != nil {
		return err
	}
	build := command("go", "build", "-o", b.temp("imaging"), ".")
	if err := build.in(filepath.Join(b.root, "golden/bench/peers/imaging")).run(); err != nil {
		return err
	}
	for _, photo := range photos {
		img := codec.Load(rt.NewEnv(nil, nil), photo)
		// A change stops the runtime from resampling the decoder's planes instead.
		img.SetPixel(0, 0, img.GetPixel(0, 0)^1)
		small := made(raster.Thumbnail(img, 800, 800))
		w, h := small.Width(), small.Height()
		for _, job := range []resampleJob{
			{"shrink", img, w, h},
			{"shrink with alpha", faded(img), w, h},
			{"enlarge 3 times", small, 3 * w, 3 * h},
		} {
			times, err := job.race(b)
			if err != nil {
				return err
			}
			r.ratio(filepath.Base(photo), job.name+", imaging / ours", times[0], times[1], atLeast(4))
		}
	}
	return nil
}

// faded returns a copy that grows more opaque from left to right.
func faded(img *raster.Image) *raster.Image {
	out := raster.Copy(img)
	for y := range out.Height() {
		for x := range out.Width() {
			out.SetPixel(x, y, out.GetPixel(x, y)|(254-255*x/out.Width())<<24)
		}
	}
	return out
}

type resampleJob struct {
	name          string
	img           *raster.Image
	width, height int32
}

func (j resampleJob) race(b *bench) ([]time.Duration, error) {
	raw := b.temp("pixels.nrgba")
	if err := os.WriteFile(raw, nrgba(j.img), 0o666); err != nil {
		return nil, err
	}
	imaging := command(b.temp("imaging"),
		fmt.Sprint("-from=", j.img.Width()), fmt.Sprint("-width=", j.width), fmt.Sprint("-height=", j.height), raw)
	return b.race(imaging.selfTimed, j.ours)
}

// ours takes the best of three, as the peer does.
func (j resampleJob) ours() (time.Duration, error) {
	var times [3]time.Duration
	for i := range times {
		start := time.Now()
		made(raster.Resize(j.img, j.width, j.height, "lanczos"))
		times[i] = time.Since(start)
	}
	return slices.Min(times[:]), nil
}

func nrgba(img *raster.Image) []byte {
	pix := make([]byte, 0, 4*int(img.Width())*int(img.Height()))
	for y := range img.Height() {
		for x := range img.Width() {
			c := img.GetPixel(x, y)
			pix = append(pix, byte(raster.Red(c)), byte(raster.Green(c)), byte(raster.Blue(c)), byte(raster.Alpha(c)))
		}
	}
	return pix
}
