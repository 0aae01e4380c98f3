// Package parse is what the five recursive-descent parsers share: a cursor,
// comments, limits, recovery from errors, and the productions that they have in common.
package parse

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// A Grammar is what the shared productions need to know of a language.
type Grammar struct {
	Language  habit.Language
	Statement func() syntax.Stmt
	Starters  []string // the keywords that begin a statement

	// AtTopLevel reports whether what comes next, such as a function in the first
	// column, shows that a block was left open. It may be nil.
	AtTopLevel func() bool

	Lines          bool // a statement ends with its line
	NoSemicolons   bool // so there is no empty statement
	SpareSemicolon bool // one may stand between a "}" and its "else" or "while"
	BareFuncs      bool // a comment beside a function's "}" belongs to what follows
}

// A Parser reads one script.
//
// A parse function that meets a syntax error calls Fail, which abandons the
// statement. Try, around each statement, then skips to where the next one
// seems to start. Parse functions thus hold only the grammar.
type Parser struct {
	Grammar
	Log *source.Log
	Tok scan.Token // the next token

	tree     *syntax.Tree
	review   review
	head     int // the number of the token that starts the innermost statement
	exit     int // the same for the latest statement that Leaves
	tokens   []scan.Token
	index    int
	comments []scan.Comment // seen and not yet claimed
	declared []scan.Token   // by the innermost statement, so far
	unclosed int            // how many more "{" than "}" the script has, less those that have been reported
	nesting  int
	chain    int
	implied  bool // Tok is not in the text
	quiet    bool // what is missing from here on follows from an earlier error
}

// New returns a Parser at the first of a file's tokens. Its Grammar is still to be set.
func New(tokens []scan.Token, log *source.Log) *Parser {
	return start(&syntax.Tree{File: tokens[0].Span.File, Tokens: tokens}, tokens, log)
}

func start(tree *syntax.Tree, tokens []scan.Token, log *source.Log) *Parser {
	tree.Skipped = map[string]bool{}
	return &Parser{
		Log: log, Tok: tokens[0], tree: tree, exit: -1, tokens: tokens,
		comments: slices.Clone(tokens[0].Comments), unclosed: countUnclosed(tokens),
	}
}

// Finish returns the tree of a script that has these statements.
func (p *Parser) Finish(stmts []syntax.Stmt) *syntax.Tree {
	p.tree.Stmts, p.tree.Footer, p.tree.Derailed = stmts, p.Leading().Above, p.quiet
	// A comment that is never closed is one bad token, with no text.
	last := p.tokens[max(len(p.tokens)-2, 0)]
	p.tree.Incomplete = p.tree.Incomplete || p.Log.Full() || !p.AtEnd() || last.Kind == scan.Bad && last.Text == ""
	if p.quiet {
		p.tree.Walk(p.excuseDefined)
	}
	return p.tree
}

// LanguageOf returns the language of a token's file, which may be another version than the script's.
func (p *Parser) LanguageOf(t scan.Token) habit.Language {
	if lexemes := p.tree.Lexemes[t.Span.File]; lexemes != nil {
		return lexemes.Language
	}
	return p.Language
}

// Peek returns the token that lies some way past Tok, or before it.
func (p *Parser) Peek(ahead int) scan.Token {
	return p.tokens[max(0, min(p.index+ahead, len(p.tokens)-1))]
}

// Rest returns the tokens from Tok on.
func (p *Parser) Rest() []scan.Token { return p.tokens[p.index:] }

// Last returns the token that was consumed last.
func (p *Parser) Last() scan.Token { return p.Peek(-1) }

// Since returns the span from start to the last token consumed.
func (p *Parser) Since(start source.Span) source.Span { return start.To(p.Last().Span) }

// From is Since for an expression that has just been parsed.
func (p *Parser) From(start source.Span) syntax.At { return syntax.At{Span: p.Since(start)} }

// Next consumes Tok and returns it.
func (p *Parser) Next() scan.Token {
	token := p.Tok
	if p.implied {
		p.Tok, p.implied = p.tokens[p.index], false
	} else if token.Kind != scan.End {
		p.index++
		p.Tok = p.tokens[p.index]
		p.comments = append(p.comments, p.Tok.Comments...)
	}
	return token
}

// Imply makes a symbol that the script leaves out the next token.
// Peek does not see it.
func (p *Parser) Imply(symbol string) {
	p.Tok, p.implied = scan.Token{Kind: scan.Symbol, Text: symbol, Span: p.Last().Span.After()}, true
}

// Implied reports whether Tok comes from Imply.
func (p *Parser) Implied() bool { return p.implied }

// At reports whether Tok is one of the symbols.
func (p *Parser) At(symbols ...string) bool {
	return p.Tok.Kind == scan.Symbol && slices.Contains(symbols, p.Tok.Text)
}

// AtEnd reports whether every token has been consumed.
func (p *Parser) AtEnd() bool { return p.Tok.Kind == scan.End }

// AtMargin reports whether Tok is in the first column.
func (p *Parser) AtMargin() bool { return p.Tok.NewLine && p.Tok.Span.Column() == 1 }

// Accept consumes the symbol if it is next.
func (p *Parser) Accept(symbol string) bool {
	if !p.Tok.Is(symbol) {
		return false
	}
	p.Next()
	return true
}

// Expect consumes the symbol, which must be next.
func (p *Parser) Expect(symbol string) scan.Token {
	if !p.Tok.Is(symbol) {
		p.Expected(`"` + symbol + `"`)
	}
	return p.Next()
}

// Semicolon ends a statement. One that is missing at the end of a line is
// reported there, and parsing goes on as if it were present.
func (p *Parser) Semicolon() {
	switch {
	case p.Accept(";"):
	case p.Tok.Kind != scan.Bad && (p.Tok.NewLine || p.At("}") || p.AtEnd()) && p.habitAt(p.head) == nil:
		p.Log.Errorf(p.Last().Span.After(), `missing ";" at the end of the statement`)
	default:
		p.Expected(`";"`)
	}
}
