package parse

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/scan"
)

// Where a script has more of one brace than of the other, its indentation shows which is
// at fault. The error then points there, and the statements after it keep their scopes.
// The indentation of a script whose braces match is never looked at.

// countUnclosed returns how many more "{" than "}" the tokens have.
func countUnclosed(tokens []scan.Token) (n int) {
	for _, t := range tokens {
		n += balance(t, "{", "}")
	}
	return n
}

// outdented reports whether Tok stands too far left to be inside the brace at token number open.
func (p *Parser) outdented(open int) bool {
	brace, first := p.tokens[open], p.Peek(open+1-p.index)
	switch {
	case p.unclosed <= 0 || !p.Tok.NewLine || p.AtEnd():
		return false
	case p.At("}"):
		return indented(brace, p.Tok)
	}
	return !indented(p.Tok, brace) && (!first.NewLine || indented(first, brace))
}

// atStrayBrace reports whether Tok is a "}" that stands too far right to close the one at token number open.
func (p *Parser) atStrayBrace(open int) bool {
	return p.unclosed < 0 && p.At("}") && p.Tok.NewLine && indented(p.Tok, p.tokens[open])
}

// skipStrayBrace reports the "}" at Tok.
func (p *Parser) skipStrayBrace() {
	p.Log.Errorf(p.Next().Span, `this "}" closes nothing`)
	p.unclosed, p.quiet = p.unclosed+1, true
}

// leftOpen reports whether the statement that is being skipped has a brace that ends here, unclosed.
func (s *skip) leftOpen(start int) bool {
	open := slices.IndexFunc(s.tokens[start:s.index], func(t scan.Token) bool { return t.Is("{") })
	return open >= 0 && s.outdented(start+open)
}
