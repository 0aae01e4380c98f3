package main

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"time"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/codec"
	"github.com/imagen2go/imagen2go/rt/raster"
)

var cjpeg = peer{"cjpeg", command("cjpeg", "-version"), "apt install libjpeg-turbo-progs"}

// codecsSuite times the encoders, from pixels in memory.
func codecsSuite(b *bench, r *report) (err error) {
	// The runtime reports a bad picture by panicking.
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("cannot encode: %v", fault)
		}
	}()
	photos, err := b.photos()
	if err := errors.Join(err, cjpeg.missing(), gcc.missing(), libvipsHeaders.missing()); err != nil {
		return err
	}
	if err := b.buildOnLibvips("pngsave.c", b.temp("pngsave")); err != nil {
		return err
	}
	for _, photo := range photos {
		full := encoding{b, r, filepath.Base(photo), made(codec.Load(rt.NewEnv(nil, nil), photo))}
		small := encoding{b, r, full.name + " at 800", made(raster.Thumbnail(full.img, 800, 800))}
		if err := errors.Join(full.raceJPEG(85, atMost(1.5)), full.raceJPEG(95, atMost(1.5)),
			small.raceJPEG(85, target{}), small.racePNG()); err != nil {
			return err
		}
	}
	for _, script := range []string{"card.imagen", "chart.imagen"} {
		program, err := b.build(b.example(script))
		if err := errors.Join(err, command(program, "output="+b.temp("drawn.png")).run()); err != nil {
			return err
		}
		drawn := encoding{b, r, script, made(codec.Load(rt.NewEnv(nil, nil), b.temp("drawn.png")))}
		if err := drawn.racePNG(); err != nil {
			return err
		}
	}
	return nil
}

// An encoding is a picture to write.
type encoding struct {
	*bench
	report *report
	name   string
	img    *raster.Image
}

// ours takes the best of three on some cores, as pngsave.c does, and leaves the file at a path.
func (e encoding) ours(cores int, format string, quality int32, path string) contender {
	return func() (time.Duration, error) {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		var file bytes.Buffer
		var times [3]time.Duration
		for i := range times {
			file.Reset()
			start := time.Now()
			codec.Output(rt.NewEnv(nil, &file), e.img, format, quality)
			times[i] = time.Since(start)
		}
		return slices.Min(times[:]), os.WriteFile(path, file.Bytes(), 0o666)
	}
}

// raceJPEG times cjpeg as a whole process, which reads raw pixels from a cached file.
func (e encoding) raceJPEG(quality int32, goal target) error {
	ours, theirs, input := e.temp("ours.jpg"), e.temp("theirs.jpg"), e.temp("input.ppm")
	if err := writePPM(input, e.img); err != nil {
		return err
	}
	peer := command("cjpeg", "-quality", fmt.Sprint(quality))
	if quality >= 90 {
		peer = peer.with("-sample", "1x1")
	}
	times, err := e.race(e.ours(0, "jpeg", quality, ours), e.ours(1, "jpeg", quality, ours),
		peer.with("-outfile", theirs, input).timed)
	if err != nil {
		return err
	}
	what := fmt.Sprint("JPEG ", quality)
	e.report.ratio(e.name, what+", ours / cjpeg", times[0], times[2], goal)
	e.report.ratio(e.name, what+", on one core", times[1], times[2], target{})
	likeness, oursErr := e.likeness(ours)
	rival, theirsErr := e.likeness(theirs)
	if err := errors.Join(oursErr, theirsErr); err != nil {
		return err
	}
	e.report.figure(e.name, what+", PSNR gained", fmt.Sprintf("%.2f - %.2f dB", likeness, rival), likeness-rival, " dB", atLeast(-0.1))
	return e.compareSizes(what, ours, theirs)
}

// likeness returns the PSNR of a JPEG file as djpeg reads it, which must be without a warning.
func (e encoding) likeness(path string) (float64, error) {
	decoded, err := command("djpeg", "-strict", "-rgb", path).output()
	want, readErr := os.ReadFile(e.temp("input.ppm"))
	if err := errors.Join(err, readErr); err != nil {
		return 0, err
	}
	if len(decoded) != len(want) {
		return 0, fmt.Errorf("%s has the wrong size", path)
	}
	var squares int64
	for i, v := range want {
		off := int64(v) - int64(decoded[i])
		squares += off * off
	}
	return 10 * math.Log10(255*255*float64(len(want))/float64(squares)), nil
}

func (e encoding) racePNG() error {
	ours, theirs := e.temp("ours.png"), e.temp("theirs.png")
	// libvips encodes the pixels that it reads from our file.
	times, err := e.race(e.ours(0, "png", 85, ours), e.ours(1, "png", 85, ours), command(e.temp("pngsave"), ours, theirs).selfTimed)
	if err != nil {
		return err
	}
	if !bytes.Equal(nrgba(codec.Load(rt.NewEnv(nil, nil), theirs)), nrgba(e.img)) {
		return fmt.Errorf("%s does not come back from libvips unchanged", e.name)
	}
	e.report.ratio(e.name, "PNG, ours / libvips", times[0], times[2], atMost(1))
	e.report.ratio(e.name, "PNG, on one core", times[1], times[2], target{})
	return e.compareSizes("PNG", ours, theirs)
}

func (e encoding) compareSizes(what, ours, theirs string) error {
	return e.report.sizes(e.name, what+", size", ours, theirs, atMost(1.05))
}

func writePPM(path string, img *raster.Image) error {
	file := fmt.Appendf(nil, "P6\n%d %d\n255\n", img.Width(), img.Height())
	for pixel := range slices.Chunk(nrgba(img), 4) {
		file = append(file, pixel[:3]...)
	}
	return os.WriteFile(path, file, 0o666)
}
