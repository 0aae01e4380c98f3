// Package sigl is the front end for SIGL, a language for vector drawings.
//
// The parser binds names as it goes, and builds package infer's tree. The state
// of the drawing is an ordinary value in that tree: see pen.go.
package sigl

import (
	"strings"

	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/infer"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
)

var routines = library.Dialect{Spelling: library.LowerCamel, Reals: true, Truncates: true}

var lexemes = &scan.Syntax{
	Language: habit.SIGL,
	Keywords: []string{
		"break", "color", "continue", "do", "ellipse", "else", "for", "fun",
		"if", "line", "polygon", "return", "rotate", "scale", "translate", "while",
	},
	// "++" is scanned so that ++i is an error, and not two signs.
	Punctuation: []string{
		"+", "-", "*", "/", `\`, "%", "!", "&&", "||", "=", "==", "!=", "<", ">", "<=", ">=",
		"(", ")", "[", "]", "{", "}", ",", ";", "?", ":", ".", "++",
	},
	Quotes:  `"`,
	Escapes: map[byte]byte{'n': '\n', 't': '\t', '"': '"', '\\': '\\'},
}

// joinPoints makes one token of each number that starts with its point, such as .5.
func joinPoints(tokens []scan.Token) []scan.Token {
	var joined []scan.Token
	for _, t := range tokens {
		if n := len(joined); n > 0 && (t.Kind == scan.Int || t.Kind == scan.Real) && !strings.ContainsAny(t.Text, ".xX") {
			if point := &joined[n-1]; point.Is(".") && point.Span.End == t.Span.Start {
				point.Kind, point.Text, point.Span = scan.Real, "."+t.Text, point.Span.To(t.Span)
				continue
			}
		}
		joined = append(joined, t)
	}
	return joined
}

// Compile translates a script, and logs what is wrong with it.
func Compile(file *source.File, _ *source.Loader, log *source.Log) *ir.Program {
	p := newParser(joinPoints(scan.Scan(file, lexemes, log)), log)
	p.script()
	// A statement that was dropped would make the types of the others wrong.
	if p.broken || p.Derailed() {
		return nil
	}
	p.frame(file)
	p.typeArrays()
	p.tree.Types = []ir.Type{ir.Bool, ir.Int, ir.Real, ir.String, ir.Image, infer.AnyArray}
	infer.Lower(p.tree, p.out, log)
	for _, f := range p.out.AllFuncs() {
		chainPens(f.Body)
	}
	return p.out
}
