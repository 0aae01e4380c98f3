// Package ezascii is the front end for EZ-ASCII, a language for ASCII art.
//
// The parser builds package infer's tree, in which each operation is a Rule.
// Names are bound once the whole script is read, and infer does the rest.
package ezascii

import (
	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/infer"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// A Dialect is one reading of the language. Its value is its name in package ascii.
type Dialect string

const (
	Manual Dialect = "Manual" // as the reference manual has it
	Ezac   Dialect = "Ezac"   // as its authors' compiler behaves
)

var routines = library.Dialect{Spelling: library.LowerCamel}

var lexemes = &scan.Syntax{
	Language: habit.EZASCII,
	Keywords: []string{"blank", "else", "false", "for", "fun", "Fun", "if", "include", "load", "main", "map", "out", "return", "true"},
	// "<-" is not here, since in c[<-1] it is two tokens: see atArrow.
	// The last row is C's. It is scanned so that it can be explained.
	Punctuation: []string{
		"->", "+", "-", "*", "/", "%", "&", "&&", "||", "~", "=", "~=", "<", ">", "<=", ">=",
		"(", ")", "[", "]", "{", "}", ",", ";", ":", "|", "$",
		"==", "!=", "!",
	},
	Quotes:  `"'`,
	Escapes: map[byte]byte{'n': '\n', 't': '\t', '\'': '\'', '"': '"', '\\': '\\'},
}

// Compile translates a script, and logs what is wrong with it.
func (d Dialect) Compile(file *source.File, loader *source.Loader, log *source.Log) *ir.Program {
	tokens, complete := expand(file, loader, log)
	if !complete {
		return nil
	}
	p := newParser(tokens, d, log)
	p.script()
	if p.Derailed() {
		return nil
	}
	p.bind()
	// A statement that was dropped would make the types of the others wrong.
	if p.broken {
		return nil
	}
	p.tree.Types = []ir.Type{ir.Bool, ir.Int, ir.String, canvas, ir.Image}
	if d == Manual {
		p.tree.Values = []ir.Type{canvas}
	}
	infer.Lower(p.tree, p.out, log)
	return p.out
}
