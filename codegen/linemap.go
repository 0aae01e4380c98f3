package codegen

import (
	"bytes"
	"errors"
	"fmt"
	"go/scanner"
	"go/token"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/imagen2go/imagen2go/codegen/lists"
	"github.com/imagen2go/imagen2go/frontend/ir"
)

// The line map tells the runtime which line of the script each line of the main
// file comes from, so that the main file needs no //line directives. The Go
// with directives has the same tokens as the Go without, and the map is found by
// reading the two side by side. rt/internal/fault describes its format.

// LineMapPath names the side file of the main one. The runtime relies on the suffix.
func LineMapPath(main string) string { return strings.TrimSuffix(main, ".go") + "_lines.go" }

// lineMapFile returns the side file that holds the map of the given main file.
func (g *generator) lineMapFile(plain []byte) ([]byte, error) {
	options := g.Options
	options.Lines = true
	directed, err := Generate(g.checked, options)
	if err != nil {
		return nil, err
	}
	indexes := lists.Indexes(g.program)
	words, placed := scanWords(plain, indexes), scanWords(directed.Go, indexes)
	if !slices.EqualFunc(words, placed, func(a, b word) bool { return a.token == b.token }) {
		return nil, errors.New("//line directives change the tokens of the generated Go")
	}
	for i := range placed {
		placed[i].line = words[i].line
	}
	table := "`\n" + strings.ReplaceAll(lineTable(placed), "`", "` + \"`\" + `") + "`"

	side := *g
	side.file = jen.NewFile(g.packageName())
	side.file.HeaderComment(g.banner())
	side.file.Comment("Faults name the script's lines by this map. The program works without it.")
	side.file.Func().Id("init").Params().Block(side.qualified(ir.RT, "MapLines").Call(jen.Id(table)))
	return render(side.file)
}

// A word is a token of a Go file.
type word struct {
	token    token.Token
	line     int    // in the Go
	place    string // in the script, by the last directive
	directed bool   // that directive stands just before it
	fails    string // what may fail here: the name of a function that is called, "/" or "["
}

// scanWords leaves out commas and semicolons, which depend on where lines break.
func scanWords(code []byte, lists bool) (words []word) {
	file := token.NewFileSet().AddFile("", -1, len(code))
	var s scanner.Scanner
	s.Init(file, code, nil, scanner.ScanComments)
	var next word
	callee := calleeFinder{lists: lists}
	for offset, line := 0, 1; ; {
		at, kind, text := s.Scan()
		switch kind {
		case token.EOF:
			return words
		case token.COMMA, token.SEMICOLON:
		case token.COMMENT:
			if place, ok := directedPlace(text); ok {
				next.place, next.directed = place, true
			}
		default:
			line += bytes.Count(code[offset:file.Offset(at)], []byte("\n"))
			offset = file.Offset(at)
			next.token, next.line, next.fails = kind, line, callee.next(kind, text)
			words = append(words, next)
			next.directed = false
		}
	}
}

func directedPlace(comment string) (place string, ok bool) {
	if place, ok := strings.CutPrefix(comment, "/*line "); ok {
		return strings.TrimSuffix(place, "*/"), true
	}
	return strings.CutPrefix(comment, "//line ")
}

// A calleeFinder follows the tokens, to know what a parenthesis calls.
type calleeFinder struct {
	name  string   // of the operand that has just ended, if it has one
	outer []string // those before the open brackets, as in rt.As[int32](v)
	lists bool     // a bracket may be an index
}

func (c *calleeFinder) next(kind token.Token, text string) (fails string) {
	before := c.name
	c.name = ""
	switch kind {
	case token.IDENT:
		c.name = text
	case token.LBRACK:
		c.outer = append(c.outer, before)
		if c.lists {
			return "["
		}
	case token.RBRACK:
		last := len(c.outer) - 1
		c.name, c.outer = c.outer[last], c.outer[:last]
	case token.LPAREN:
		return before
	case token.QUO, token.REM, token.QUO_ASSIGN, token.REM_ASSIGN:
		return "/"
	}
	return ""
}

// lineTable has a row for each line of Go where the place changes. A stack
// trace has no columns, so where one line of Go holds several of the script's,
// further rows tell them apart by what is called there.
func lineTable(words []word) string {
	var table strings.Builder
	var current string
	for len(words) > 0 {
		number := words[0].line
		end := slices.IndexFunc(words, func(w word) bool { return w.line != number })
		if end < 0 {
			end = len(words)
		}
		line := words[:end]
		words = words[end:]

		// An else-if has no directive before its first call.
		first := line[max(0, slices.IndexFunc(line, func(w word) bool { return w.directed }))]
		if first.place != current {
			current = first.place
			fmt.Fprintf(&table, "%d %s\n", number, current)
		}
		seen := map[string]bool{"": true}
		for _, w := range line {
			if !seen[w.fails] && w.place != current {
				fmt.Fprintf(&table, "%d,%s %s\n", number, w.fails, w.place)
			}
			seen[w.fails] = true
		}
	}
	return table.String()
}
