package sigl

import (
	"github.com/imagen2go/imagen2go/frontend/infer"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/scan"
)

var levels = [][]string{{"||"}, {"&&"}, {"==", "!="}, {"<", ">", "<=", ">="}, {"+", "-"}, {"*", "/", `\`, "%"}}

func (p *parser) expr() infer.Expr {
	start := p.Tok.Span
	_, assigns := p.atTarget()
	x := p.assignment(true)
	if assigns {
		p.assigned[x] = p.Since(start)
	}
	return x
}

// Expr = name { "[" Expr "]" } "=" Expr | name "=" "param" "(" Expr ")" | Choice .
func (p *parser) assignment(valueUsed bool) infer.Expr {
	p.Nest()
	defer p.Unnest()
	parens, ok := p.atTarget()
	if !ok {
		return p.value()
	}
	for range parens {
		p.Next()
	}
	name := p.Next()
	var keys []infer.Expr
	for !p.Accept("=") {
		if !p.Accept(")") {
			p.Nest()
			defer p.Unnest()
			keys = append(keys, p.key())
		}
	}
	switch {
	case keys != nil:
		at := name.Span.To(p.Peek(-2).Span)
		return p.store(name, keys, p.expr(), valueUsed, at)
	case p.Tok.Kind == scan.Name && p.Tok.Text == "param" && p.Peek(1).Is("(") && p.funcs["param"] == nil:
		return p.set(name, p.parameter(name.Text), valueUsed)
	}
	return p.set(name, p.expr(), valueUsed)
}

// atTarget reports whether a variable or an element and then "=" lie ahead, and
// inside how many parentheses.
func (p *parser) atTarget() (parens int, ok bool) {
	for p.Peek(parens).Is("(") {
		parens++
	}
	if p.Peek(parens).Kind != scan.Name {
		return 0, false
	}
	open, brackets := parens, 0
	for i := parens + 1; ; i++ {
		switch t := p.Peek(i); {
		case t.Kind == scan.End || t.Is(";"):
			return 0, false
		case t.Is("["):
			brackets++
		case t.Is("]") && brackets > 0:
			brackets--
		case brackets > 0:
		case t.Is(")") && open > 0:
			open--
		default:
			return parens, open == 0 && t.Is("=")
		}
	}
}

// value parses an expression that is no assignment, and explains one that tries to be.
func (p *parser) value() infer.Expr {
	start := p.Tok.Span
	x := p.choice()
	if p.At("=") {
		p.Fail(p.Log.Errorf(p.Since(start), "only a variable or an element of one can be assigned").Hintf(`to compare, write "=="`))
	}
	return x
}

func (p *parser) parameter(name string) infer.Expr {
	start := p.Next().Span
	args := scan.List(p.Parser, p.expr)
	value, param := infer.DeclareParam(p.Log, p.out, name, args, p.Since(start))
	p.param, p.broken = param, p.broken || param == nil
	return value
}

// Choice = Unary { operator Unary } [ "?" Expr ":" Expr ] .
func (p *parser) choice() infer.Expr {
	x := scan.Operators(p.Parser, levels, p.unary, func(x infer.Expr, op scan.Token, y infer.Expr) infer.Expr {
		p.warnOfOperands(op, x, y)
		return binary[op.Text].Apply(op.Span, x, y)
	})
	if !p.At("?") {
		return x
	}
	at := p.Next().Span
	then := p.expr()
	p.Expect(":")
	return &infer.Choose{Cond: p.test(x), Then: then, Else: p.expr(), At: at}
}

// Unary = ( "-" | "+" | "!" ) Unary | Primary { "[" Expr "]" } .
func (p *parser) unary() infer.Expr {
	start := p.Tok
	switch {
	case start.Is("-") && p.Peek(1).Kind == scan.Int:
		p.Next()
		return typed(ir.NewInt(p.Integer(true), p.Since(start.Span)))
	case p.At("-", "+", "!"):
		p.Nest()
		defer p.Unnest()
		p.WarnOfSigns()
		p.Next()
		x := p.unary()
		p.warnOfOperands(start, x)
		return unary[start.Text].Apply(start.Span, x)
	}
	x, links := p.primary(), 0
	for ; p.At("["); links++ {
		p.Link()
		key := p.key()
		x = infer.NewIndex(x, key, p.Since(start.Span))
	}
	p.Unlink(links)
	return x
}

func (p *parser) key() infer.Expr {
	p.Expect("[")
	x := p.expr()
	p.Expect("]")
	return x
}

// Primary = integer | real | string | name | Call | "(" Expr ")" .
func (p *parser) primary() infer.Expr {
	switch token := p.Tok; {
	case token.Kind == scan.Int:
		return typed(ir.NewInt(p.Integer(false), token.Span))
	case token.Kind == scan.Real:
		return typed(ir.NewReal(p.Real(), token.Span))
	case token.Kind == scan.String:
		return typed(ir.NewString(p.Next().Text, token.Span))
	case p.At("("):
		return p.parenthesised()
	case token.Kind != scan.Name:
		p.Expected("a value")
	case p.Peek(1).Is("("):
		return p.call(p.Next())
	}
	return p.read(p.Next())
}

func (p *parser) parenthesised() infer.Expr {
	p.Expect("(")
	x := p.expr()
	p.Expect(")")
	return x
}
