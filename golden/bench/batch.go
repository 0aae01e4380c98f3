package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

const (
	smallBatch = 36
	largeBatch = 360
	// The photos of Debian's mate-backgrounds, which are small enough for a large batch.
	natureGlob = "/usr/share/backgrounds/mate/nature/*.jpg"
)

// GNU time measures memory, since Linux would count this process's peak as its child's.
var gnuTime = peer{"GNU time", command("time", "--version"), "apt install time"}

// batchSuite measures FotoScript on folders of photos.
func batchSuite(b *bench, r *report) error {
	small, err := b.linkPhotos(smallBatch)
	if err != nil {
		return err
	}
	large, err := b.linkPhotos(largeBatch)
	if err != nil {
		return err
	}
	return errors.Join(
		b.raceMogrify(r, small),
		b.raceReplacing(r, large),
		b.compareMemory(r, "batch_one_loop.foto", small, large),
		b.compareMemory(r, "batch_two_loops.foto", small, large))
}

// A photoFolder is a folder of links to photos.
type photoFolder struct {
	path  string
	files []string
}

func (b *bench) linkPhotos(n int) (folder photoFolder, err error) {
	photos, _ := filepath.Glob(natureGlob)
	if b.photoDir != "" || len(photos) == 0 {
		if photos, err = b.photos(); err != nil {
			return folder, err
		}
	}
	// Both folders hold the same photos, so that only their number differs.
	return linkFolder(b.temp(fmt.Sprint("photos", n)), photos[:min(len(photos), smallBatch)], n)
}

func (b *bench) buildKernel(name string) (string, error) {
	return b.build(filepath.Join(b.root, "golden", "bench", "kernels", name))
}

func (b *bench) raceMogrify(r *report, folder photoFolder) error {
	program, err := b.buildKernel("batch_one_loop.foto")
	ours, theirs := b.temp("thumbnails"), b.temp("mogrified")
	if err := errors.Join(err, imageMagick.missing(), os.Mkdir(theirs, 0o777)); err != nil {
		return err
	}
	mogrify := command("mogrify", "-path", theirs, "-auto-orient", "-resize", "800x800>", "-quality", "85")
	times, err := b.race(command(program, "out="+ours, folder.path).timed, mogrify.with(folder.files...).timed)
	if err != nil {
		return err
	}
	r.ratio(fmt.Sprint(len(folder.files), " thumbnails"), "time, ours / mogrify", times[0], times[1], atMost(0.5))
	return errors.Join(folder.checkCopies(ours), folder.checkCopies(theirs))
}

// raceReplacing shows what syncing costs: a replaced file is synced, and a new one is not.
func (b *bench) raceReplacing(r *report, folder photoFolder) error {
	program, err := b.buildKernel("batch_one_loop.foto")
	if err != nil {
		return err
	}
	out := b.temp("replaced")
	run := command(program, "out="+out, folder.path)
	afresh := func() (time.Duration, error) {
		if err := os.RemoveAll(out); err != nil {
			return 0, err
		}
		return run.timed()
	}
	times, err := b.race(afresh, run.timed)
	if err == nil {
		r.ratio(fmt.Sprint(len(folder.files), " thumbnails"), "time, replacing / new files", times[1], times[0], target{})
	}
	return err
}

func (b *bench) compareMemory(r *report, script string, small, large photoFolder) error {
	program, err := b.buildKernel(script)
	if err := errors.Join(err, gnuTime.missing()); err != nil {
		return err
	}
	var peaks [2]float64
	for i, folder := range []photoFolder{large, small} {
		out := b.temp(fmt.Sprint(script, i))
		if peaks[i], err = b.peakMemory(command(program, "out="+out, folder.path)); err != nil {
			return err
		}
		if err := folder.checkCopies(out); err != nil {
			return err
		}
	}
	r.figure(script, fmt.Sprintf("peak memory, %d / %d photos", largeBatch, smallBatch),
		fmt.Sprintf("%.0f / %.0f MiB", peaks[0], peaks[1]), peaks[0]/peaks[1], "", atMost(1.5))
	return nil
}

// peakMemory runs a process once, and returns its largest resident size in MiB.
func (b *bench) peakMemory(p process) (float64, error) {
	log := b.temp("peak")
	p.args = command("time", "-f", "%M", "-o", log).with(p.args...).args
	if err := p.run(); err != nil {
		return 0, err
	}
	text, err := os.ReadFile(log)
	if err != nil {
		return 0, err
	}
	kib, err := strconv.ParseFloat(strings.TrimSpace(string(text)), 64)
	return kib / 1024, err
}

func (f photoFolder) checkCopies(out string) error {
	entries, err := os.ReadDir(out)
	if err == nil && len(entries) != len(f.files) {
		err = fmt.Errorf("%s has %d files, not %d", out, len(entries), len(f.files))
	}
	return err
}
