package main

import (
	"fmt"
	"path/filepath"
)

// asciiSuite times EZ-ASCII programs on 10 million cells against 1 million.
// As for the compiler, the target allows a quarter over linear, for the caches
// that a larger canvas outgrows. Quadratic growth would give 100.
func asciiSuite(b *bench, r *report) error {
	for _, job := range []struct{ name, script string }{
		{"whole-canvas operations", "canvas_operations.eza"},
		{"assigning every cell", "canvas_cells.eza"},
		{"a call for every cell", "canvas_calls.eza"},
	} {
		program, err := b.build(filepath.Join(b.root, "golden/bench/kernels", job.script))
		if err != nil {
			return err
		}
		large, small := command(program, "width=4000", "height=2500"), command(program, "width=1000", "height=1000")
		for _, p := range []process{large, small} {
			out, err := p.output()
			if err != nil {
				return err
			}
			if out != "7\n" {
				return fmt.Errorf("%s printed %q, not 7", job.script, out)
			}
		}
		times, err := b.race(large.timed, small.timed)
		if err != nil {
			return err
		}
		r.ratio(job.name, "10 million cells / 1 million", times[0], times[1], atMost(12.5))
	}
	return nil
}
