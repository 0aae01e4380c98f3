package scan

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// A Parser is the part of a recursive-descent parser that every language
// shares: a cursor, comments, limits and recovery from errors.
//
// A parse function that meets a syntax error calls Fail, which abandons the
// statement. Try, around each statement, then skips to where the next one
// seems to start. Parse functions thus hold only the grammar.
type Parser struct {
	Log *source.Log
	Tok Token // the next token

	// Skipped holds the names in statements that failed to parse. A checker
	// keeps quiet about them, since those statements may have declared them.
	Skipped map[string]bool

	// Lines is set for a language whose statements end with their line.
	Lines bool

	language habit.Language
	review   review
	head     int // the number of the token that starts the innermost statement
	exit     int // the same for the latest statement that Leaves
	tokens   []Token
	index    int
	comments []Comment // seen and not yet claimed
	nesting  int
	chain    int
	implied  bool // Tok is not in the text
	quiet    bool // what is missing from here on follows from an earlier error
}

// NewParser returns a Parser at the first of the tokens, which end with End.
func NewParser(tokens []Token, language habit.Language, log *source.Log) *Parser {
	return &Parser{
		Log: log, Tok: tokens[0], Skipped: map[string]bool{},
		language: language, exit: -1, tokens: tokens, comments: slices.Clone(tokens[0].Comments),
	}
}

// Peek returns the token that lies some way past Tok, or before it.
func (p *Parser) Peek(ahead int) Token {
	return p.tokens[max(0, min(p.index+ahead, len(p.tokens)-1))]
}

// Last returns the token that was consumed last.
func (p *Parser) Last() Token { return p.Peek(-1) }

// Since returns the span from start to the last token consumed.
func (p *Parser) Since(start source.Span) source.Span { return start.To(p.Last().Span) }

// Next consumes Tok and returns it.
func (p *Parser) Next() Token {
	token := p.Tok
	if p.implied {
		p.Tok, p.implied = p.tokens[p.index], false
	} else if token.Kind != End {
		p.index++
		p.Tok = p.tokens[p.index]
		p.comments = append(p.comments, p.Tok.Comments...)
	}
	return token
}

// Imply makes a symbol that the script leaves out the next token.
// Peek does not see it.
func (p *Parser) Imply(symbol string) {
	p.Tok, p.implied = Token{Kind: Symbol, Text: symbol, Span: p.Last().Span.After()}, true
}

// Implied reports whether Tok comes from Imply.
func (p *Parser) Implied() bool { return p.implied }

// At reports whether Tok is one of the symbols.
func (p *Parser) At(symbols ...string) bool {
	return p.Tok.Kind == Symbol && slices.Contains(symbols, p.Tok.Text)
}

// AtJump reports whether a break or a continue statement is next, in a language
// that does not reserve the words: only what follows tells them from names.
func (p *Parser) AtJump() bool {
	next := p.Peek(1)
	return p.Tok.Kind == Name && (p.Tok.Text == "break" || p.Tok.Text == "continue") &&
		(next.Is(";") || next.Is("}") || next.NewLine && next.Kind == Name)
}

// Accept consumes the symbol if it is next.
func (p *Parser) Accept(symbol string) bool {
	if !p.Tok.Is(symbol) {
		return false
	}
	p.Next()
	return true
}

// Expect consumes the symbol, which must be next.
func (p *Parser) Expect(symbol string) Token {
	if !p.Tok.Is(symbol) {
		p.Expected(`"` + symbol + `"`)
	}
	return p.Next()
}

// Name consumes a name, which must be next. The role is as in "a variable's name".
func (p *Parser) Name(role string) Token {
	if p.Tok.Kind == Symbol && isNamePart(rune(p.Tok.Text[0])) && !p.Tok.NewLine {
		p.Fail(p.Log.Errorf(p.Next().Span, "%s is a keyword, so it cannot be %s", p.Last(), role))
	}
	if p.Tok.Kind != Name {
		p.Expected(role)
	}
	return p.Next()
}

// Semicolon ends a statement. One that is missing at the end of a line is
// reported there, and parsing goes on as if it were present.
func (p *Parser) Semicolon() {
	switch {
	case p.Accept(";"):
	case p.Tok.Kind != Bad && (p.Tok.NewLine || p.At("}") || p.Tok.Kind == End) && p.habitAt(p.head) == nil:
		p.Log.Errorf(p.Last().Span.After(), `missing ";" at the end of the statement`)
	default:
		p.Expected(`";"`)
	}
}

// Close consumes the brace that matches open.
func (p *Parser) Close(open Token) Token {
	if p.At("}") {
		return p.Next()
	}
	if !p.quiet && p.Last().Kind != Bad {
		p.Log.Errorf(open.Span, `this "{" is never closed`)
	}
	p.quiet = true
	return p.Tok
}
