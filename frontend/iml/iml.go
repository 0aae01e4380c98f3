// Package iml is the front end for IML, which has Pascal's declarations, C's
// statements, and pixels and images as types.
//
// Every type is declared, so one pass over the syntax tree binds the names,
// checks the operations and builds the IR.
package iml

import (
	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
)

var dialect = library.Dialect{Spelling: library.LowerCamel, Reals: true, Truncates: true}

var lexemes = &scan.Syntax{
	Language: habit.IML,
	Keywords: []string{
		"do", "else", "end", "for", "function", "if", "image", "integer", "main", "null",
		"pixel", "print", "program", "real", "return", "string", "var", "while",
	},
	Punctuation: []string{
		"!", "~", "*", "/", "%", "+", "-", "<<", ">>", "<", "<=", ">", ">=", "==", "!=", "&", "^", "|", "&&", "||", "=",
		"(", ")", "[", "]", "{", "}", ",", ";", ":", "::", ".",
	},
	Quotes:        `"`,
	DoubledQuotes: true,
}

// Compile translates a script, and logs what is wrong with it.
func Compile(file *source.File, _ *source.Loader, log *source.Log) *ir.Program {
	p := parser{scan.NewParser(scan.Scan(file, lexemes, log), habit.IML, log)}
	tree := p.script()
	if p.Derailed() {
		return nil
	}
	return lower(tree, p.Skipped, log)
}
