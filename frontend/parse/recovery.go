package parse

import (
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

const (
	maxNesting = 256
	// A chain such as a + b + c, or of else-ifs, reads as flat but makes a deep
	// tree, and every later phase recurses over it.
	maxChain = 10_000
)

// abandoned is the panic that takes a failed statement back to Try.
type abandoned struct {
	reason *source.Diagnostic // nil if it was reported before
}

// Expected fails because Tok is not what the grammar needs.
func (p *Parser) Expected(what string) {
	span := p.Tok.Span
	if p.AtEnd() {
		span = p.Last().Span.After()
	}
	if p.Tok.Kind != scan.Bad && !(p.quiet && p.AtEnd()) {
		p.Fail(p.Log.Errorf(span, "expected %s, found %s", what, p.Tok))
	}
	p.Fail(nil)
}

// Fail abandons the statement, for the reason that has just been logged.
func (p *Parser) Fail(reason *source.Diagnostic) { panic(abandoned{reason}) }

// Try is Commented with recovery. If the statement fails, it skips the rest of it
// and returns a Bad. The starters are keywords that begin another.
func (p *Parser) Try(starters []string, parse func() syntax.Stmt) (s syntax.Stmt) {
	start, nesting, chain, quiet := p.index, p.nesting, p.chain, p.quiet
	p.reviewParsed()
	p.declared = nil
	defer func() {
		defer func() { p.declared = nil }()
		if s != nil {
			return
		}
		value := recover()
		failure, isFailure := value.(abandoned)
		if !isFailure {
			panic(value)
		}
		p.nesting, p.chain = nesting, chain
		failedAt := p.index
		whole := p.skipStatement(start, starters)
		if p.reviewSkipped(failedAt, failure.reason) && failedAt < len(p.tokens)-1 {
			p.quiet = quiet // what looked like a lost structure was only a habit
		}
		p.quiet = p.quiet || !whole
		p.suggestKeyword(failure.reason, p.tokens[start], p.tokens[failedAt])
		s = p.bad(start)
	}()
	parsed := p.Commented(parse)
	if p.reviewParsed() && p.At("{") {
		p.Fail(nil) // what passed for a statement was the heading of this block
	}
	if p.exit == start {
		p.warnOfUnreachable(p.tokens[start])
	}
	return parsed
}

// suggestKeyword explains a statement such as whlie (x) { … }, which failed at its brace.
func (p *Parser) suggestKeyword(reason *source.Diagnostic, first, failed scan.Token) {
	if reason == nil || reason.Hint != "" || first.Kind != scan.Name || !failed.Is("{") {
		return
	}
	if keyword := source.Closest(first.Text, p.Starters); keyword != "" {
		reason.Hintf("for %s, did you mean %q?", first, keyword).Fix = &source.Edit{Span: first.Span, Text: keyword}
	}
}

// Declares notes that the name just consumed is a new variable, in case the statement fails. It returns the name.
func (p *Parser) Declares(name *syntax.Name) *syntax.Name {
	if !p.tokens[p.head].Is("for") {
		p.declared = append(p.declared, p.Last())
	}
	return name
}

// bad returns the statement for the tokens from number start up to Tok.
func (p *Parser) bad(start int) *syntax.Bad {
	bad := &syntax.Bad{Origin: source.Origin{Span: p.Since(p.tokens[start].Span)}, Declares: p.declared}
	for _, t := range p.tokens[start:p.index] {
		if t.Kind == scan.Name {
			bad.Names = append(bad.Names, syntax.NewName(t))
		}
	}
	p.excuse(start)
	return bad
}

// excuse notes the words from token number start up to Tok as skipped.
func (p *Parser) excuse(start int) {
	for _, t := range p.tokens[start:p.index] {
		if t.IsWord() {
			p.tree.Skipped[t.Text] = true
		}
	}
}

// excuseDefined notes the variable that a node may define, whose scope is in doubt.
func (p *Parser) excuseDefined(n syntax.Node) bool {
	switch n := n.(type) {
	case *syntax.Var:
		p.tree.Skipped[n.Name.Text] = true
	case *syntax.Assign:
		if name, ok := n.Target.(*syntax.Name); ok {
			p.tree.Skipped[name.Text] = true
		}
	}
	return true
}

// Derailed reports whether an error has cost the parser the script's structure.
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
	p.index, p.quiet, p.tree.Incomplete = len(p.tokens)-1, true, true
	p.Tok = p.tokens[p.index]
	panic(abandoned{})
}
