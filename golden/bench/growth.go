package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// Quadratic growth would give 100.
var linear = atMost(13)

// growthSuite times jobs against a tenth of themselves.
func growthSuite(b *bench, r *report) error {
	if err := b.buildCompiler(); err != nil {
		return err
	}
	for _, measure := range []func(*report) error{b.programGrowth, b.chainGrowth, b.flatBuild} {
		if err := measure(r); err != nil {
			return err
		}
	}
	return nil
}

func (b *bench) programGrowth(r *report) error {
	for _, job := range []struct {
		name, script, argument string
		steps                  int
	}{
		{"appending to a string", "growth_strings.imagen", "job=append", 2_000_000},
		{"prepending to one", "growth_strings.imagen", "job=prepend", 2_000_000},
		{"walking one by Substring", "growth_strings.imagen", "job=walk", 2_000_000},
		{"consuming one by Substring", "growth_strings.imagen", "job=consume", 2_000_000},
		{"passing an array to read", "growth_arrays.sigl", "--output=" + b.temp("empty.svg"), 100_000},
	} {
		program, err := b.build(filepath.Join(b.root, "golden/bench/kernels", job.script))
		if err != nil {
			return err
		}
		var contenders []contender
		for _, n := range []int{job.steps, job.steps / 10} {
			p := command(program, job.argument, fmt.Sprint("n=", n))
			if out, err := p.output(); err != nil {
				return err
			} else if out != fmt.Sprintln(n) {
				return fmt.Errorf("%s printed %q, not %d", job.name, out, n)
			}
			contenders = append(contenders, p.timed)
		}
		times, err := b.race(contenders...)
		if err != nil {
			return err
		}
		r.ratio(job.name, fmt.Sprint(job.steps, " steps / ", job.steps/10), times[0], times[1], linear)
	}
	return nil
}

func (b *bench) chainGrowth(r *report) error {
	for _, chain := range []struct{ name, link string }{{"sums", " + n"}, {"tests", " && n < #"}, {"calls", " - next() / n"}} {
		var contenders []contender
		for _, links := range []int{9000, 900} {
			const frame = "default int n = 1;\nint next() { n = n + 1; return n; }\nvoid main() {\nPrint(n%s);\n}\n"
			text := strings.ReplaceAll(repeatLines(chain.link+"\n", links), "\n", "")
			script, err := b.writeScript(fmt.Sprint("chain", links), fmt.Sprintf(frame, text))
			if err != nil {
				return err
			}
			contenders = append(contenders, command(b.compiler, "emit", script, "-o", b.temp("chain.go")).timed)
		}
		times, err := b.race(contenders...)
		if err != nil {
			return err
		}
		r.ratio("emit, a chain of "+chain.name, "9000 links / 900", times[0], times[1], linear)
	}
	return nil
}

// flatDrawing differs on every call, so that no cache has it.
func flatDrawing(shapes int) []byte {
	var text []byte
	for range shapes {
		shape := []string{"circle(%d);", "ellipse(%d, 2);", "polygon { {0, 0}, {%d, 1}, {2, 5} }"}[rand.N(3)]
		text = fmt.Appendf(text, "color(%.2f, %.2f, %.2f);\ntranslate(%d, %d) { rotate(%d) { "+shape+" } }\n",
			rand.Float64(), rand.Float64(), rand.Float64(), rand.N(500), rand.N(500), rand.N(360), 1+rand.N(9))
	}
	return text
}

// flatBuild runs one round, since each is long.
func (b *bench) flatBuild(r *report) error {
	script := b.temp("flat.sigl")
	var times []time.Duration
	var peak float64
	for _, shapes := range []int{1, 2000, 20_000} { // the first warms Go's cache
		if err := os.WriteFile(script, flatDrawing(shapes), 0o666); err != nil {
			return err
		}
		start := time.Now()
		var err error
		if peak, err = b.peakMemory(command(b.compiler, "build", script, "-o", b.temp("flat.exe"))); err != nil {
			return err
		}
		times = append(times, time.Since(start))
	}
	r.ratio("build, a flat drawing", "20000 shapes / 2000", times[2], times[1], linear)
	r.figure("", "20000 shapes", "", times[2].Seconds(), " s", atMost(30))
	r.figure("", "its largest process", "", peak, " MiB", atMost(1024))
	return nil
}
