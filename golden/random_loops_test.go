package golden

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/codegen"
	"github.com/imagen2go/imagen2go/frontend"
)

var (
	loopSeed  = flag.Uint64("loops.seed", 1, "seed of the first random loop nest")
	loopNests = flag.Int("loops.nests", defaultNests, "how many random loop nests to try")
)

const defaultNests, nestsPerProgram = 150, 30

// The environments in which an optimised program must act as a plain one does.
var (
	inBands   = []string{"IMAGEN_SPLIT_ALL=1", "GOMAXPROCS=4"}
	inScalars = []string{"IMAGEN_SPLIT_ALL=1", "GOMAXPROCS=4", "IMAGEN_NOSIMD=1"}
	byDefault = []string{"IMAGEN_SPLIT_ALL="}
)

// A family is a kind of random nest, with the program that holds some.
type family struct {
	name, extension string
	nest            func(g loopGenerator, name string) string
	program         func(nests []string) string
	shapes          []shape
	vectorised      int // at least one nest in so many is
}

var families = []family{
	{"pixels", ".iml", loopGenerator.nest, loopProgram, requiredShapes, 5},
	{"lists", ".imagen", loopGenerator.listNest, listProgram, listShapes, 15},
}

// A loopCase is one nest of a program.
type loopCase struct {
	seed          uint64
	program, code string
	line          int        // where the code starts in the program
	runs          [][]string // the arguments of each
	explanation   string     // of its own loops
}

// TestRandomLoops holds optimised nests to what they do unoptimised. To search
// further: go test ./golden -run RandomLoops -loops.seed 5000 -loops.nests 2000
func TestRandomLoops(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds and runs many programs")
	}
	for _, f := range families {
		t.Run(f.name, f.test)
	}
}

func (f family) test(t *testing.T) {
	cases, programs := f.cases(t, *loopSeed, *loopNests)
	built := buildAll(t, programs)
	var banded, ordered, vectorised, finished, faulted int
	for _, c := range cases {
		statuses := c.compare(t, built, inBands, inScalars, byDefault)
		finished += statuses[0]
		faulted += statuses[1]
		if strings.Contains(c.explanation, "it is vectorised") {
			vectorised++
		}
		if strings.Contains(c.explanation, "runs in bands on all cores") {
			banded++
		} else if strings.Contains(c.explanation, "runs in order: ") {
			ordered++
		}
	}
	t.Logf("%d nests ran in bands and %d in order, and %d were vectorised; %d runs finished and %d faulted", banded, ordered, vectorised, finished, faulted)
	if n := len(cases); n >= 100 && (banded < n/3 || ordered < n/10 || vectorised < n/f.vectorised || finished < 2*n || faulted < n/10) {
		t.Error("the nests are not varied enough to show anything")
	}
	for _, s := range f.shapes {
		if *loopSeed == 1 && len(cases) >= defaultNests && !slices.ContainsFunc(cases, s.fits) {
			t.Errorf("no nest has %s", s.name)
		}
	}
}

// TestRandomLoopsDoNotRace catches the sharing that happened to do no harm.
func TestRandomLoopsDoNotRace(t *testing.T) {
	if testing.Short() {
		t.Skip("the race detector is slow")
	}
	settings, err := exec.Command("go", "env", "CGO_ENABLED", "CC").Output()
	must(t, err)
	cgo := strings.Fields(string(settings))
	if _, err := exec.LookPath(cgo[1]); err != nil || cgo[0] != "1" {
		t.Skip("the race detector needs cgo and a C compiler")
	}
	t.Setenv("GORACE", "atexit_sleep_ms=0") // or else each run lingers for a second
	for _, f := range families {
		t.Run(f.name, func(t *testing.T) {
			cases, programs := f.cases(t, *loopSeed+uint64(*loopNests), (*loopNests+1)/2)
			built := buildAll(t, programs, "-race")
			for _, c := range cases {
				c.compare(t, built, inBands)
			}
		})
	}
}

// cases returns nests, and their programs with and without optimisation.
func (f family) cases(t *testing.T, seed uint64, count int) (cases []*loopCase, programs map[string]codegen.Source) {
	programs = map[string]codegen.Source{}
	for len(cases) < count {
		name, first := fmt.Sprint("seed", seed), len(cases)
		var nests []string
		for i := range min(nestsPerProgram, count-first) {
			c := f.newCase(seed, name, i)
			cases, nests = append(cases, c), append(nests, c.code)
			seed++
		}
		script, path := f.program(nests), filepath.Join(t.TempDir(), name+f.extension)
		writeFile(t, path, []byte(script))
		optimised := generateLoops(t, path, codegen.Options{Lines: true})
		programs[name] = optimised.Source
		programs[name+"-no-opt"] = generateLoops(t, path, codegen.Options{Lines: true, NoOpt: true}).Source
		for _, c := range cases[first:] {
			c.locate(script, optimised.Explanation)
		}
	}
	return cases, programs
}

// generateLoops allows warnings, since one helper may end without a result.
func generateLoops(t *testing.T, path string, options codegen.Options) codegen.Output {
	program, diagnostics := frontend.Compile(path, "")
	if diagnostics.HasErrors() {
		diagnostics.Render(t.Output(), false)
		t.Fatal("a random program was refused")
	}
	return generate(t, program, options)
}

func (f family) newCase(seed uint64, program string, index int) *loopCase {
	g := loopGenerator{rand.New(rand.NewPCG(seed, 0))}
	c := &loopCase{seed: seed, program: program, code: f.nest(g, fmt.Sprint("nest", index))}
	for _, images := range []int{distinctImages, sameImages, g.IntN(imageArrangements)} {
		w, h := 1+g.IntN(70), 1+g.IntN(24)
		if g.IntN(5) == 0 {
			w = h // so that a transpose fits
		}
		c.runs = append(c.runs, strings.Fields(fmt.Sprintf("nest=%d images=%d w=%d h=%d", index, images, w, h)))
	}
	return c
}

var explainedLine = regexp.MustCompile(`(?m)^\S+\.(?:iml|imagen):(\d+):.*\n(    .*\n)*`)

// locate finds the nest in its script, and in the script's explanation.
func (c *loopCase) locate(script, explanation string) {
	before, _, _ := strings.Cut(script, c.code)
	c.line = 1 + strings.Count(before, "\n")
	for _, match := range explainedLine.FindAllStringSubmatch(explanation, -1) {
		if line, _ := strconv.Atoi(match[1]); line >= c.line && line < c.line+strings.Count(c.code, "\n") {
			c.explanation += match[0]
		}
	}
}

// compare runs the nest in each environment, and counts its runs by exit status.
func (c *loopCase) compare(t *testing.T, built *suite, environments ...[]string) map[int]int {
	statuses := map[int]int{}
	for _, args := range c.runs {
		want := built.run(t, c.program+"-no-opt", "", "", args...)
		statuses[want.status]++
		for _, env := range environments {
			with := suite{built.executable, env}
			if got := with.run(t, c.program, "", "", args...); got != want || want.status > 1 {
				t.Errorf("seed %d with %s %s, from line %d:\n%s%sgot  %+v\nwant %+v", c.seed, env, args, c.line, c.code, c.explanation, got, want)
				return statuses
			}
		}
	}
	return statuses
}
