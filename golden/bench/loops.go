package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// A looper is a program that applies a kernel to a picture some number of
// times. It saves the result unless output is empty.
type looper func(in picture, passes int, output string) process

func scriptLooper(program string, env ...string) looper {
	return func(in picture, passes int, output string) process {
		p := command(program, "input="+in.png, fmt.Sprint("passes=", passes), "output="+output)
		p.env = env
		return p
	}
}

func twinLooper(twin process) looper {
	return func(in picture, passes int, output string) process {
		p := twin.with(strconv.Itoa(in.width), strconv.Itoa(in.height), in.rgb, strconv.Itoa(passes))
		if output == "" {
			return p
		}
		return p.with(output)
	}
}

func fxLooper(expression string) looper {
	return func(in picture, passes int, output string) process {
		p := command("convert", in.png)
		for range passes {
			p = p.with("-fx", expression)
		}
		return p.with("-depth", "8", output)
	}
}

// A loopBench is what the kernels share.
type loopBench struct {
	*bench
	report       *report
	large, small picture
}

// loopsSuite times one pass of each kernel over 12 megapixels. Scripts have no
// clock, so a pass is the difference between processes that make more and fewer.
func loopsSuite(b *bench, r *report) error { return raceKernels(b, r, kernels) }

// vectorsSuite is loopsSuite against C that is vectorised and on all cores.
func vectorsSuite(b *bench, r *report) error { return raceKernels(b, r, vectorKernels) }

func raceKernels(b *bench, r *report, kernels []kernel) (err error) {
	if err := errors.Join(gcc.missing(), b.buildCompiler()); err != nil {
		return err
	}
	brief := *b
	brief.rounds = max(1, b.rounds/3) // a round is long here
	fmt.Printf("  one pass at 12 megapixels on two cores: the best of %d rounds; any --no-opt, NumPy and -fx run once\n", brief.rounds)
	l := loopBench{bench: &brief, report: r}
	if l.large, err = b.makePicture(4000, 3000); err != nil {
		return err
	}
	if l.small, err = b.makePicture(60, 45); err != nil {
		return err
	}
	for _, k := range kernels {
		if failure := l.measure(k); failure != nil {
			err = errors.Join(err, fmt.Errorf("%s: %w", k.script, failure))
		}
	}
	return err
}

func (l loopBench) file(name string) string {
	return filepath.Join(l.root, "golden/bench/kernels", name)
}

// buildTwin forbids fused multiply-add, which scripts never use.
func (l loopBench) buildTwin(k kernel) (looper, error) {
	program := l.temp(k.twin + ".twin")
	compile := command("gcc", "-ffp-contract=off", "-DKERNEL="+k.twin, "-o", program, l.file("twins.c"))
	twin := command(program)
	twin.env = []string{"OMP_NUM_THREADS=2"}
	return twinLooper(twin), compile.with(strings.Fields(k.rival.flags)...).run()
}

func (l loopBench) measure(k kernel) error {
	program, scriptErr := l.build(l.file(k.script))
	twin, twinErr := l.buildTwin(k)
	if err := errors.Join(scriptErr, twinErr); err != nil {
		return err
	}
	ours := scriptLooper(program, "GOMAXPROCS=2") // the targets are for two cores
	want, err := l.result(twin, l.large, "twin.rgb")
	if err != nil {
		return err
	}
	got, err := l.result(ours, l.large, "ours.png")
	if err != nil {
		return err
	}
	if err := agree("the script", got, want, 0); err != nil {
		return err
	}

	loopers := []looper{ours, twin}
	if k.scaling != (target{}) {
		loopers = append(loopers, scriptLooper(program, "GOMAXPROCS=1"))
	}
	times, err := l.racePasses(k.passes, loopers)
	if err != nil {
		return err
	}
	l.report.ratio(k.script, "ours / gcc "+k.rival.flags, times[0], times[1], k.rival.goal)
	if len(times) > 2 {
		l.report.ratio(k.script, "one core / two", times[2], times[0], k.scaling)
	}
	if k.rival != plainC {
		return nil
	}
	return errors.Join(l.besideNoOpt(k, times[0]), l.besideNumPy(k, times[0], want), l.besideFx(k, times[0], twin))
}

// result returns the pixels after one pass.
func (l loopBench) result(run looper, in picture, name string) ([]byte, error) {
	if err := run(in, 1, l.temp(name)).run(); err != nil {
		return nil, err
	}
	return readRGB(l.temp(name))
}

// racePasses returns each looper's time for a pass. The first pass is left
// out, because it also decodes the picture and maps the memory.
func (l loopBench) racePasses(passes int, loopers []looper) ([]time.Duration, error) {
	var contenders []contender
	for _, run := range loopers {
		contenders = append(contenders, run(l.large, 1, "").timed, run(l.large, 1+passes, "").timed)
	}
	totals, err := bestOf(l.rounds, contenders) // comparing the pixels has warmed the caches
	times := make([]time.Duration, len(loopers))
	for i := 0; i < len(times) && err == nil; i++ {
		times[i], err = perPass(totals[2*i], totals[2*i+1], passes)
	}
	return times, err
}

// perPass refuses a time of zero or less, which would meet any target.
func perPass(fewer, more time.Duration, passes int) (time.Duration, error) {
	if more <= fewer {
		return 0, fmt.Errorf("%d more passes took no longer: the machine is too busy", passes)
	}
	return (more - fewer) / time.Duration(passes), nil
}

// timeOnce is for what is too slow to race.
func timeOnce(fewer, more process, passes int) (time.Duration, error) {
	short, shortErr := fewer.timed()
	long, longErr := more.timed()
	if err := errors.Join(shortErr, longErr); err != nil {
		return 0, err
	}
	return perPass(short, long, passes)
}
