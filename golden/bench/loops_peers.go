package main

import (
	"fmt"
	"time"
)

// These rows give a sense of scale, and have no targets.

func (l loopBench) besideNoOpt(k kernel, ours time.Duration) error {
	program, err := l.build(l.file(k.script), "--no-opt")
	if err != nil {
		return err
	}
	run, passes := scriptLooper(program), max(1, k.passes/30)
	took, err := timeOnce(run(l.large, 1, ""), run(l.large, 1+passes, ""), passes)
	if err == nil {
		l.report.ratio(k.script, "--no-opt / ours", took, ours, target{})
	}
	return err
}

func (l loopBench) besideNumPy(k kernel, ours time.Duration, want []byte) error {
	if k.numPy == "" || !present(numPy) {
		return nil
	}
	took, got, err := l.onePass(twinLooper(command(python, l.file("twins.py"), k.numPy)), l.large)
	if err != nil {
		return err
	}
	l.report.ratio(k.script, "NumPy / ours", took, ours, target{})
	return agree("NumPy", got, want, 0)
}

// besideFx uses the small picture, since the large one would take minutes.
func (l loopBench) besideFx(k kernel, ours time.Duration, twin looper) error {
	if k.fx == "" || !present(imageMagick) {
		return nil
	}
	want, err := l.result(twin, l.small, "twin.rgb")
	if err != nil {
		return err
	}
	took, got, err := l.onePass(fxLooper(k.fx), l.small)
	if err != nil {
		return err
	}
	what := fmt.Sprintf("convert -fx (scaled from %dx%d) / ours", l.small.width, l.small.height)
	l.report.ratio(k.script, what, took*time.Duration(l.large.pixels()/l.small.pixels()), ours, target{})
	return agree("convert -fx", got, want, 1) // it works in reals, and rounds
}

// onePass returns a peer's time and its pixels.
func (l loopBench) onePass(run looper, in picture) (time.Duration, []byte, error) {
	output := l.temp("peer.rgb")
	took, err := timeOnce(run(in, 0, output), run(in, 1, output), 1)
	if err != nil {
		return 0, nil, err
	}
	pixels, err := readRGB(output)
	return took, pixels, err
}

// present says how to install a peer that is not.
func present(p peer) bool {
	err := p.missing()
	if err != nil {
		fmt.Println(" ", err)
	}
	return err == nil
}
