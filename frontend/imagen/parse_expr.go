package imagen

import (
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

var precedence = [][]string{{"||"}, {"&&"}, {"==", "!=", "<", ">", "<=", ">="}, {"+", "-"}, {"*", "/", "%"}}

// Expr = Unary { operator Unary } .
func (p parser) expr() syntax.Expr {
	x := p.Operators(precedence, p.unary)
	if p.At("=") {
		p.Fail(p.Log.Errorf(p.Tok.Span, "an assignment must be a statement of its own").Hintf(`to compare, write "=="`))
	}
	return x
}

// Unary = ( "+" | "-" | "!" ) Unary | Primary .
func (p parser) unary() syntax.Expr {
	switch next := p.Peek(1); {
	case p.At("-") && next.Kind == scan.Int && !next.IsHex():
		return p.Negative()
	case p.At("+", "-", "!"):
		return p.Prefix(p.unary)
	}
	return p.primary()
}

// Primary = integer | string | name | Call | "(" Expr ")" .
func (p parser) primary() syntax.Expr {
	switch token := p.Tok; {
	case token.Kind == scan.Int, token.Kind == scan.String:
		return p.Literal()
	case token.Kind == scan.Real:
		p.Fail(p.Log.Errorf(token.Span, "Imagen has no real numbers").Hintf("scale by integers, as in x * 3 / 2"))
	case token.Kind == scan.Name && p.Peek(1).Is("("):
		return p.call(p.Word())
	case token.Kind == scan.Name:
		return p.Word()
	case !token.Is("("):
		p.Expected("a value")
	}
	p.Nest()
	defer p.Unnest()
	return p.Paren(p.expr)
}

func (p parser) call(callee *syntax.Name) *syntax.Call {
	p.Nest()
	defer p.Unnest()
	return p.Call(callee, p.expr)
}
