package main

import (
	"fmt"
	"os"
	"strings"
	"time"
)

// compilerSuite times what the author of a script waits for.
func compilerSuite(b *bench, r *report) error {
	if err := b.buildCompiler(); err != nil {
		return err
	}
	for _, measure := range []func(*report) error{b.emitGrowth, b.cachedRun, b.warmBuild, b.startUp} {
		if err := measure(r); err != nil {
			return err
		}
	}
	return nil
}

// Ten lines each, in which # stands for a number that counts up.
const (
	functionLines = `// Step # of the sum.
int step#(int n) {
    int sum = total;
    for (int i = 0; i < n; i = i + 1) {
        if (i % 3 == 0 && sum > #) sum = sum - Max(i, 2);
        else sum = sum + i * #;
    }
    total = sum;
    return sum;
}
`
	statementLines = `    // Step # of the sum.
    int sum# = total;
    int i# = 0;
    while (i# < 5) {
        if (i# % 3 == 0 && sum# > #) sum# = sum# - Max(i#, 2);
        else sum# = sum# + i# * #;
        i# = i# + 1;
    }
    total = sum#;
    Print("step ", total);
`
)

func repeatLines(pattern string, lines int) string {
	var text strings.Builder
	for i := range lines / strings.Count(pattern, "\n") {
		text.WriteString(strings.ReplaceAll(pattern, "#", fmt.Sprint(i)))
	}
	return text.String()
}

func (b *bench) writeScript(name, body string) (string, error) {
	path := b.temp(name + ".imagen")
	return path, os.WriteFile(path, []byte("#version \"1.0\"\n"+body), 0o666)
}

// emitGrowth allows a quarter over linear, for the caches that a larger script
// outgrows. Quadratic growth would give 100.
func (b *bench) emitGrowth(r *report) error {
	for _, shape := range []struct{ name, frame, pattern string }{
		{"many functions", "int total;\n%svoid main() { Print(step0(5)); }\n", functionLines},
		{"one function", "int total;\nvoid main() {\n%s}\n", statementLines},
	} {
		var contenders []contender
		for _, lines := range []int{100_000, 10_000} {
			script, err := b.writeScript(fmt.Sprint("lines", lines), fmt.Sprintf(shape.frame, repeatLines(shape.pattern, lines)))
			if err != nil {
				return err
			}
			contenders = append(contenders, command(b.compiler, "emit", script, "-o", b.temp("lines.go")).timed)
		}
		times, err := b.race(contenders...)
		if err != nil {
			return err
		}
		r.ratio("emit, "+shape.name, "100,000 / 10,000 lines", times[0], times[1], atMost(12.5))
	}
	return nil
}

// smallScript links the codecs, as most scripts do, but runs in an instant.
func smallScript(label string) string {
	return fmt.Sprintf("void main() { Print(%q); Output(Thumbnail(Create(16, 16), 8, 8), \"png\"); }\n", label)
}

func (b *bench) cachedRun(r *report) error {
	script, err := b.writeScript("cached", smallScript("cached"))
	if err != nil {
		return err
	}
	program, err := b.build(script)
	if err != nil {
		return err
	}
	times, err := b.race(command(b.compiler, "run", script).timed, command(program).timed)
	if err != nil {
		return err
	}
	basis := fmt.Sprintf("%.1f - %.1f ms", ms(times[0]), ms(times[1]))
	r.figure("cached run", "run - the program alone", basis, ms(times[0]-times[1]), " ms", atMost(30))
	return nil
}

// warmBuild edits the script before every build, so that each side finds the
// runtime in Go's cache and has to compile and link the program.
func (b *bench) warmBuild(r *report) error {
	script, module := b.temp("edited.imagen"), b.temp("module")
	afterEdit := func(steps ...process) contender {
		return func() (took time.Duration, err error) {
			_, err = b.writeScript("edited", smallScript(time.Now().String()))
			for i := 0; i < len(steps) && err == nil; i++ {
				took, err = steps[i].timed() // only the last step counts
			}
			return took, err
		}
	}
	// These are the compiler's own settings, which link faster than the defaults.
	bare := command("go", "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", b.temp("bare"), ".").in(module)
	bare.env = []string{"CGO_ENABLED=0", "GOWORK=off"}
	times, err := b.race(
		afterEdit(command(b.compiler, "build", script, "-o", b.temp("edited"))),
		afterEdit(command(b.compiler, "emit", script, "--module", module), bare),
	)
	if err != nil {
		return err
	}
	r.ratio("warm build", "build / go build", times[0], times[1], atMost(1.5))
	return nil
}

// startUp times the thumbnail program, with every format, as far as its --help.
func (b *bench) startUp(r *report) error {
	thumbnail, err := b.build(b.example("thumbnail.imagen"))
	if err != nil {
		return err
	}
	source, empty := b.temp("empty.go"), b.temp("empty.exe")
	if err := os.WriteFile(source, []byte("package main\n\nfunc main() {}\n"), 0o666); err != nil {
		return err
	}
	if err := command("go", "build", "-ldflags=-s -w", "-o", empty, source).run(); err != nil {
		return err
	}
	// One start is too brief to time.
	const starts = 100
	often := func(p process) contender {
		return func() (total time.Duration, err error) {
			for range starts {
				took, err := p.timed()
				if err != nil {
					return 0, err
				}
				total += took
			}
			return total, nil
		}
	}
	times, err := b.race(often(command(thumbnail, "--help")), often(command(empty)))
	if err != nil {
		return err
	}
	r.ratio(fmt.Sprint(starts, " starts"), "thumbnail / empty Go program", times[0], times[1], atMost(2))
	return nil
}
