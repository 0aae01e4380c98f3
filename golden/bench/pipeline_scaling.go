package main

import (
	"fmt"
	"strings"
)

// raceSrcset compares four sizes with the largest alone. Decoding for each would take over three times as long.
func (p *pipeline) raceSrcset(several task) error {
	var contenders []contender
	for _, t := range []task{several, {several.input, "1600", several.output}} {
		ours, _, err := p.processes(t)
		if err != nil {
			return err
		}
		contenders = append(contenders, ours.timed)
	}
	times, err := p.race(contenders...)
	if err == nil {
		p.report.ratio(several.String(), "time, four sizes / one", times[0], times[1], atMost(2.5))
	}
	return err
}

func (p *pipeline) weigh(t task) (float64, error) {
	ours, _, err := p.processes(t)
	if err != nil {
		return 0, err
	}
	ours.env = []string{"IMAGEN_MAX_PIXELS=1000000000"}
	return p.peakMemory(ours)
}

// halveHeight checks that memory follows the width alone. If it followed the height, the ratio would be near 2.
func (p *pipeline) halveHeight(t task) error {
	whole, err := p.weigh(t)
	if err != nil {
		return err
	}
	half, err := p.weigh(task{strings.Replace(t.input, "96mp", "48mp", 1), t.job, t.output})
	if err == nil {
		p.report.figure(t.String(), "peak memory, whole / half the height", fmt.Sprintf("%.0f / %.0f MiB", whole, half), whole/half, "", atMost(1.25))
	}
	return err
}

func (p *pipeline) weighGigapixel(t task) error {
	peak, err := p.weigh(t)
	if err == nil {
		p.report.figure(t.String(), "peak memory", "", peak, " MiB", atMost(256))
	}
	return err
}
