package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"
)

// A contender does its job once and says how long that took.
type contender func() (time.Duration, error)

// race returns each contender's best time, after a round that only warms caches.
func (b *bench) race(contenders ...contender) ([]time.Duration, error) {
	if _, err := bestOf(1, contenders); err != nil {
		return nil, err
	}
	return bestOf(b.rounds, contenders)
}

// bestOf has the contenders take turns, so that a busy spell on the machine hits all alike.
func bestOf(rounds int, contenders []contender) ([]time.Duration, error) {
	best := make([]time.Duration, len(contenders))
	for round := range rounds {
		for i, run := range contenders {
			took, err := run()
			if err != nil {
				return nil, err
			}
			if round == 0 || took < best[i] {
				best[i] = took
			}
		}
	}
	return best, nil
}

// A process is a command line that can be run many times.
type process struct {
	args []string
	dir  string
	env  []string // added to the environment
}

func command(args ...string) process { return process{args: args} }

func (p process) in(dir string) process {
	p.dir = dir
	return p
}

// with adds arguments.
func (p process) with(args ...string) process {
	p.args = slices.Concat(p.args, args)
	return p
}

func (p process) output() (string, error) {
	var stderr bytes.Buffer
	cmd := exec.Command(p.args[0], p.args[1:]...)
	cmd.Dir, cmd.Env, cmd.Stderr = p.dir, append(os.Environ(), p.env...), &stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", strings.Join(p.args, " "), err, &stderr)
	}
	return string(out), nil
}

func (p process) run() error {
	_, err := p.output()
	return err
}

// timed is a contender that counts the whole process, from start to exit.
func (p process) timed() (time.Duration, error) {
	start := time.Now()
	err := p.run()
	return time.Since(start), err
}

// selfTimed is a contender for a process that prints its own time.
func (p process) selfTimed() (time.Duration, error) {
	out, err := p.output()
	if err != nil {
		return 0, err
	}
	return time.ParseDuration(out)
}

// A peer is another tool to compare with.
type peer struct {
	name    string
	probe   process // succeeds if it is installed
	install string
}

var (
	imageMagick = peer{"convert", command("convert", "-version"), "apt install imagemagick"}
	libvips     = peer{"vipsthumbnail", command("vips", "--version"), "apt install libvips-tools"}
	pillow      = peer{"Pillow", command(python, "-c", "import PIL"), "apt install python3-pil"}
	numPy       = peer{"NumPy", command(python, "-c", "import numpy"), "apt install python3-numpy"}
	gcc         = peer{"gcc", command("gcc", "--version"), "apt install gcc"}
)

// Debian's Python is the one that sees Debian's packages.
const python = "/usr/bin/python3"

// missing returns an error that says how to install the peer, if it is absent.
func (p peer) missing() error {
	if p.probe.run() != nil {
		return fmt.Errorf("%s is missing; on Debian: %s", p.name, p.install)
	}
	return nil
}
