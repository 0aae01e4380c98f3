package main

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"github.com/imagen2go/imagen2go/rt/raster"
)

var libvipsHeaders = peer{"libvips", command("pkg-config", "--exists", "vips"), "apt install libvips-dev"}

const routineWidth, routineHeight = 4000, 3000

// A routine is one row of the suite. kernels/routines.c knows it by the same name.
type routine struct {
	name string
	run  func()
}

// made puts all of an image's pixels in memory.
func made(img *raster.Image) *raster.Image {
	raster.Read(img)
	return img
}

func routinesOn(photo, overlay *raster.Image) []routine {
	canvas := made(raster.Copy(photo))
	return []routine{
		{"blur-2", func() { made(raster.Blur(photo, 2)) }},
		{"blur-3.9", func() { made(raster.Blur(photo, 3.9)) }}, // the widest that is not shrunk first
		{"blur-5", func() { made(raster.Blur(photo, 5)) }},
		{"blur-20", func() { made(raster.Blur(photo, 20)) }},
		{"sharpen", func() { made(raster.Sharpen(photo, 1)) }},
		{"paste", func() { raster.Paste(canvas, overlay, 0, 0, 100); made(canvas) }},
		{"paste-opaque", func() { raster.Paste(canvas, photo, 0, 0, 100); made(canvas) }},
		{"rotate-90", func() { made(raster.Rotate(photo, 90, 0)) }},
		{"rotate-180", func() { made(raster.Rotate(photo, 180, 0)) }},
		{"rotate-270", func() { made(raster.Rotate(photo, 270, 0)) }},
		{"grayscale", func() { made(raster.Grayscale(photo)) }},
		{"invert", func() { made(raster.Invert(photo)) }},
		{"brightness", func() { made(raster.Brightness(photo, 120)) }},
		{"contrast", func() { made(raster.Contrast(photo, 120)) }},
		{"saturation", func() { made(raster.Saturation(photo, 150)) }},
		{"gamma", func() { made(raster.Gamma(photo, 150)) }},
		{"threshold", func() { made(raster.Threshold(photo, 128)) }},
		{"flatten", func() { made(raster.Flatten(overlay, 0xffffff)) }},
	}
}

// routinesSuite times library routines from memory to memory. Each side reads
// its own clock, to leave out starting and loading.
func routinesSuite(b *bench, r *report) error {
	photo := speckled()
	overlay := faded(photo)
	chosen := slices.DeleteFunc(routinesOn(photo, overlay), func(job routine) bool { return !b.only.MatchString(job.name) })
	if len(chosen) == 0 {
		return fmt.Errorf("no routine matches %q", &b.only)
	}
	twin, err := b.vipsRoutines(photo, overlay)
	if err != nil {
		return err
	}
	for _, job := range chosen {
		times, err := b.race(fromFreshMemory(job.run), twin.with(job.name).selfTimed)
		if err != nil {
			return err
		}
		r.ratio(job.name, "ours / libvips", times[0], times[1], atMost(1))
	}
	if !b.only.MatchString("blur-growth") {
		return nil
	}
	blur := func(sigma float64) contender { return fromFreshMemory(func() { made(raster.Blur(photo, sigma)) }) }
	times, err := b.race(blur(20), blur(200), blur(20_000))
	if err != nil {
		return err
	}
	r.ratio("blur-growth", "sigma 200 / 20", times[1], times[0], atMost(1.25))
	r.ratio("blur-growth", "sigma 20,000 / 20", times[2], times[0], atMost(1.25))
	return nil
}

// speckled returns an opaque picture of gradients and noise.
func speckled() *raster.Image {
	random := rand.New(rand.NewPCG(1, 2))
	img := raster.Create(routineWidth, routineHeight, 0)
	for y := range img.Height() {
		for x := range img.Width() {
			noise := random.Int32N(32)
			img.SetPixel(x, y, raster.RGB(x/18+noise, y/14+noise, (x+y)/32+noise))
		}
	}
	// Like a decoded photo, a flattened picture is known to be opaque.
	return made(raster.Flatten(img, 0))
}

// vipsRoutines builds the peer, and returns a command that lacks only a routine's name.
func (b *bench) vipsRoutines(photo, overlay *raster.Image) (process, error) {
	if err := errors.Join(gcc.missing(), libvipsHeaders.missing()); err != nil {
		return process{}, err
	}
	// libvips holds an opaque photo in three bands.
	var rgb []byte
	for pixel := range slices.Chunk(nrgba(photo), 4) {
		rgb = append(rgb, pixel[:3]...)
	}
	program, photoFile, overlayFile := b.temp("routines-vips"), b.temp("photo.rgb"), b.temp("overlay.rgba")
	return command(program, fmt.Sprint(routineWidth), fmt.Sprint(routineHeight), photoFile, overlayFile),
		errors.Join(b.buildOnLibvips("routines.c", program),
			os.WriteFile(photoFile, rgb, 0o666), os.WriteFile(overlayFile, nrgba(overlay), 0o666))
}

func (b *bench) buildOnLibvips(source, program string) error {
	flags, err := command("pkg-config", "--cflags", "--libs", "vips").output()
	build := command("gcc", "-O2", "-o", program, filepath.Join(b.root, "golden/bench/kernels", source))
	return errors.Join(err, build.with(strings.Fields(flags)...).run())
}

// fromFreshMemory takes the best of three, as the peer does. The peer's freed
// results go back to the system, so ours do too, and both pay for page faults.
func fromFreshMemory(run func()) contender {
	return func() (time.Duration, error) {
		var times [3]time.Duration
		for i := range times {
			debug.FreeOSMemory()
			start := time.Now()
			run()
			times[i] = time.Since(start)
		}
		return slices.Min(times[:]), nil
	}
}
