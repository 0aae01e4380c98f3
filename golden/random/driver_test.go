package random

import (
	"flag"
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/imagen2go/imagen2go/codegen"
	"github.com/imagen2go/imagen2go/frontend"
	"github.com/imagen2go/imagen2go/frontend/format/formattest"
)

var (
	firstSeed    = flag.Uint64("seed", 1, "seed of the first program")
	programCount = flag.Int("programs", 0, "how many programs to try in each language, if not the usual few")
)

// batchSize is how many programs are built together, and so bounds memory and disk.
const batchSize = 100

type language struct {
	extension string
	dialect   string // the value of --lang
	notation  notation
	generate  func(seed uint64) sequence
	evaluate  func(program sequence, trial int32) outcome
	draws     bool
}

type program struct {
	seed         uint64
	name, script string
	want         map[int]outcome // by trial
	source       codegen.Source
}

// programs yields count programs. It passes over a seed whose program has no
// known outcome, or prints too little.
func (l *language) programs(seed uint64, count int) iter.Seq[*program] {
	return func(yield func(*program) bool) {
		for ; count > 0; seed++ {
			if p := l.program(seed); p != nil {
				if count--; !yield(p) {
					return
				}
			}
		}
	}
}

func (l *language) program(seed uint64) *program {
	tree := l.generate(seed)
	p := &program{seed: seed, name: fmt.Sprint("seed", seed), script: l.notation.write(tree)} // first, since it numbers the lines
	plain := l.evaluate(tree, 0)
	if plain.unknown || strings.Count(plain.stdout, "\n") < 5 {
		return nil
	}
	p.want = map[int]outcome{0: plain}
	for trial := 1; trial <= trials; trial++ {
		if o := l.evaluate(tree, int32(trial)); !o.unknown && (o.fault != plain.fault || o.stdout != plain.stdout) {
			p.want[trial] = o
		}
	}
	return p
}

// test holds built programs to what the evaluator says, and reports each that differs.
func (l *language) test(t *testing.T) {
	count, soaking := 60, *programCount > 0
	if soaking {
		count = *programCount
	} else if testing.Short() {
		count = 5
	}
	var batch []*program
	tried, start := 0, time.Now()
	for p := range l.programs(*firstSeed, count) {
		batch = append(batch, p)
		if tried++; len(batch) == batchSize || tried == count {
			// Go builds faster without optimising, so a soak lets it for one batch in ten.
			options := buildOptions{optimise: (tried-1)/batchSize%10 == 0, forget: soaking}
			t.Run(batch[0].name, func(t *testing.T) { l.testBatch(t, batch, options) })
			batch = nil
		}
	}
	if soaking {
		fmt.Printf("%s tried %d programs in %v\n", t.Name(), tried, time.Since(start).Round(time.Second))
	}
}

func (l *language) testBatch(t *testing.T, batch []*program, options buildOptions) {
	dir := t.TempDir()
	report := func(p *program, err error) {
		t.Errorf("%s%s: %v\n%s", p.name, l.extension, err, numbered(p.script))
	}
	batch = slices.DeleteFunc(batch, func(p *program) bool {
		err := l.compile(p, dir)
		if err != nil {
			report(p, err)
		}
		return err != nil
	})
	if testing.Short() { // it only compiles and formats them
		return
	}
	executable, built := build(t, batch, options, report)
	for _, p := range built {
		for trial := range trials + 1 {
			if err := l.check(t, executable, p, trial, dir); err != nil {
				report(p, fmt.Errorf("with trial=%d, %w", trial, err))
				break
			}
		}
	}
}

func (l *language) compile(p *program, dir string) (err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("the compiler panicked: %v\n%s", r, debug.Stack())
		}
	}()
	path := filepath.Join(dir, p.name+l.extension)
	if err := os.WriteFile(path, []byte(p.script), 0o666); err != nil {
		return err
	}
	checked, diagnostics := frontend.Compile(path, l.dialect)
	if diagnostics.HasErrors() {
		var text strings.Builder
		diagnostics.Render(&text, false)
		return fmt.Errorf("it was refused:\n%s", &text)
	}
	if err := formattest.Check(path, l.dialect, []byte(p.script), p.seed); err != nil {
		return err
	}
	// A quarter of the programs are cut into parts, as very long ones are.
	output, err := codegen.Generate(checked, codegen.Options{Lines: true, LeastPart: []int{0, 0, 0, 2}[p.seed%4]})
	p.source = output.Source
	return err
}

func (l *language) check(t *testing.T, executable string, p *program, trial int, dir string) error {
	want, ok := p.want[trial]
	if !ok {
		return nil
	}
	args, svg := []string{fmt.Sprint("trial=", trial)}, filepath.Join(dir, p.name+".svg")
	if l.draws {
		args = slices.Concat(args, drawingArguments, []string{svg})
	}
	got, err := run(t.Context(), executable, p.name, args)
	if err != nil {
		return err
	}
	wantStderr := "^$"
	if want.fault != "" {
		wantStderr = "^" + regexp.QuoteMeta(p.name+l.extension) + want.fault + "\n$"
	}
	if got.stdout != want.stdout || got.status != want.status || !regexp.MustCompile(wantStderr).MatchString(got.stderr) {
		return fmt.Errorf("%s\ngot status %d and stderr %q\nwant status %d and stderr %q",
			firstDifference(got.stdout, want.stdout), got.status, got.stderr, want.status, wantStderr)
	}
	if !l.draws || want.fault != "" {
		return nil
	}
	data, err := os.ReadFile(svg)
	if err != nil {
		return err
	}
	drawing, err := readDrawing(data)
	if err == nil && !sameDrawing(drawing, want.drawing) {
		err = fmt.Errorf("it drew\n%v\nand not\n%v", drawing, want.drawing)
	}
	return err
}

func firstDifference(got, want string) string {
	gotLines, wantLines := strings.SplitAfter(got, "\n"), strings.SplitAfter(want, "\n")
	for i := range min(len(gotLines), len(wantLines)) {
		if gotLines[i] != wantLines[i] {
			return fmt.Sprintf("line %d of the output is %q, and not %q", i+1, gotLines[i], wantLines[i])
		}
	}
	return "the output is right"
}

func numbered(script string) string {
	var text strings.Builder
	for i, line := range slices.Collect(strings.Lines(script)) {
		fmt.Fprintf(&text, "%4d  %s", i+1, line)
	}
	return text.String()
}

// testVariety looks for each pattern in the scripts, without their indentation,
// and in their outcomes. A generator that stopped making some construct would
// otherwise go unnoticed.
func (l *language) testVariety(t *testing.T, patterns ...string) {
	const count = 100
	var all strings.Builder
	var finished, seeds uint64
	for p := range l.programs(1, count) {
		for line := range strings.Lines(p.script) {
			all.WriteString(strings.TrimLeft(line, " "))
		}
		for _, o := range p.want {
			fmt.Fprintf(&all, "%sdraws %d\nends %d %s\n", o.stdout, len(o.drawing), o.status, o.fault)
		}
		if seeds = p.seed; p.want[0].fault == "" {
			finished++
		}
	}
	for _, pattern := range patterns {
		if !regexp.MustCompile("(?m)" + pattern).MatchString(all.String()) {
			t.Errorf("no program has %s", pattern)
		}
	}
	if finished < seeds*2/3 {
		t.Errorf("only %d of %d seeds give a program that runs to its end", finished, seeds)
	}
}
