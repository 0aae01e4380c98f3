package fotoscript

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
)

var precedence = [][]string{{"==", "!=", "<", "<=", ">", ">="}, {"+", "-"}, {"*", "/"}}

// Expr = Unary { operator Unary } .
func (p *parser) expr() ir.Expr { return p.operators(precedence) }

// operators is scan.Operators for a language in which space ends an expression.
func (p *parser) operators(levels [][]string) ir.Expr {
	if len(levels) == 0 {
		return p.unary()
	}
	x, links := p.operators(levels[1:]), 0
	for previous := (scan.Token{}); p.atOperator(levels[0]...); links++ {
		p.Link()
		op := p.Next()
		x = p.binary(x, op, p.operators(levels[1:]))
		p.WarnOfChain(previous, op)
		previous = op
	}
	p.Unlink(links)
	return x
}

// atOperator reports whether one of the symbols is next, as a binary operator.
// A sign or a point with a space before it and none after starts an argument.
func (p *parser) atOperator(symbols ...string) bool {
	if !p.At(symbols...) || p.Tok.NewLine {
		return false
	}
	return !(p.inArgument && p.At("+", "-", ".") && apart(p.Last(), p.Tok) && !apart(p.Tok, p.Peek(1)))
}

// apart reports whether there is space between two neighbouring tokens.
func apart(a, b scan.Token) bool {
	between := source.Span{File: a.Span.File, Start: a.Span.End, End: b.Span.Start}
	return b.Kind == scan.End || strings.ContainsFunc(between.Text(), func(c rune) bool { return !unicode.IsUpper(c) })
}

// Arguments = { Expr } .
func (p *parser) arguments() []ir.Expr {
	defer func(outer bool) { p.inArgument = outer }(p.inArgument)
	p.inArgument = true
	var args []ir.Expr
	for !p.atLineEnd() && !(p.inParens > 0 && p.At(")")) {
		args = append(args, number(p.expr()))
	}
	return args
}

// Unary = ( "+" | "-" ) Unary | Dotted .
func (p *parser) unary() ir.Expr {
	if !p.At("+", "-") || p.Tok.NewLine {
		return p.dotted()
	}
	p.Nest()
	defer p.Unnest()
	p.WarnOfSigns()
	op := p.Next()
	x := p.operand(op, p.unary())
	if op.Is("+") || x.Type() == ir.Invalid {
		return x
	}
	return ir.NewUnary(ir.Neg, x, p.Since(op.Span))
}

// Dotted = ( Primary | Fraction ) { Fraction | "." field } .
func (p *parser) dotted() ir.Expr {
	var x ir.Expr
	if p.At(".") && !p.Tok.NewLine {
		x = p.fraction()
	} else {
		x = p.primary()
	}
	links := 0
	for ; p.atOperator("."); links++ {
		p.Link()
		if dot := p.Tok; isImage(x.Type()) || x.Type() == ir.Invalid && isField(p.Peek(1)) {
			p.Next()
			x = p.readField(x, p.fieldName())
		} else if x.Type() == ir.String {
			p.Fail(p.Log.Errorf(dot.Span, `"." needs a number, not a string`).Hintf("join strings with +"))
		} else {
			x = arithmetic(number(x), ir.Add, p.fraction(), dot.Span)
		}
	}
	p.Unlink(links)
	return x
}

// Fraction = "." ( digits | Fraction | Primary ) .
func (p *parser) fraction() ir.Expr {
	p.Nest()
	defer p.Unnest()
	dot := p.Next()
	var x ir.Expr
	switch {
	case p.Tok.Kind == scan.Int && !p.Tok.NewLine:
		return p.literal("."+p.Next().Text, dot.Span) // leading zeros count
	case p.At(".") && !p.Tok.NewLine:
		x = p.fraction()
	default:
		x = p.primary()
	}
	return invoke(fraction, p.Since(dot.Span), p.operand(dot, x))
}

// Primary = digits | string | "foto" | field | name | "(" ( Expr | name Arguments ) ")" .
func (p *parser) primary() ir.Expr {
	switch token := p.Tok; {
	case token.NewLine:
	case token.Kind == scan.Int:
		// Read as one number, 1.1 is as near as a real can be. 1 + .1 need not be.
		digits := p.Next().Text
		if p.atOperator(".") && p.Peek(1).Kind == scan.Int && !p.Peek(1).NewLine {
			digits += p.Next().Text + p.Next().Text
		}
		return p.literal(digits, token.Span)
	case token.Kind == scan.String:
		return ir.NewString(p.Next().Text, token.Span)
	case token.Is("foto"):
		return p.foto(p.Next().Span)
	case token.Is("fotos"):
		p.Fail(p.Log.Errorf(token.Span, `"fotos" is not a value`).Hintf("visit its images with foreach, as in foreach { save foto }"))
	case isField(token):
		return p.readField(p.foto(token.Span), p.Next())
	case token.Kind == scan.Name:
		return p.variable(p.Next())
	case token.Is("("):
		return p.parenthesised()
	}
	p.expected("a value")
	return nil
}

func (p *parser) literal(digits string, start source.Span) ir.Expr {
	x, err := strconv.ParseFloat(digits, 64)
	if err != nil {
		p.Log.Errorf(p.Since(start), "this number is too large for a 64-bit real")
		return ir.NewBad(start)
	}
	return ir.NewReal(x, p.Since(start))
}

func (p *parser) parenthesised() ir.Expr {
	p.Nest()
	p.inParens++
	defer func(outer bool) { p.inArgument = outer; p.inParens--; p.Unnest() }(p.inArgument)
	p.inArgument = false
	p.Next()
	var x ir.Expr
	if p.atCall() {
		x = p.call(p.Next())
	} else {
		x = p.expr()
	}
	if !p.At(")") || p.Tok.NewLine {
		p.expected(`")"`)
	}
	p.Next()
	return x
}

// atCall reports whether what a parenthesis opens is a call of a routine. Where
// a variable or a field has the routine's name, an argument has to follow.
func (p *parser) atCall() bool {
	if p.Tok.Kind == scan.String || p.Tok.NewLine {
		return false
	}
	next := p.Peek(1)
	followed := !next.NewLine && (next.Kind == scan.Name || next.Kind == scan.Int || next.Kind == scan.String ||
		next.Is("(") || next.Is("foto") || isField(next))
	if p.variables[p.Tok.Text] != nil || isField(p.Tok) {
		return followed && dialect.Find(p.Tok.Text) != nil
	}
	return p.Tok.Kind == scan.Name && (followed || dialect.Find(p.Tok.Text) != nil)
}
