package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// A task is a job of kernels/pipeline.imagen and peers/pipeline.js, on a picture of peers/inputs.js.
type task struct{ input, job, output string }

func (t task) String() string { return t.input + " " + t.job + " " + t.output }

var tasks = []task{
	{"16mp.jpg", "800", "jpg"},
	{"16mp.progressive.jpg", "800", "jpg"},
	{"12mp.png", "800", "jpg"},
	{"12mp.webp", "800", "jpg"},
	{"16mp.jpg", "1600", "webp"},
	{"text.png", "convert", "lossless.webp"},
	{"16mp.jpg", "grey-800", "jpg"},
	{"16mp.jpg", "crop-800", "jpg"},
	{"16mp.jpg", "crop-top", "jpg"},
	{"16mp.jpg", "invert-flip-brighten-blur", "jpg"},
	{"96mp.tif", "crop-shrink-blur", "jpg"},
	{"96mp.jpg", "invert-brighten-blur", "jpg"},
	{"96mp.jpg", "watermark", "jpg"},
	{"96mp.png", "800", "jpg"},

	// The same kinds of job, on other kinds of picture.
	{"96mp.lzw.tif", "crop-shrink-blur", "jpg"},
	{"96mp.deflate.tif", "crop-shrink-blur", "tif"},
	{"96mp.tif", "800", "jpg"},
	{"96mp.tiled.tif", "800", "jpg"},
	{"12mp.gif", "800", "jpg"},
	{"screenshot.png", "800", "png"},
	{"screenshot.png", "convert", "lossless.webp"},
	{"screenshot.png", "convert", "tif"},
	{"screenshot.lossless.webp", "800", "webp"},
	{"text.png", "1600", "png"},
	{"alpha.png", "800", "png"},
	{"alpha.webp", "1600", "webp"},
	{"16mp.jpg", "srcset", "jpg"},
}

// A pipeline runs tasks both ways.
type pipeline struct {
	*bench
	report  *report
	program string
	node    process
	ratios  []float64
}

// pipelineSuite holds our whole process to sharp's time once that is warm, and to bounds on memory and file size.
func pipelineSuite(b *bench, r *report) error {
	sharp, node := findSharp()
	program, err := b.buildKernel("pipeline.imagen")
	if err := errors.Join(err, sharp.missing(), gnuTime.missing()); err != nil {
		return err
	}
	p := &pipeline{bench: b, report: r, program: program, node: node}
	var failures []error
	each := func(measure func(task) error, tasks ...task) {
		for _, t := range tasks {
			if b.only.MatchString(t.String()) {
				failures = append(failures, measure(t))
			}
		}
	}
	each(p.compare, tasks...)
	if len(p.ratios) > 0 {
		r.figure("all", "time, geometric mean", fmt.Sprintf("%d of %d jobs", len(p.ratios), len(tasks)), geometricMean(p.ratios), "", atMost(0.5))
	}
	each(p.raceSrcset, task{"16mp.jpg", "srcset", "jpg"})
	each(p.halveHeight, task{"96mp.jpg", "invert-brighten-blur", "jpg"}, task{"96mp.tif", "crop-shrink-blur", "tif"}, task{"96mp.png", "convert", "png"})
	each(p.weighGigapixel, task{"gigapixel.jpg", "800", "jpg"}, task{"gigapixel.quick.png", "800", "jpg"}, task{"gigapixel.big.tif", "800", "jpg"})
	return errors.Join(failures...)
}

func geometricMean(values []float64) float64 {
	var sum float64
	for _, v := range values {
		sum += math.Log(v)
	}
	return math.Exp(sum / float64(len(values)))
}

// input returns the path of a picture, which it makes unless an earlier run has.
func (p *pipeline) input(name string) (string, error) {
	dir := cmp.Or(p.inputDir, p.scratch)
	path := filepath.Join(dir, name)
	if _, err := os.Stat(path); err == nil {
		return path, nil
	}
	photos, err := p.photos()
	if err := errors.Join(err, os.MkdirAll(dir, 0o777)); err != nil {
		return "", err
	}
	if err := p.node.with(p.peerScript("inputs.js"), name, path+".part").with(photos...).run(); err != nil {
		return "", err
	}
	return path, os.Rename(path+".part", path)
}

// processes returns both ways to do a task, which leave their results in ours.OUTPUT and sharp.OUTPUT.
func (p *pipeline) processes(t task) (ours, sharp process, err error) {
	input, err := p.input(t.input)
	mark, quality := "", "85"
	if t.job == "watermark" && err == nil {
		mark, err = p.input("mark.png")
	}
	if t.output == "lossless.webp" {
		quality = "100"
	}
	return command(p.program, "job="+t.job, "input="+input, "output="+p.temp("ours."+t.output), "quality="+quality, "mark="+mark),
		p.node.with(p.peerScript("pipeline.js"), t.job, input, p.temp("sharp."+t.output), quality, mark), err
}

func (p *pipeline) compare(t task) error {
	ours, sharp, err := p.processes(t)
	if err != nil {
		return err
	}
	times, err := p.race(ours.timed, sharp.selfTimed)
	if err != nil {
		return err
	}
	p.report.ratio(t.String(), "time, ours / sharp", times[0], times[1], atMost(0.9))
	p.ratios = append(p.ratios, ms(times[0])/ms(times[1]))
	var goal target
	if strings.HasPrefix(t.input, "96mp") {
		goal = atMost(128)
	}
	peak, err := p.peakMemory(ours)
	if err != nil {
		return err
	}
	p.report.figure("", "peak memory", "", peak, " MiB", goal)
	return p.compareResults(t)
}

// compareResults checks the files' sizes, and that they show the same, allowing for filters and encoders that differ.
func (p *pipeline) compareResults(t task) error {
	ours, sharp := p.temp("ours."+t.output), p.temp("sharp."+t.output)
	a, errA := os.Stat(ours)
	b, errB := os.Stat(sharp)
	text, err := p.node.with(p.peerScript("psnr.js"), ours, sharp).output()
	if err := errors.Join(errA, errB, err); err != nil {
		return err
	}
	goal := atMost(1.15)
	if t.output == "jpg" {
		goal = atMost(1)
	}
	p.report.figure("", "size, ours / sharp", fmt.Sprintf("%d / %d bytes", a.Size(), b.Size()), float64(a.Size())/float64(b.Size()), "", goal)
	if goal = atLeast(32); t.job == "grey-800" {
		goal = atLeast(27) // sharp weighs the channels in linear light
	}
	quality, err := strconv.ParseFloat(text, 64)
	p.report.figure("", "PSNR from sharp", "", quality, " dB", goal)
	return err
}
