package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/codec"
	"github.com/imagen2go/imagen2go/rt/raster"
)

const (
	animationQuality = 80 // sharp's default for WebP
	warmRuns         = 3

	resizeFrames = `#version "2.0"
default string input;
default string output;
default int width;
default int quality;

void main() {
    int frames[] = LoadFrames(input);
    for (int i = 0; i < Length(frames); i++) frames[i] = Resize(frames[i], width, 0);
    SaveFrames(frames, output, quality);
}
`
)

// animationSuite halves the size of each animation, and saves it in its own format.
func animationSuite(b *bench, r *report) (err error) {
	defer func() { // the runtime reports a bad picture by panicking
		if fault := recover(); fault != nil {
			err = fmt.Errorf("cannot resize: %v", fault)
		}
	}()
	sharp, node := findSharp()
	paths, _ := filepath.Glob(filepath.Join(cmp.Or(b.animDir, filepath.Join(b.root, "..", "shared", "images", "animated")), "*.*"))
	if len(paths) == 0 {
		return errors.New("no animations found: name a folder of them with -animations")
	}
	script := b.temp("frames.imagen")
	if err := errors.Join(sharp.missing(), os.WriteFile(script, []byte(resizeFrames), 0o666)); err != nil {
		return err
	}
	program, err := b.build(script)
	if err != nil {
		return err
	}
	var ours, theirs time.Duration
	for _, path := range paths {
		warm, err := b.raceAnimation(r, path, command(program), node.with(b.peerScript("animation.js")))
		if err != nil {
			return err
		}
		ours, theirs = ours+warm[0], theirs+warm[1]
	}
	r.ratio("all", "in a running process, ours / sharp", ours, theirs, atMost(1))
	return nil
}

// raceAnimation returns the times without starting a process, which takes Node longer than most of the files do.
func (b *bench) raceAnimation(r *report, path string, program, sharp process) (warm []time.Duration, err error) {
	name, input, ext := filepath.Base(path), path, filepath.Ext(path)
	env := rt.NewEnv(nil, nil)
	frames := codec.LoadFrames(env, path)
	if ext == ".png" { // sharp knows no APNG, so both start from the same frames in lossless WebP
		name, input, ext = name+" as WebP", b.temp("input.webp"), ".webp"
		codec.SaveFrames(env, frames, input, 100, "")
	}
	width, ours, theirs := max(frames[0].Width()/2, 1), b.temp("ours"+ext), b.temp("theirs"+ext)
	program = program.with("input="+input, "output="+ours, fmt.Sprint("width=", width), fmt.Sprint("quality=", animationQuality))
	sharp = sharp.with(input, theirs, fmt.Sprint(width), fmt.Sprint(animationQuality))
	times, err := b.race(program.timed, sharp.with("1").timed, resizingFrames(input, ours, width), sharp.with(fmt.Sprint(warmRuns)).selfTimed)
	if err != nil {
		return nil, err
	}
	r.ratio(name, "whole process, ours / sharp", times[0], times[1], atMost(1))
	r.ratio(name, "in a running process", times[2], times[3], target{})
	return times[2:], r.sizes(name, "size", ours, theirs, atMost(1.2))
}

// resizingFrames is the script, in this process.
func resizingFrames(input, output string, width int32) contender {
	return func() (time.Duration, error) {
		var times [warmRuns]time.Duration
		for run := range times {
			os.Remove(output) // replacing a file waits for the disk, and sharp does not
			start, env := time.Now(), rt.NewEnv(nil, nil)
			frames := codec.LoadFrames(env, input)
			for i, frame := range frames {
				frames[i] = raster.Resize(frame, width, 0, "lanczos")
			}
			codec.SaveFrames(env, frames, output, animationQuality, "")
			times[run] = time.Since(start)
		}
		return slices.Min(times[:]), nil
	}
}
