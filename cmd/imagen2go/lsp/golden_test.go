package lsp

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/imagen2go/imagen2go/frontend"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// A golden is the script of a golden case.
type golden struct {
	name, text string
	lang       *frontend.Language
}

// eachGolden gives each case a server, in whose workspace the case's files are.
// A short test takes one case in eight.
func eachGolden(t *testing.T, test func(*client, golden)) {
	paths, _ := filepath.Glob("../../../golden/*/*.txtar")
	if len(paths) < 100 {
		t.Fatalf("there are only %d golden cases", len(paths))
	}
	for i, path := range paths {
		if testing.Short() && i%8 != 0 {
			continue
		}
		t.Run(filepath.Base(filepath.Dir(path))+"/"+filepath.Base(path), func(t *testing.T) {
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			c, script, language := start(t), archive.Files[0], ""
			for _, f := range archive.Files {
				if f.Name == "lang" {
					language = strings.TrimSpace(string(f.Data))
				} else if isScript(f.Name) {
					c.write(f.Name, string(f.Data))
				}
			}
			lang, err := frontend.Pick(script.Name, language)
			if err != nil {
				t.Fatal(err)
			}
			test(c, golden{script.Name, strings.ToValidUTF8(string(script.Data), "?"), lang})
		})
	}
}

func damage(random *rand.Rand, text string) string {
	pieces := []string{"(", ")", "{", "}", "[", `"`, "'", ".", "::", "$", ",", ";", "#", "/*", "\n", "\r", "😀", "A", " x ", "\x1a", "\ufeff", "0x"}
	for range 1 + random.IntN(6) {
		from := random.IntN(len(text) + 1)
		text = text[:from] + pieces[random.IntN(len(pieces))] + text[min(from+random.IntN(12), len(text)):]
	}
	return text
}

func TestAnyRequestAnywhere(t *testing.T) {
	eachGolden(t, func(c *client, g golden) {
		random := rand.New(rand.NewPCG(uint64(len(g.text)), 16))
		for _, text := range []string{g.text, g.text[:random.IntN(len(g.text)+1)], damage(random, g.text)} {
			text = strings.ToValidUTF8(text, "?")
			params := c.openAs(g.name, g.lang.Name, text)
			params["newName"], params["color"] = "fresh", colour{2, 0.5, -1, 0.5}
			params["command"], params["arguments"] = showGoCommand, []string{c.uri(g.name)}
			for i := range 3 {
				// The first place is the end, where a script that is cut short is being typed.
				at := endOf(text[:len(text)-min(i, 1)*random.IntN(len(text)+1)])
				params["position"], params["range"] = at, textRange{at, at}
				for method := range requests {
					if method == "initialize" || method == "shutdown" {
						continue
					}
					if err := c.try(method, params, nil); err != nil && err.Code != codeFailed {
						c.Fatalf("%s at %v: %v\n%s", method, at, err, text)
					}
				}
			}
			c.settle()
		}
	})
}

// In a script without errors, each name has a meaning, completion offers it after the line that defines it, and it can be renamed.
func TestEveryNameIsKnown(t *testing.T) {
	eachGolden(t, func(c *client, g golden) {
		params := c.openAs(g.name, g.lang.Name, g.text)
		if slices.ContainsFunc(c.diagnostics(g.name), func(d diagnostic) bool { return d.Severity == severityError }) {
			return
		}
		file := source.NewFile(g.name, []byte(g.text))
		tokens, lexemes := g.lang.Scan(file, new(source.Log))
		random := rand.New(rand.NewPCG(uint64(len(g.text)), 16))
		left := 8
		for _, i := range random.Perm(len(tokens)) {
			t, before := tokens[i], tokens[max(i-1, 0)]
			if t.Kind != scan.Name || before.Is("#") || before.Is("program") || t.Text == "main" || slices.Contains(lexemes.Unreserved, t.Text) {
				continue
			}
			at := endOf(file.Text[:t.Span.Start])
			params["position"] = at
			if c.hover(params) == "" {
				c.Errorf("%v: %s has no hover", at, t)
			}
			definition := c.definition(params)
			defines := strings.Contains(definition, fmt.Sprintf(":%d:", at.Line+1)) || slices.Contains(lexemes.Definers, before.Text)
			if _, offered := c.complete(params)[t.Text]; !offered && !defines {
				c.Errorf("%v: %s is not offered", at, t)
			}
			if err := c.try("textDocument/rename", with(params, "newName", "fresh0"), nil); err != nil && definition != "" {
				c.Errorf("%v: %v", at, err)
			}
			if left--; left == 0 {
				break
			}
		}
	})
}

func TestEveryLoopIsExplained(t *testing.T) {
	eachGolden(t, func(c *client, g golden) {
		params := c.openAs(g.name, g.lang.Name, g.text)
		if slices.ContainsFunc(c.diagnostics(g.name), func(d diagnostic) bool { return d.Severity == severityError }) {
			return
		}
		file := source.NewFile(g.name, []byte(g.text))
		tokens, _ := g.lang.Scan(file, new(source.Log))
		for _, t := range tokens {
			if t.Is("for") || t.Is("while") || t.Is("do") || t.Is("foreach") {
				at := endOf(file.Text[:t.Span.Start])
				if hover := c.hover(with(params, "position", at)); !strings.HasPrefix(hover, "This loop ") {
					c.Errorf("%v: %s has the hover %q", at, t, hover)
				}
			}
		}
	})
}
