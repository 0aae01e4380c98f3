package main

import (
	"errors"
	"fmt"
	"path/filepath"
)

var cairo = peer{"cairo", command("pkg-config", "--exists", "cairo"), "apt install libcairo2-dev"}

// shapesSuite times a SIGL drawing of many small shapes, as a whole process.
func shapesSuite(b *bench, r *report) error {
	if err := errors.Join(gcc.missing(), cairo.missing()); err != nil {
		return err
	}
	source, twin := filepath.Join(b.root, "golden/bench/kernels/shapes"), b.temp("shapes-cairo")
	program, err := b.build(source + ".sigl")
	if err = errors.Join(err, command("gcc", "-O2", "-o", twin, source+".c", "-lcairo", "-lm").run()); err != nil {
		return err
	}
	// The view grows with the canvas, so a shape keeps its size in pixels.
	draw := func(count, side int) process {
		return command(program, fmt.Sprint("--count=", count), fmt.Sprintf("--size=%dx%[1]d", side),
			fmt.Sprintf("--view=0,0,%d,%[1]d", side), "--output", b.temp(fmt.Sprintf("shapes-%d-%d.png", count, side)))
	}
	oneCore := draw(100_000, 2000)
	oneCore.env = []string{"GOMAXPROCS=1"}
	times, err := b.race(draw(100_000, 2000).timed, command(twin, "100000", b.temp("cairo.png")).timed, oneCore.timed,
		draw(1_000_000, 2000).timed, draw(0, 2000).timed, draw(100_000, 4000).timed, draw(0, 4000).timed)
	if err != nil {
		return err
	}
	ours, theirs, alone, tenfold, empty, large, largeEmpty := times[0], times[1], times[2], times[3], times[4], times[5], times[6]
	likeness, err := psnr(b.temp("shapes-100000-2000.png"), b.temp("cairo.png"))
	if err != nil {
		return err
	}
	r.ratio("100,000 shapes", "ours / cairo", ours, theirs, atMost(1))
	r.ratio("100,000 shapes", "ours on one core / cairo", alone, theirs, target{})
	r.figure("100,000 shapes", "PSNR from cairo's", "", likeness, " dB", atLeast(32))
	r.ratio("ten times the shapes", "1,000,000 / 100,000", tenfold, ours, atMost(11))
	// A cost that followed the canvas would give 4.
	r.ratio("four times the canvas", "each less an empty drawing", large-largeEmpty, ours-empty, atMost(1.5))
	return nil
}
