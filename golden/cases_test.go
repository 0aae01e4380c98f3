package golden

import (
	"bytes"
	"fmt"
	"go/format"
	"go/scanner"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/diff"
	"golang.org/x/tools/txtar"

	"github.com/imagen2go/imagen2go/codegen"
	"github.com/imagen2go/imagen2go/frontend"
)

var only = os.Getenv("CASES") // narrows the cases by a glob, as in CASES='iml/*'

var expectations = []string{"diagnostics", "explain", "main.go", "main_vector.go", "main_vector.s", "main_lines.go", "package.go", "served.go", "runs"}

const noOptSuffix, mappedSuffix = " --no-opt", " with a line map"

var faultWithLine = regexp.MustCompile(`(?m)^! .*:\d+: `)

type goldenCase struct {
	path    string
	archive *txtar.Archive
	dir     string
	got     map[string]string // by the name of the expectation
	noOpt   codegen.Source    // the Go with --no-opt, if that is different
	mapped  codegen.Source    // the Go with a line map, if a run names a line
}

func TestCases(t *testing.T) {
	pattern := "*/*"
	if only != "" {
		pattern = only
	}
	paths, err := filepath.Glob(pattern + ".txtar")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no cases match %s: %v", pattern, err)
	}
	var cases []*goldenCase
	programs := map[string]codegen.Source{}
	for _, path := range paths {
		c := unpack(t, path)
		if code := c.compile(t); code.Go != nil {
			programs[path] = code
			if c.noOpt.Go != nil {
				programs[path+noOptSuffix] = c.noOpt
			}
			if c.mapped.Go != nil {
				programs[path+mappedSuffix] = c.mapped
			}
		}
		cases = append(cases, c)
	}
	if testing.Short() { // it compares only what the compiler prints
		for _, c := range cases {
			c.got["runs"] = c.file("runs")
			t.Run(strings.TrimSuffix(c.path, ".txtar"), c.compare)
		}
		return
	}
	built := buildAll(t, programs)
	built.env = []string{"IMAGEN_SPLIT_ALL=1", "GOMAXPROCS=3"}
	for _, c := range cases {
		t.Run(strings.TrimSuffix(c.path, ".txtar"), func(t *testing.T) {
			if programs[c.path].Go != nil {
				c.got["runs"] = c.run(t, built, c.path, c.dir)
			}
			for _, suffix := range []string{noOptSuffix, mappedSuffix} {
				if programs[c.path+suffix].Go == nil {
					continue
				}
				if got := c.run(t, built, c.path+suffix, unpack(t, c.path).dir); got != c.got["runs"] {
					t.Errorf("%s", diff.Diff("runs", []byte(c.got["runs"]), "runs"+suffix, []byte(got)))
				}
			}
			c.compare(t)
		})
	}
}

func unpack(t *testing.T, path string) *goldenCase {
	archive, err := txtar.ParseFile(path)
	must(t, err)
	c := &goldenCase{path: path, archive: archive, dir: workFolder(t), got: map[string]string{}}
	for _, file := range archive.Files {
		if !slices.Contains(expectations, file.Name) {
			writeFile(t, filepath.Join(c.dir, file.Name), file.Data)
		}
	}
	return c
}

func (c *goldenCase) file(name string) string {
	for _, file := range c.archive.Files {
		if file.Name == name {
			return string(file.Data)
		}
	}
	return ""
}

