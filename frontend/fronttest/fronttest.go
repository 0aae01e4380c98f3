// Package fronttest tests one phase of a front end at a time, on scripts in memory.
package fronttest

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/symbols"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// A ParseFunc is a language's Parse.
type ParseFunc func(*source.File, *source.Loader, *source.Log) *syntax.Tree

// Parse parses a script. After it come the name and the text of each file that it includes.
func Parse(t testing.TB, parse ParseFunc, script string, includes ...string) (*syntax.Tree, *source.Log) {
	t.Helper()
	log := new(source.Log)
	loader := source.NewLoader(log)
	loader.Overlay = source.Overlay{}
	for file := range slices.Chunk(append(includes, "script", script), 2) {
		path, err := filepath.Abs(file[0])
		if err != nil {
			t.Fatal(err)
		}
		loader.Overlay[path] = []byte(file[1])
	}
	return parse(loader.Main("script"), loader, log), log
}

// Trees checks that each script has the tree that follows it, as Tree.String shows
// that. Only a tree with a Bad may come with errors.
func Trees(t *testing.T, parse ParseFunc, cases [][2]string) {
	t.Helper()
	for _, c := range cases {
		tree, log := Parse(t, parse, c[0])
		if got := tree.String(); got != c[1] {
			t.Errorf("%s\ngot  %s\nwant %s", c[0], got, c[1])
		}
		if log.HasErrors() != strings.Contains(c[1], "(Bad") {
			t.Errorf("%s\ngot the errors %v", c[0], errorsByLine(log))
		}
	}
}

var expectation = regexp.MustCompile(`(?m) *### *(.*)$`)

// Errors compiles a script in which each line that must have an error ends with
// "###" and a part of the message. No other line may have one.
func Errors(t *testing.T, parse ParseFunc, check func(*syntax.Tree, *source.Log), script string) {
	t.Helper()
	tree, log := Parse(t, parse, expectation.ReplaceAllString(script, ""))
	check(tree, log)
	got := errorsByLine(log)
	for i, line := range strings.Split(script, "\n") {
		if want := expectation.FindStringSubmatch(line); (want == nil) != (got[i+1] == "") || want != nil && !strings.Contains(got[i+1], want[1]) {
			t.Errorf("line %d: %s\ngot %q", i+1, strings.TrimSpace(line), got[i+1])
		}
	}
}

func errorsByLine(log *source.Log) map[int]string {
	messages := map[int]string{}
	for _, d := range log.Diagnostics() {
		if d.Severity == source.Error {
			messages[d.Span.Line()] += d.Message + "\n"
		}
	}
	return messages
}

// Symbols describes each symbol that the script defines on a line, as in "size int: 2 5 5".
// The numbers are the lines that name it. A use with a type of its own is as in "5=real".
func Symbols(info *symbols.Info) string {
	var order []*symbols.Symbol
	lines := map[*symbols.Symbol]string{}
	inOrder := func(a, b *syntax.Name) int { return info.Tree.Index(a.Span) - info.Tree.Index(b.Span) }
	for _, name := range slices.SortedFunc(maps.Keys(info.Uses), inOrder) {
		s := info.Uses[name]
		if s.Predeclared() {
			continue
		}
		if lines[s] == "" {
			order, lines[s] = append(order, s), fmt.Sprintf("%s %s:", heading(s), cmp.Or(s.Type, "-"))
		}
		if lines[s] += fmt.Sprint(" ", name.Span.Line()); info.TypeOf(name) != s.Type {
			lines[s] += "=" + info.TypeOf(name)
		}
	}
	var text []string
	for _, s := range order {
		text = append(text, lines[s])
	}
	return strings.Join(text, "\n")
}

func heading(s *symbols.Symbol) string {
	if !s.IsCallable() {
		return s.Name
	}
	var params []string
	for _, p := range s.Params {
		params = append(params, strings.TrimSpace(p.Name+" "+p.Type))
	}
	return s.Name + "(" + strings.Join(params, ", ") + ")"
}

// Visible lists the script's own names that can be used just before the first place
// where it has some text.
func Visible(info *symbols.Info, text string) string {
	file := info.Tree.File
	offset := strings.Index(file.Text, text)
	var names []string
	for _, s := range info.Visible(file.Span(offset, offset)) {
		if !s.Predeclared() {
			names = append(names, s.Name)
		}
	}
	return strings.Join(slices.Sorted(slices.Values(names)), " ")
}

// Want compares text, apart from the space around each line.
func Want(t testing.TB, got, want string) {
	t.Helper()
	trim := func(text string) string {
		return regexp.MustCompile(`\s*\n\s*`).ReplaceAllString(strings.TrimSpace(text), "\n")
	}
	if trim(got) != trim(want) {
		t.Errorf("got:\n%s\nwant:\n%s", got, trim(want))
	}
}
