package fotoscript

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

var precedence = [][]string{{"==", "!=", "<", "<=", ">", ">="}, {"+", "-"}, {"*", "/"}}

// Expr = Unary { operator Unary } .
func (p *parser) expr() syntax.Expr { return p.OperatorsWhile(p.atOperator, precedence, p.unary) }

// atOperator reports whether one of the symbols is next, as a binary operator.
// A sign or a point with a space before it and none after starts an argument.
func (p *parser) atOperator(symbols ...string) bool {
	if !p.onLine(symbols...) {
		return false
	}
	return !(p.inArgument && p.At("+", "-", ".") && apart(p.Last(), p.Tok) && !apart(p.Tok, p.Peek(1)))
}

// onLine reports whether one of the symbols is next on this line.
func (p *parser) onLine(symbols ...string) bool { return p.At(symbols...) && !p.Tok.NewLine }

// apart reports whether there is space between two neighbouring tokens.
func apart(a, b scan.Token) bool {
	between := source.Span{File: a.Span.File, Start: a.Span.End, End: b.Span.Start}
	return b.Kind == scan.End || strings.ContainsFunc(between.Text(), func(c rune) bool { return !unicode.IsUpper(c) })
}

// Arguments = { Expr } .
func (p *parser) arguments() (args []syntax.Expr) {
	defer func(outer bool) { p.inArgument = outer }(p.inArgument)
	p.inArgument = true
	for !p.atLineEnd() && !(p.inParens > 0 && p.At(")")) {
		args = append(args, p.expr())
	}
	return args
}

// Unary = ( "+" | "-" ) Unary | Dotted .
func (p *parser) unary() syntax.Expr {
	if p.onLine("+", "-") {
		return p.Prefix(p.unary)
	}
	return p.dotted()
}

// Dotted = Operand { "." ( digits | Operand ) } .
func (p *parser) dotted() syntax.Expr {
	x, links := p.operand("a value"), 0
	for ; p.atOperator("."); links++ {
		p.Link()
		what := "a value or a field's name"
		if p.Last().Is("foto") {
			what = "a field's name"
		}
		dot, y := p.Next(), p.behindPoint(what)
		x = &syntax.Binary{At: p.From(x.Extent()), X: x, Op: dot, Y: y}
	}
	p.Unlink(links)
	return x
}

// Operand = "." ( digits | Operand ) | Primary .
func (p *parser) operand(what string) syntax.Expr {
	if !p.onLine(".") {
		return p.primary(what)
	}
	dot, written := p.Next(), isDigits(p.Tok)
	x := p.behindPoint("a value")
	if written {
		return numeral("."+p.Last().Text, p.From(dot.Span))
	}
	return &syntax.Unary{At: p.From(dot.Span), Op: dot, X: x}
}

func (p *parser) behindPoint(what string) syntax.Expr {
	p.Nest()
	defer p.Unnest()
	if isDigits(p.Tok) {
		digits := p.Next()
		return numeral(digits.Text, p.From(digits.Span))
	}
	return p.operand(what)
}

func isDigits(t scan.Token) bool { return t.Kind == scan.Int && !t.NewLine }

// numeral returns the literal for a number. It keeps the text, since zeros count
// behind a point. One that is too large is infinite.
func numeral(text string, at syntax.At) *syntax.Literal {
	value, _ := strconv.ParseFloat(text, 64)
	return &syntax.Literal{At: at, Kind: scan.Real, Real: value, Text: text}
}

// Primary = digits [ "." digits ] | string | "foto" | field | name | "(" ( Expr | Command ) ")" .
func (p *parser) primary(what string) syntax.Expr {
	switch token := p.Tok; {
	case token.NewLine:
	case token.Kind == scan.Int:
		// Read as one number, 1.1 is as near as a real can be. 1 + .1 need not be.
		text := p.Next().Text
		if p.atOperator(".") && isDigits(p.Peek(1)) {
			text += p.Next().Text + p.Next().Text
		}
		return numeral(text, p.From(token.Span))
	case token.Kind == scan.String:
		return p.Literal()
	case token.Kind == scan.Name || token.Is("foto") || isField(token):
		return p.Word()
	case token.Is("fotos") && p.unknown == nil:
		p.Fail(p.Log.Errorf(token.Span, `"fotos" is not a value`).Hintf("visit its images with foreach, as in foreach { save foto }"))
	case token.Is("("):
		return p.parenthesised()
	}
	p.expected(what)
	return nil
}

func (p *parser) parenthesised() syntax.Expr {
	p.Nest()
	p.inParens++
	defer func(outer bool) { p.inArgument = outer; p.inParens--; p.Unnest() }(p.inArgument)
	p.inArgument = false
	open := p.Next()
	var x syntax.Expr
	if p.atCall() {
		x = p.command()
	} else {
		x = p.expr()
	}
	if !p.onLine(")") {
		p.expected(`")"`)
	}
	p.Next()
	return &syntax.Paren{At: p.From(open.Span), X: x}
}

// atCall reports whether what a parenthesis opens is a call of a routine. Where
// a variable or a field has the routine's name, an argument has to follow.
func (p *parser) atCall() bool {
	if !p.Tok.IsWord() || p.Tok.NewLine {
		return false
	}
	next, isRoutine := p.Peek(1), Dialect.Find(p.Tok.Text) != nil
	followed := !next.NewLine && (next.Kind == scan.Name || next.Kind == scan.Int || next.Kind == scan.String ||
		next.Is("(") || next.Is("foto") || isField(next))
	if p.variables[p.Tok.Text] || isField(p.Tok) {
		return followed && isRoutine
	}
	return p.Tok.Kind == scan.Name && (followed || isRoutine || next.Is(")") && Dialect.Lacks(p.Tok.Text) != nil)
}
