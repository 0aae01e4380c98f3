package parse

import (
	"cmp"
	"slices"

	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// A Preprocessor takes the directives out of a script, and puts the tokens of each
// included file in their place. The tree keeps the directives and all the tokens.
type Preprocessor struct {
	Lexemes *scan.Syntax
	Loader  *source.Loader // nil to follow no include
	Log     *source.Log
	Folders []string // where an include is sought if it is not beside its file

	// Directive reads the one that starts at tokens[i], if any does, and returns how
	// many tokens it has. It returns nil for one that it has reported as wrong.
	Directive func(tokens []scan.Token, i int) (d *syntax.Directive, length int)
	// Declared returns the lexemes that a file asks for, or nil if it is to have those
	// of the file that includes it. It may be nil.
	Declared func(*source.File) *scan.Syntax
	// Paragraphs says that a directive sets apart the comments around it, as a blank line does.
	Paragraphs bool

	tree     syntax.Tree
	kept     []scan.Token
	comments []scan.Comment // from around directives, for the next token kept
}

// Start returns a Parser at the first token that is kept. Its Grammar is still to be set.
func (p *Preprocessor) Start(file *source.File) *Parser {
	p.tree.File, p.tree.Lexemes = file, map[*source.File]*scan.Syntax{}
	p.keep(p.expand(file, p.Lexemes))
	return start(&p.tree, p.kept, p.Log)
}

// Saw reports whether the script has a directive.
func (p *Preprocessor) Saw(word string) bool {
	return slices.ContainsFunc(p.tree.Directives, func(d *syntax.Directive) bool { return d.Word == word })
}

// Lose notes that a wrong directive may have been an include.
func (p *Preprocessor) Lose() { p.tree.Incomplete = true }

// expand keeps one file's tokens, and returns its End.
func (p *Preprocessor) expand(file *source.File, lexemes *scan.Syntax) scan.Token {
	if p.Declared != nil {
		lexemes = cmp.Or(p.Declared(file), lexemes)
	}
	p.tree.Lexemes[file] = lexemes
	tokens := scan.Scan(file, lexemes, p.Log)
	p.tree.Tokens, p.kept = slices.Grow(p.tree.Tokens, len(tokens)), slices.Grow(p.kept, len(tokens))
	for i, apart := 0, false; ; {
		token := tokens[i]
		if apart {
			token = setApart(token)
		}
		d, length := p.Directive(tokens, i)
		p.tree.Tokens = append(p.tree.Tokens, tokens[i:i+max(length, 1)]...)
		switch {
		case token.Kind == scan.End:
			return token
		case length == 0:
			p.keep(token)
		default:
			p.comments = append(p.comments, token.Comments...)
			p.obey(d, lexemes)
		}
		i, apart = i+max(length, 1), length > 0 && p.Paragraphs
	}
}

// setApart returns the token as if a blank line came before it and its comments.
func setApart(t scan.Token) scan.Token {
	if t.Comments = slices.Clone(t.Comments); len(t.Comments) == 0 {
		t.Gap = true
	} else {
		t.Comments[0].Gap = true
	}
	return t
}

func (p *Preprocessor) keep(token scan.Token) {
	if p.comments != nil {
		token.Comments, p.comments = append(p.comments, token.Comments...), nil
	}
	p.kept = append(p.kept, token)
}

func (p *Preprocessor) obey(d *syntax.Directive, lexemes *scan.Syntax) {
	if d == nil {
		return
	}
	if p.tree.Directives = append(p.tree.Directives, d); d.Word != "include" {
		return
	}
	read := func(file *source.File) {
		d.Included = file
		end := p.expand(file, lexemes)
		p.comments = append(p.comments, end.Comments...)
	}
	if p.Loader == nil || !p.Loader.Include(d.Operand.Span, d.Operand.Text, p.Folders, read) {
		p.Lose()
	}
}
