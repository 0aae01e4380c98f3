// Package syntax is the tree that every language's Parse builds. The checkers,
// the formatter and the language server all read it, and none changes it.
//
// A tree holds what the script says, and nothing of what that means. Its nodes
// have spans, and its tokens have the comments, so no text is lost. A statement
// that does not fit the grammar is a Bad, and the rest of the tree is whole.
package syntax

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// A Tree is a parsed script.
type Tree struct {
	File   *source.File
	Stmts  []Stmt          // those of an included file stand where it is included
	Footer []source.Remark // the comments after the last

	// Tokens are all that were read, in that order. A directive's are followed by
	// those of the file that it includes, and each file's last is an End.
	Tokens []scan.Token
	// Directives are not among the statements, since one may stand between any two tokens.
	Directives []*Directive

	// Lexemes are those that each file was read with, in a language that has includes.
	Lexemes map[*source.File]*scan.Syntax

	// These say what syntax errors have cost, so that a checker can keep quiet
	// about their consequences.
	Skipped    map[string]bool // the names in text whose structure is unknown
	Derailed   bool            // braces do not match, so a statement may be in the wrong block
	Incomplete bool            // some text could not be read at all

	byFile map[*source.File][]int // the numbers of each file's tokens
}

// A Directive is Imagen's #version or #include, or EZ-ASCII's include.
type Directive struct {
	Span     source.Span
	Word     string
	Operand  scan.Token   // a string
	Included *source.File // nil unless it is an include that was followed
}

// Excuses reports whether a syntax error may have hidden a name's definition.
func (t *Tree) Excuses(name string) bool { return t.Incomplete || t.Skipped[name] }

// Index returns the number of the first token that ends after a span starts, or
// of its file's End. Unlike offsets, these numbers order places in different
// files. It returns -1 for a file that is not in the tree.
func (t *Tree) Index(at source.Span) int {
	if t.byFile == nil {
		t.indexFiles()
	}
	numbers := t.byFile[at.File]
	if numbers == nil {
		return -1
	}
	i, _ := slices.BinarySearchFunc(numbers, at.Start+1, func(n int, end int32) int { return int(t.Tokens[n].Span.End - end) })
	return numbers[min(i, len(numbers)-1)]
}

// indexFiles takes only the first reading of a file that is included twice.
func (t *Tree) indexFiles() {
	t.byFile = map[*source.File][]int{}
	for n, token := range t.Tokens {
		numbers := t.byFile[token.Span.File]
		if len(numbers) == 0 || t.Tokens[numbers[len(numbers)-1]].Kind != scan.End {
			t.byFile[token.Span.File] = append(numbers, n)
		}
	}
}