// compile returns the Go to run, which is empty if the script has errors.
func (c *goldenCase) compile(t *testing.T) codegen.Source {
	program, diagnostics := frontend.Compile(filepath.Join(c.dir, c.archive.Files[0].Name), strings.TrimSpace(c.file("lang")))
	var text strings.Builder
	diagnostics.Render(&text, false)
	c.got["diagnostics"] = c.relative(text.String())
	if program == nil {
		return codegen.Source{}
	}
	plain, lines := generate(t, program, codegen.Options{LineMap: true}), generate(t, program, codegen.Options{Lines: true})
	c.got["main.go"] = string(plain.Go)
	if faultWithLine.MatchString(c.file("runs")) {
		c.mapped = plain.Source
	}
	if filepath.Base(c.path) == "line_map.txtar" {
		c.got["main_lines.go"] = string(plain.LineMapGo)
	}
	if strings.HasPrefix(filepath.Base(c.path), "loops_") {
		c.got["explain"] = c.relative(plain.Explanation)
	}
	if filepath.Base(c.path) == "loops_vector_files.txtar" {
		c.got["main_vector.go"], c.got["main_vector.s"] = string(plain.VectorGo), string(plain.Assembly)
	}
	if strings.HasPrefix(filepath.Base(c.path), "hosted") {
		c.got["package.go"] = string(generate(t, program, codegen.Options{Package: "script"}).Go)
		c.got["served.go"] = string(generate(t, program, codegen.Options{Serve: true}).Go)
	}
	if formatted, err := format.Source(plain.Go); err != nil || !bytes.Equal(formatted, plain.Go) {
		t.Errorf("%s: the Go is not gofmt-clean", c.path)
	}
	if !slices.Equal(goTokens(plain.Go), goTokens(lines.Go)) {
		t.Errorf("%s: --lines changes more than comments", c.path)
	}
	if noOpt := generate(t, program, codegen.Options{Lines: true, NoOpt: true}); !bytes.Equal(noOpt.Go, lines.Go) {
		c.noOpt = noOpt.Source
	}
	return lines.Source
}

func (c *goldenCase) relative(text string) string {
	return strings.ReplaceAll(text, c.dir+string(filepath.Separator), "")
}

func goTokens(code []byte) []string {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(code)), code, nil, 0)
	var tokens []string
	for {
		_, kind, text := s.Scan()
		if kind == token.EOF {
			return tokens
		}
		tokens = append(tokens, kind.String()+text)
	}
}

func (c *goldenCase) run(t *testing.T, built *suite, name, dir string) string {
	var commands []string
	for line := range strings.Lines(c.file("runs")) {
		if line == "$\n" || strings.HasPrefix(line, "$ ") {
			commands = append(commands, line)
		}
	}
	if commands == nil {
		commands = []string{"$\n"}
	}
	var transcript strings.Builder
	for _, command := range commands {
		r := built.run(t, name, dir, c.file("stdin"), strings.Fields(command[1:])...)
		transcript.WriteString(command + r.stdout)
		for line := range strings.Lines(r.stderr) {
			transcript.WriteString("! " + line)
		}
		if r.status != 0 {
			fmt.Fprintf(&transcript, "exit status %d\n", r.status)
		}
		if _, drawing, ok := strings.Cut(command, "--output "); ok && r.status == 0 && strings.HasSuffix(drawing, ".svg\n") {
			text, err := os.ReadFile(filepath.Join(dir, strings.TrimSpace(drawing)))
			must(t, err)
			for line := range strings.Lines(string(text)) {
				transcript.WriteString("> " + strings.TrimSuffix(line, "\n") + "\n")
			}
		}
	}
	return transcript.String()
}

func (c *goldenCase) compare(t *testing.T) {
	if *update {
		c.rewrite(t)
		return
	}
	for _, name := range expectations {
		if want, got := c.file(name), c.got[name]; want != got {
			t.Errorf("%s\n", diff.Diff("expected "+name, []byte(want), "actual "+name, []byte(got)))
		}
	}
}

func (c *goldenCase) rewrite(t *testing.T) {
	c.archive.Files = slices.DeleteFunc(c.archive.Files, func(f txtar.File) bool { return slices.Contains(expectations, f.Name) })
	for _, name := range expectations {
		if c.got[name] != "" {
			c.archive.Files = append(c.archive.Files, txtar.File{Name: name, Data: []byte(c.got[name])})
		}
	}
	writeFile(t, c.path, txtar.Format(c.archive))
}
