// Bench times imagen2go beside its peers, and holds each ratio to a target.
//
//	go run ./golden/bench [-photos DIR] [-inputs DIR] [-animations DIR] [-rounds N] [-only REGEXP] [SUITE...]
//
// It exits with 1 unless every target was measured and met.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
)

// A suite is a group of measurements. Each has a file of its own.
type suite struct {
	name string
	run  func(*bench, *report) error
}

var suites = []suite{
	{"thumbnail", thumbnailSuite},
	{"pipeline", pipelineSuite},
	{"batch", batchSuite},
	{"codecs", codecsSuite},
	{"animation", animationSuite},
	{"resample", resampleSuite},
	{"routines", routinesSuite},
	{"loops", loopsSuite},
	{"vectors", vectorsSuite},
	{"ascii", asciiSuite},
	{"shapes", shapesSuite},
	{"serve", serveSuite},
	{"compiler", compilerSuite},
	{"growth", growthSuite},
}

// A bench is what all suites share.
type bench struct {
	root     string // the checkout
	scratch  string
	compiler string
	photoDir string
	inputDir string
	animDir  string
	rounds   int
	only     regexp.Regexp // the rows of the routines and pipeline suites to run
}

func main() {
	var b bench
	flag.StringVar(&b.photoDir, "photos", "", "a `folder` of JPEG photos (default ../shared/images/photos-*)")
	flag.StringVar(&b.inputDir, "inputs", "", "a `folder` that keeps the pipeline suite's pictures for the next run")
	flag.StringVar(&b.animDir, "animations", "", "a `folder` of animations (default ../shared/images/animated)")
	flag.IntVar(&b.rounds, "rounds", 7, "how many times to run each contender")
	flag.TextVar(&b.only, "only", regexp.MustCompile(""), "time only the routines and pipeline jobs that match this `regexp`")
	flag.Parse()
	if err := b.run(flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func (b *bench) run(names []string) error {
	chosen, err := choose(names)
	if err != nil {
		return err
	}
	if b.rounds < 1 {
		return errors.New("-rounds must be at least 1")
	}
	root, err := command("go", "list", "-m", "-f", "{{.Dir}}", "github.com/imagen2go/imagen2go").output()
	if err != nil {
		return err
	}
	b.root = strings.TrimSpace(root)
	if b.scratch, err = os.MkdirTemp("", "imagen2go-bench-"); err != nil {
		return err
	}
	defer os.RemoveAll(b.scratch)

	fmt.Printf("%s/%s, %d cores, %s; the best of %d interleaved rounds\n",
		runtime.GOOS, runtime.GOARCH, runtime.GOMAXPROCS(0), runtime.Version(), b.rounds)
	var failures []error
	for _, s := range chosen {
		fmt.Printf("\n%s\n", s.name)
		r := newReport(os.Stdout)
		if err := errors.Join(s.run(b, r), r.finish()); err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", s.name, err))
		}
	}
	return errors.Join(failures...)
}

func choose(names []string) ([]suite, error) {
	if len(names) == 0 {
		return suites, nil
	}
	var known []string
	for _, s := range suites {
		known = append(known, s.name)
	}
	var chosen []suite
	for _, name := range names {
		i := slices.Index(known, name)
		if i < 0 {
			return nil, fmt.Errorf("unknown suite %q: use %s", name, strings.Join(known, ", "))
		}
		chosen = append(chosen, suites[i])
	}
	return chosen, nil
}

func (b *bench) temp(name string) string { return filepath.Join(b.scratch, name) }

// buildCompiler makes b.compiler ready, for the suites that need it.
func (b *bench) buildCompiler() error {
	if b.compiler != "" {
		return nil
	}
	path := b.temp("imagen2go")
	if err := command("go", "build", "-o", path, "./cmd/imagen2go").in(b.root).run(); err != nil {
		return err
	}
	b.compiler = path
	return nil
}

// build compiles a script and returns the program's path.
func (b *bench) build(script string, flags ...string) (string, error) {
	if err := b.buildCompiler(); err != nil {
		return "", err
	}
	program := b.temp(filepath.Base(script) + strings.Join(flags, "") + ".exe")
	return program, command(b.compiler, "build", script, "-o", program).with(flags...).run()
}

func (b *bench) example(name string) string { return filepath.Join(b.root, "examples", name) }

// photos returns the JPEG files to work on.
func (b *bench) photos() ([]string, error) {
	dirs := []string{b.photoDir}
	if b.photoDir == "" {
		dirs, _ = filepath.Glob(filepath.Join(b.root, "..", "shared", "images", "photos-*"))
	}
	var photos []string
	for _, dir := range dirs {
		entries, err := os.ReadDir(dir)
		if err != nil {
			return nil, err
		}
		for _, entry := range entries {
			if ext := strings.ToLower(filepath.Ext(entry.Name())); ext == ".jpg" || ext == ".jpeg" {
				photos = append(photos, filepath.Join(dir, entry.Name()))
			}
		}
	}
	if len(photos) == 0 {
		return nil, errors.New("no JPEG photos found: name a folder of them with -photos (make bench PHOTOS=DIR)")
	}
	return photos, nil
}
