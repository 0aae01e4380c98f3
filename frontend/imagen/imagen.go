// Package imagen is the front end for Imagen, a small subset of C.
//
// The preprocessor yields tokens and the parser a syntax tree. The resolver
// binds each name, and as it goes works out which ints hold images. With every
// type then known, lowering checks the operations and builds the IR.
package imagen

import (
	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
)

var dialect = library.Dialect{Spelling: library.UpperCamel}

var lexemes = &scan.Syntax{
	Language:   habit.Imagen,
	Directives: directives,
	Keywords:   []string{"default", "do", "else", "for", "if", "int", "return", "string", "void", "while"},
	Punctuation: []string{
		"#", "!", "&&", "||", "=", "==", "!=", "<", ">", "<=", ">=", "+", "-", "*", "/", "%", "(", ")", "{", "}", ",", ";",
	},
	Quotes: `"`,
	Escapes: map[byte]byte{
		'a': '\a', 'b': '\b', 'f': '\f', 'n': '\n', 'r': '\r', 't': '\t', 'v': '\v', '?': '?', '\'': '\'', '"': '"', '\\': '\\',
	},
	MultilineStrings: true,
}

// Compile translates a script, and logs what is wrong with it.
func Compile(file *source.File, loader *source.Loader, log *source.Log) *ir.Program {
	tokens, complete := preprocess(file, loader, log)
	p := parser{scan.NewParser(tokens, habit.Imagen, log)}
	tree := p.script()
	if !complete || p.Derailed() {
		return nil
	}
	main := resolve(tree, file, p.Skipped, log)
	return lower(tree, main, log)
}
