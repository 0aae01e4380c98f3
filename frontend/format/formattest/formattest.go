// Package formattest holds the formatter to its promises, on any script.
package formattest

import (
	"bytes"
	"errors"
	"fmt"
	"go/scanner"
	"go/token"
	"math/rand/v2"
	"path/filepath"
	"strings"

	"github.com/rogpeppe/go-internal/diff"

	"github.com/imagen2go/imagen2go/codegen"
	"github.com/imagen2go/imagen2go/frontend"
	"github.com/imagen2go/imagen2go/frontend/format"
	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/source"
)

type script struct {
	lang *frontend.Language
	path string
}

// Check formats a script, and a copy that a seed makes untidy. Formatting either
// again must change nothing, and its Go must be the same but for blank lines and comments.
func Check(path, lang string, text []byte, seed uint64) error {
	language, err := frontend.Pick(path, lang)
	if err != nil {
		return err
	}
	s := script{language, path}
	if err := s.check(text); err != nil {
		return err
	}
	untidy := s.ruffle(text, rand.New(rand.NewPCG(seed, 0)))
	if err := s.check(untidy); err != nil {
		return fmt.Errorf("%w\nin this untidy copy:\n%s", err, untidy)
	}
	return nil
}

func (s script) check(before []byte) error {
	once, err := s.format(before)
	want, compiles := s.goLines(before)
	if _, refused := errors.AsType[format.SyntaxError](err); refused && !compiles {
		return nil
	} else if err != nil {
		return err
	}
	if twice, err := s.format(once); err != nil || !bytes.Equal(once, twice) {
		return fmt.Errorf("formatting is not stable (%v):\n%s", err, diff.Diff("once", once, "twice", twice))
	}
	if got, _ := s.goLines(once); got != want {
		return fmt.Errorf("formatting changes the Go:\n%s", diff.Diff("before", []byte(want), "after", []byte(got)))
	}
	return nil
}

func (s script) format(text []byte) ([]byte, error) {
	file := source.NewFile(s.path, text)
	edits, err := format.Edits(s.lang, file)
	if err != nil {
		return nil, err
	}
	return file.Rewrite(edits)
}

// goLines returns the tokens of the script's Go, in their lines.
func (s script) goLines(text []byte) (lines string, ok bool) {
	absolute, _ := filepath.Abs(s.path)
	program := s.lang.Load(s.path, source.Overlay{absolute: text}).Program
	if program == nil {
		return "", false
	}
	output, err := codegen.Generate(program, codegen.Options{LeastPart: 4})
	if err != nil {
		return err.Error(), true
	}
	var goScanner scanner.Scanner
	var out strings.Builder
	file := token.NewFileSet().AddFile("", -1, len(output.Go))
	goScanner.Init(file, output.Go, nil, 0)
	for line := 0; ; {
		at, kind, literal := goScanner.Scan()
		if kind == token.EOF {
			return out.String(), true
		}
		if kind != token.SEMICOLON && file.Line(at) > line {
			line = file.Line(at)
			out.WriteByte('\n')
		}
		fmt.Fprintf(&out, "%s%s ", kind, strings.TrimSpace(literal))
	}
}

// ruffle changes some of the space between tokens. The result need not mean the same.
func (s script) ruffle(text []byte, r *rand.Rand) []byte {
	file := source.NewFile(s.path, text)
	tokens, _ := s.lang.Scan(file, new(source.Log))
	comments := []string{" /* c */ ", " // c\n", "\n/* c\n d */"}
	if s.lang.Lexemes.Capitals {
		comments = []string{" C "}
	}
	var edits []source.Edit
	for i, t := range tokens[1:] {
		before := tokens[i]
		space, forms := file.Span(int(before.Span.End), int(t.Span.Start)), []string(nil)
		switch {
		case len(t.Comments) > 0:
		case before.Is(";") || before.Is("{") || t.Is("}"):
			forms = []string{"", " ", "\n", "\n\n\n\t"}
		case space.Text() == " " && r.IntN(8) == 0:
			forms = append([]string{"\t", "   "}, comments[0])
			if s.lang.Lexemes.Language&(habit.EZASCII|habit.FotoScript) == 0 { // where a line may be broken anywhere
				forms = append(append(forms, "\n"), comments...)
			}
		}
		if forms != nil {
			edits = append(edits, source.Edit{Span: space, Text: forms[r.IntN(len(forms))]})
		}
	}
	return []byte(file.Edited(edits))
}
