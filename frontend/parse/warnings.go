package parse

import (
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// Warnings about what fits the grammar, but cannot be what was meant.

// emptyBody consumes a ";" that is all the body of an if, an else or a loop.
func (p *Parser) emptyBody() bool {
	if !p.At(";") {
		return false
	}
	owner, end := p.owner(), p.index
	semicolon := p.Next()
	mistaken := false
	switch {
	case semicolon.NewLine || semicolon.Span.Start == semicolon.Span.End || owner.Is("do") || p.At("else"):
	case owner.Is("if") || owner.Is("else") || p.At("{"):
		mistaken = true
	case p.Tok.NewLine && p.Tok.Kind != scan.End && indented(p.Tok, owner):
		mistaken = true
	case owner.Is("while"):
		mistaken = !acts(p.tokens[p.head:end])
	}
	if mistaken {
		p.Log.Warnf(semicolon.Span, `this ";" is the whole body of the %s`, owner).Hintf("remove it, or write { } if the body is meant to be empty")
	}
	return true
}

// owner returns the keyword whose body starts at Tok.
func (p *Parser) owner() scan.Token {
	if p.Last().Is("else") {
		return p.Last()
	}
	return p.tokens[p.head]
}

// acts reports whether the tokens hold a call or an assignment.
func acts(tokens []scan.Token) bool {
	for i, t := range tokens[1:] {
		if t.Is("=") || t.Is("(") && tokens[i].Kind == scan.Name {
			return true
		}
	}
	return false
}

// unbraced is called before a body without braces, and its result after. That
// warns if the next statement is indented as if it belonged there too.
func (p *Parser) unbraced() (done func()) {
	owner, first, errors := p.owner(), p.Tok, p.Log.Errors()
	return func() {
		next := p.Tok
		if p.Log.Errors() > errors || !first.NewLine || !next.NewLine || next.Kind == scan.End || p.At("}", "else", ";") || owner.Is("do") {
			return
		}
		if next.Span != first.Span && indented(next, owner) && next.Span.Indent() == first.Span.Indent() {
			p.Log.Warnf(next.Span, "this statement is indented, but does not belong to the %s", owner).
				Hintf("only braces make a block: put both statements between { and }")
		}
	}
}

// Leaves says that the statement being parsed is a return, a break or a continue.
func (p *Parser) Leaves() { p.exit = p.head }

func (p *Parser) warnOfUnreachable(exit scan.Token) {
	ahead := 0
	for p.Peek(ahead).Is(";") {
		ahead++
	}
	// What stands further left follows a brace that is missing.
	if next := p.Peek(ahead); next.Kind != scan.End && !next.Is("}") && !p.Log.HasErrors() && !indented(exit, next) {
		p.Log.Warnf(next.Span, "this statement can never run").Note(exit.Span, "it follows this %s", exit)
	}
}

// warnOfChain is called after the right operand of op. It warns if the operator
// before, of the same precedence, makes that a < b < c.
func (p *Parser) warnOfChain(previous, op scan.Token) {
	orders := func(t scan.Token) bool { return slices.Contains([]string{"<", "<=", ">", ">="}, t.Text) }
	equates := (op.Is("==") || op.Is("=")) && previous.Is(op.Text)
	// No one means a range by x > 4 > 3, or by a < b < true.
	last := p.Last()
	if last.Text == "true" || last.Text == "false" || isLiteral(last) && isLiteral(p.Peek(-3)) && p.Peek(-4).Span == previous.Span {
		return
	}
	if equates || orders(previous) && orders(op) {
		p.Log.Warnf(op.Span, "this compares the result of a comparison, not the value in the middle").Hint = p.Language.ChainHint(op.Text)
	}
}

// warnOfSigns is called at a sign that stands before an operand. It warns of
// those that another language would read together with their neighbour.
func (p *Parser) warnOfSigns() {
	before, sign, next := p.Last(), p.Tok, p.Peek(1)
	touch := scan.Token.Touches
	switch x, after := p.Peek(-2), p.Peek(2); {
	case !p.At("+", "-"):
	case next.Is(sign.Text) && touch(sign, next) && after.Kind == scan.Name && touch(next, after) && !p.Peek(3).Is("("):
		p.warnOfStep(sign, next, after)
	case before.Is(sign.Text) && touch(before, sign) && x.Kind == scan.Name && touch(x, before) && !touch(sign, next):
		p.warnOfStep(before, sign, x)
	case before.Is("=") && touch(before, sign) && !touch(sign, next) && p.index == p.head+2:
		p.Log.Warnf(before.Span.To(sign.Span), `"=%s" is "=" and then a sign`, sign.Text).
			Hint = strings.TrimSuffix(p.Language.StepHint(x.Text, sign.Text), "1") + "..."
	}
}

func (p *Parser) warnOfStep(first, second, x scan.Token) {
	p.Log.Warnf(first.Span.To(second.Span), `"%s%[1]s" is two signs, and does not change %s`, first.Text, x).Hint = p.Language.StepHint(x.Text, first.Text)
}

// WarnOfAssignedTest warns of an assignment that stands where a test does. As in
// C, a second pair of parentheses says that it is meant.
func WarnOfAssignedTest(log *source.Log, assignment source.Span) {
	text := assignment.File.Text
	if strings.HasSuffix(strings.TrimRight(text[:assignment.Start], " "), "((") && strings.HasPrefix(strings.TrimLeft(text[assignment.End:], " "), "))") {
		return
	}
	log.Warnf(assignment, "this test is an assignment").Hintf(`to compare, write "=="; if it is meant to assign, put it in a second pair of parentheses`)
}

// warnOfLoneValue is called after the right operand of op. It catches x == 1 || 2.
func (p *Parser) warnOfLoneValue(op scan.Token) {
	compare, value := p.Peek(-4), p.Last()
	if (op.Is("||") || op.Is("&&")) && p.Peek(-2).Span == op.Span && isLiteral(value) && isLiteral(p.Peek(-3)) && (compare.Is("==") || compare.Is("!=")) {
		p.Log.Warnf(op.Span.To(value.Span), "the value after %s is tested by itself, and is not compared", op).
			Hintf("repeat the comparison, as in x %s 1 %s x %[1]s 2", compare.Text, op.Text)
	}
}

func isLiteral(t scan.Token) bool {
	return t.Kind == scan.Int || t.Kind == scan.Real || t.Kind == scan.String
}
