package iml

import (
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
)

var precedence = [][]string{
	{"||"}, {"&&"}, {"|"}, {"^"}, {"&"}, {"==", "!="}, {"<", "<=", ">", ">="}, {"<<", ">>"}, {"+", "-"}, {"*", "/", "%"},
}

func (p parser) from(start source.Span) extent { return extent(p.Since(start)) }

// Expr = Unary { operator Unary } [ "=" Expr ] .
func (p parser) expr() expr {
	p.Nest()
	defer p.Unnest()
	x := scan.Operators(p.Parser, precedence, p.unary, func(x expr, op scan.Token, y expr) expr {
		return &binary{p.from(x.span()), op, x, y}
	})
	if !p.Accept("=") {
		return x
	}
	value := p.expr()
	return &assignment{p.from(x.span()), x, value}
}

// Unary = ( "-" | "+" | "!" | "~" ) Unary | Postfix .
func (p parser) unary() expr {
	if !p.At("-", "+", "!", "~") {
		return p.postfix()
	}
	if p.At("+") && p.atStep() && p.Peek(2).Kind == scan.Name {
		p.rejectStep()
	}
	p.WarnOfSigns()
	p.Nest()
	defer p.Unnest()
	op := p.Next()
	if op.Is("-") && p.Tok.Kind == scan.Int && !p.Tok.IsHex() {
		at := op.Span.To(p.Tok.Span)
		return newLiteral(ir.NewInt(p.Integer(true), at))
	}
	x := p.unary()
	return &unary{p.from(op.Span), op.Text, x}
}

// Postfix = Primary { "[" Expr "," Expr "]" | "." name [ Arguments ] } .
func (p parser) postfix() expr {
	x, links := p.primary(), 0
	for ; p.At("[", "."); links++ {
		p.Link()
		if p.Next().Is("[") {
			x = p.index(x)
		} else {
			x = p.member(x)
		}
	}
	p.Unlink(links)
	if after := p.Peek(2); p.atStep() && (p.At("+") || after.Is(";") || after.Is(")") || after.Is("]") || after.Is(",")) {
		p.rejectStep()
	}
	return x
}

func (p parser) index(image expr) expr {
	x := p.expr()
	if p.At("]") {
		p.Fail(p.Log.Errorf(p.Tok.Span, "a pixel has two coordinates").Hintf("write %s[x, y]", image.span().Brief("x")))
	}
	p.Expect(",")
	y := p.expr()
	p.Expect("]")
	return &index{p.from(image.span()), image, x, y}
}

func (p parser) member(of expr) expr {
	name := p.Name("a field or a method")
	if !p.At("(") {
		return &field{p.from(of.span()), of, name}
	}
	args := scan.List(p.Parser, p.expr)
	return &call{p.from(of.span()), of, name, args}
}

// Primary = integer | real | string | "null" | name [ Arguments ] | "image" "::" name Arguments | "(" Expr ")" .
func (p parser) primary() expr {
	switch token := p.Tok; {
	case token.Kind == scan.Int && token.IsHex():
		return newLiteral(ir.NewHex(p.Integer(false), token.Span))
	case token.Kind == scan.Int:
		return newLiteral(ir.NewInt(p.Integer(false), token.Span))
	case token.Kind == scan.Real:
		return newLiteral(ir.NewReal(p.Real(), token.Span))
	case token.Kind == scan.String:
		return newLiteral(ir.NewString(p.Next().Text, token.Span))
	case p.Accept("null"):
		return newLiteral(ir.Zero(ir.Image, token.Span))
	case token.Kind == scan.Name && p.Peek(1).Is("("):
		p.Next()
		args := scan.List(p.Parser, p.expr)
		return &call{p.from(token.Span), nil, token, args}
	case token.Kind == scan.Name:
		return &name{extent(token.Span), p.Next().Text}
	case token.Is("image") && p.Peek(1).Is("::"):
		p.Next()
		p.Next()
		name := p.Name(`"open" or "create"`)
		args := scan.List(p.Parser, p.expr)
		return &construction{p.from(token.Span), name, args}
	case !token.Is("("):
		p.rejectValue()
	}
	return p.parenthesised()
}

func newLiteral(value *ir.Literal) expr { return &literal{extent(value.Span()), value} }

// Condition = "(" Expr ")" .
func (p parser) parenthesised() expr {
	p.Expect("(")
	x := p.expr()
	p.Expect(")")
	return x
}

// rejectValue explains why no value starts at Tok.
func (p parser) rejectValue() {
	next := p.Peek(1)
	switch {
	case p.At(".") && (next.Kind == scan.Int || next.Kind == scan.Real):
		p.Fail(p.Log.Errorf(p.Tok.Span.To(next.Span), "a real needs a digit before its point").Hintf("write 0.%s", next.Span.Brief("x")))
	case p.At("image") && (next.Is(".") || next.Is(":") || next.Is("(")):
		p.Fail(p.Log.Errorf(next.Span, `expected "::" after "image"`).Hintf(constructorHint))
	case p.At("pixel") && next.Is("("):
		p.Fail(p.Log.Errorf(p.Tok.Span, `"pixel" is a type, not a function`).Hintf("rgb(r, g, b) makes a pixel"))
	case p.atType() && (next.Is("(") || next.Is(")") && p.Last().Is("(")):
		p.Fail(p.Log.Errorf(p.Tok.Span, "IML has no casts").Hintf("a number converts when it is assigned, passed or returned"))
	case p.At("main") && next.Is("("):
		p.Fail(p.Log.Errorf(p.Tok.Span, `"main" cannot be called`))
	}
	p.Expected("a value")
}

// atStep reports whether ++ or -- is next. They are not tokens, since a--b subtracts.
func (p parser) atStep() bool {
	return p.At("+", "-") && p.Peek(1).Is(p.Tok.Text) && p.Peek(1).Span.Start == p.Tok.Span.End
}

func (p parser) rejectStep() {
	p.Fail(p.Log.Errorf(p.Tok.Span.To(p.Peek(1).Span), `IML has no "%s%[1]s"`, p.Tok.Text))
}
