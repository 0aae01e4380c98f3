package scan

import "github.com/imagen2go/imagen2go/frontend/source"

const (
	maxNesting = 256
	// A chain such as a + b + c, or of else-ifs, reads as flat but makes a deep
	// tree, and every later phase recurses over it.
	maxChain = 10_000
)

// abandoned is the panic that takes a failed statement back to Try.
type abandoned struct{}

// Expected fails because Tok is not what the grammar needs.
func (p *Parser) Expected(what string) {
	span := p.Tok.Span
	if p.Tok.Kind == End {
		span = p.Last().Span.After()
	}
	if p.Tok.Kind != Bad && !(p.quiet && p.Tok.Kind == End) {
		p.Log.Errorf(span, "expected %s, found %s", what, p.Tok)
	}
	panic(abandoned{})
}

// Fail abandons the statement, for the reason that has just been logged.
func (p *Parser) Fail(*source.Diagnostic) { panic(abandoned{}) }

// Try parses one statement or declaration. If that fails, it skips the rest
// of it and returns false. The starters are keywords that begin another.
func (p *Parser) Try(starters []string, parse func()) (ok bool) {
	start, nesting, chain := p.index, p.nesting, p.chain
	defer func() {
		if ok {
			return
		}
		if value := recover(); value != (abandoned{}) {
			panic(value)
		}
		p.nesting, p.chain = nesting, chain
		p.skipStatement(start, starters)
		for _, t := range p.tokens[start:p.index] {
			if t.Kind == Name {
				p.Skipped[t.Text] = true
			}
		}
	}()
	parse()
	return true
}

// skipStatement moves past the statement that began at token number start.
func (p *Parser) skipStatement(start int, starters []string) {
	parens, braces := 0, 0
	count := func(t Token) {
		parens += balance(t, "(", ")")
		braces += balance(t, "{", "}")
	}
	for _, t := range p.tokens[start:p.index] {
		count(t)
	}
	for braces = max(braces, 0); p.Tok.Kind != End; {
		if p.index > start && braces == 0 && (p.At("}") || p.Tok.NewLine && (p.Lines && !p.At("{", "else") || p.At(starters...))) {
			return
		}
		t := p.Next()
		count(t)
		// The semicolons inside a for's parentheses do not end it.
		ended := t.Is("}") || t.Is(";") && (parens <= 0 || p.Tok.NewLine) || t.Kind == Bad && p.Tok.NewLine
		if ended && braces <= 0 && !p.At("else") {
			return
		}
	}
	p.quiet = true
}

func balance(t Token, open, close string) int {
	switch {
	case t.Is(open):
		return 1
	case t.Is(close):
		return -1
	}
	return 0
}

// Derailed reports whether an error has cost the parser the script's
// structure, so that checking what it read would give only noise.
func (p *Parser) Derailed() bool { return p.quiet }

// Derail marks the structure as lost.
func (p *Parser) Derail() { p.quiet = true }

// Nest goes one level deeper, until Unnest.
func (p *Parser) Nest() {
	if p.nesting++; p.nesting > maxNesting {
		p.giveUp("the script is nested more than %d deep, which is the limit", maxNesting)
	}
}

// Unnest undoes Nest.
func (p *Parser) Unnest() { p.nesting-- }

// Link counts one more link of a chain, until Unlink.
func (p *Parser) Link() {
	if p.chain++; p.chain > maxChain {
		p.giveUp("more than %d operators or else-ifs in a row, which is the limit", maxChain)
	}
}

// Unlink ends a chain of so many links.
func (p *Parser) Unlink(links int) { p.chain -= links }

func (p *Parser) giveUp(format string, limit int) {
	p.Log.Errorf(p.Tok.Span, format, limit)
	p.index, p.quiet = len(p.tokens)-1, true
	p.Tok = p.tokens[p.index]
	panic(abandoned{})
}
