package iml

import (
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

var precedence = [][]string{
	{"||"}, {"&&"}, {"|"}, {"^"}, {"&"}, {"==", "!="}, {"<", "<=", ">", ">="}, {"<<", ">>"}, {"+", "-"}, {"*", "/", "%"},
}

// Expr = Unary { operator Unary } [ "=" Expr ] .
func (p parser) expr() syntax.Expr {
	p.Nest()
	defer p.Unnest()
	x := p.Operators(precedence, p.unary)
	if !p.At("=") {
		return x
	}
	op, value := p.Next().Span, p.expr()
	return &syntax.Assign{At: p.From(x.Extent()), Target: x, Op: op, Value: value}
}

// Unary = ( "-" | "+" | "!" | "~" ) Unary | Postfix .
func (p parser) unary() syntax.Expr {
	if !p.At("-", "+", "!", "~") {
		return p.postfix()
	}
	if p.At("+") && p.atStep() && p.Peek(2).Kind == scan.Name {
		p.rejectStep()
	}
	if next := p.Peek(1); p.At("-") && next.Kind == scan.Int && !next.IsHex() {
		return p.Negative()
	}
	return p.Prefix(p.unary)
}

// Postfix = Primary { "[" Expr [ "," Expr ] "]" | "." name [ Arguments ] } .
func (p parser) postfix() syntax.Expr {
	x, links := p.primary(), 0
	for ; p.At("[", "."); links++ {
		p.Link()
		if p.Accept("[") {
			x = p.index(x)
		} else {
			x = p.called(p.member(x, "a field or a method"))
		}
	}
	p.Unlink(links)
	if after := p.Peek(2); p.atStep() && (p.At("+") || after.Is(";") || after.Is(")") || after.Is("]") || after.Is(",")) {
		p.rejectStep()
	}
	return x
}

func (p parser) index(of syntax.Expr) syntax.Expr {
	keys := []syntax.Expr{p.expr()}
	if p.Accept(",") {
		keys = append(keys, p.expr())
	}
	p.Expect("]")
	return &syntax.Index{At: p.From(of.Extent()), X: of, Keys: keys}
}

func (p parser) member(of syntax.Expr, role string) *syntax.Member {
	op, name := p.Next(), p.Name(role)
	return &syntax.Member{At: p.From(of.Extent()), X: of, Op: op, Name: name}
}

// called parses the arguments of f, if it has any.
func (p parser) called(f syntax.Expr) syntax.Expr {
	if !p.At("(") {
		return f
	}
	return p.Call(f, p.expr)
}

// Primary = integer | real | string | "null" | name [ Arguments ] | "image" "::" name Arguments | "(" Expr ")" .
func (p parser) primary() syntax.Expr {
	switch token := p.Tok; {
	case token.Kind == scan.Int, token.Kind == scan.Real, token.Kind == scan.String:
		return p.Literal()
	case token.Is("null"):
		return p.Word()
	case token.Kind == scan.Name:
		return p.called(p.Word())
	case token.Is("image") && p.Peek(1).Is("::"):
		return p.Call(p.member(p.Word(), `"open" or "create"`), p.expr)
	case !token.Is("("):
		p.rejectValue()
	}
	return p.Paren(p.expr)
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
