package editors

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// A class is what the scanner and a grammar must agree on.
type class string

const (
	comment class = "a comment"
	text    class = "a string"
	number  class = "a number"
	keyword class = "a keyword"
	plain   class = "plain"
)

// A piece is a stretch of text with its TextMate scopes, the outermost first.
type piece struct {
	Text   string
	Scopes []string
}

func (p piece) class() class {
	in := func(prefixes ...string) bool {
		return slices.ContainsFunc(p.Scopes, func(scope string) bool {
			return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(scope, prefix+".") })
		})
	}
	switch {
	case in("comment"):
		return comment
	case in("invalid"):
		return "an error"
	case in("string"):
		return text
	case in("constant.numeric"):
		return number
	case in("keyword.control", "keyword.other", "storage", "constant.language", "variable.language"):
		return keyword
	}
	return plain
}

func highlight(t *testing.T, scripts corpus) (pieces [][]piece) {
	input, err := json.Marshal(scripts)
	must(t, err)
	must(t, json.Unmarshal(run(t, input, "node", "testdata/tokenize.js"), &pieces))
	return pieces
}

// classes returns what a token may be shown as. Only a parser can tell more.
func (s script) classes(i int) []class {
	t := s.tokens[i]
	switch {
	case t.Kind == scan.String:
		return []class{text}
	case t.Kind == scan.Int || t.Kind == scan.Real:
		return []class{number}
	case t.Kind == scan.Symbol && t.IsWord():
		return []class{keyword}
	case t.Is("#"), slices.Contains(s.lexemes.Directives, t.Text), slices.Contains(s.lexemes.Unreserved, t.Text):
		return []class{plain, keyword}
	case s.Language == "imagen" && (t.Text == "real" || t.Text == "image"): // a grammar does not know the version
		return []class{plain, keyword}
	case s.Language == "sigl" && (t.Text == "true" || t.Text == "false"):
		return []class{plain, keyword}
	case s.Language == "sigl" && t.Is(".") && t.Touches(s.tokens[i+1]):
		return []class{plain, number} // as in .5
	}
	return []class{plain}
}

// compare reports the first character on which a grammar and the scanner differ.
func (s script) compare(t *testing.T, pieces []piece) {
	var shown []class // for each byte
	for _, p := range pieces {
		shown = append(shown, slices.Repeat([]class{p.class()}, len(p.Text))...)
	}
	agrees := func(span source.Span, want ...class) bool {
		for i, c := range span.Text() {
			got, want := shown[int(span.Start)+i], want
			if s.lexemes.Capitals && unicode.IsUpper(c) && want[0] != text {
				want = []class{comment}
			}
			if !unicode.IsSpace(c) && !slices.Contains(want, got) {
				line := strings.Split(s.Text, "\n")[span.Line()-1]
				t.Errorf("%s:%d: %q in %q is shown as %s, but is %s: %s", s.name, span.Line(), c, span.Text(), got, want[0], line)
				return false
			}
		}
		return true
	}
	for i, token := range s.tokens {
		for _, c := range token.Comments {
			if !agrees(c.Span, comment) {
				return
			}
		}
		if !agrees(token.Span, s.classes(i)...) {
			return
		}
	}
}

func TestGrammarsAgreeWithTheScanner(t *testing.T) {
	needNodeModules(t)
	var scripts corpus
	scripts.addExamples(t)
	scripts.addGolden(t)
	written := len(scripts)
	for _, language := range withExtensions() {
		scripts.addRandom(language)
	}
	t.Logf("%d written scripts and %d random ones", written, len(scripts)-written)
	for i, pieces := range highlight(t, scripts) {
		scripts[i].compare(t, pieces)
	}
}

// These are what the scanner does not tell apart.
func TestFinerScopes(t *testing.T) {
	needNodeModules(t)
	type scoped struct{ language, text, piece, scope string }
	cases := []scoped{
		{"imagen", `# include "a.imagen"`, "# include", "keyword.control.directive"},
		{"imagen", "while (1) break;", "break", "keyword.control"},
		{"imagen", "int break = 1;", " break ", "source"},
		{"imagen", "image photo;", "image", "storage.type"},
		{"imagen", "real[] f()", "real", "storage.type"},
		{"imagen", "int image = 1;", " image ", "source"},
		{"imagen", "a ? b : c", "?", "keyword.operator"},
		{"imagen", "a ^ ~b", "~", "keyword.operator"},
		{"imagen", "Blur(p, 2);", "Blur", "entity.name.function"},
		{"imagen", `"C:\photos"`, `\p`, "invalid.illegal.escape"},
		{"iml", `"say ""hi"`, `""`, "constant.character.escape"},
		{"iml", "\"never closed\nwhile", "while", "keyword.control"},
		{"ezascii", "'never closed\nfor", "for", "keyword.control"},
		{"sigl", "scale(.5)", ".5", "constant.numeric"},
		{"fotoscript", "param size 800", "param", "keyword.other"},
	}
	for _, l := range withExtensions() {
		const shebang = "#!/usr/bin/env -S imagen2go run"
		cases = append(cases, scoped{l.Name, shebang, shebang, "comment.line.shebang"})
	}
	var scripts corpus
	for _, c := range cases {
		scripts = append(scripts, script{Language: c.language, Text: c.text})
	}
	for i, pieces := range highlight(t, scripts) {
		c := cases[i]
		if !slices.ContainsFunc(pieces, func(p piece) bool { return p.Text == c.piece && p.Scopes[len(p.Scopes)-1] == c.scope+"."+c.language }) {
			t.Errorf("in %q, %q is not %s: %q", c.text, c.piece, c.scope, pieces)
		}
	}
}
