package imagen

import (
	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

var (
	precedence  = [][]string{{"||"}, {"&&"}, {"==", "!=", "<", ">", "<=", ">="}, {"+", "-"}, {"*", "/", "%"}}
	precedence2 = [][]string{{"||"}, {"&&"}, {"|"}, {"^"}, {"&"}, {"==", "!="}, {"<", ">", "<=", ">="}, {"<<", ">>"}, {"+", "-"}, {"*", "/", "%"}}
)

// Expr = Unary { operator Unary } [ "?" Expr ":" Expr ] .
func (p parser) expr() syntax.Expr {
	levels := precedence
	if p.newer() {
		levels = precedence2
	}
	x := p.Operators(levels, p.unary)
	switch {
	case p.At("="):
		p.Fail(p.Log.Errorf(p.Tok.Span, "an assignment must be a statement of its own").Hintf(`to compare, write "=="`))
	case p.At(updates...):
		p.rejectUpdate()
	case p.atNewer("?"):
		return p.choice(x)
	}
	return x
}

func (p parser) rejectUpdate() {
	p.Fail(p.Log.Errorf(p.Tok.Span, "%s must be in a statement of its own", p.Tok).Hintf("it has no value, so put it before or after this one"))
}

func (p parser) choice(cond syntax.Expr) syntax.Expr {
	p.Nest()
	defer p.Unnest()
	question, then := p.Next().Span, p.expr()
	p.Expect(":")
	otherwise := p.expr()
	return &syntax.Choose{At: p.From(cond.Extent()), Cond: cond, Question: question, Then: then, Else: otherwise}
}

// Unary = ( "+" | "-" | "!" | "~" ) Unary | Primary Indexes .
func (p parser) unary() syntax.Expr {
	switch next := p.Peek(1); {
	case p.At("-") && next.Kind == scan.Int && !next.IsHex():
		return p.Negative()
	case p.At("+", "-", "!", "~"):
		return p.Prefix(p.unary)
	case p.At("++", "--"):
		p.rejectUpdate()
	}
	return p.indexes(p.primary())
}

// Indexes = { "[" Expr "]" } .
func (p parser) indexes(x syntax.Expr) syntax.Expr {
	if !p.atNewer("[") {
		return x
	}
	p.Nest()
	defer p.Unnest()
	p.Next()
	index := p.expr()
	if p.At(",") {
		p.Fail(p.Log.Errorf(p.Tok.Span, "a list has one index").Hintf("GetPixel and SetPixel reach the pixels of an image"))
	}
	p.Expect("]")
	return p.indexes(&syntax.Index{At: p.From(x.Extent()), X: x, Keys: []syntax.Expr{index}})
}

// Primary = integer | real | string | name | Call | "(" Expr ")" | "{" { Expr [ "," ] } "}" .
func (p parser) primary() syntax.Expr {
	switch token := p.Tok; {
	case token.Kind == scan.Int, token.Kind == scan.String, token.Kind == scan.Real && p.newer():
		return p.Literal()
	case token.Kind == scan.Real:
		p.Fail(p.Log.Errorf(token.Span, "Imagen has no real numbers").Hintf("scale by integers, as in x * 3 / 2" + habit.Newer))
	case token.Kind == scan.Name && p.Peek(1).Is("("):
		return p.call(p.Word())
	case token.Kind == scan.Name:
		return p.Word()
	case !token.Is("(") && !p.atNewer("{"):
		p.Expected("a value")
	}
	p.Nest()
	defer p.Unnest()
	if p.At("{") {
		return p.Braces(p.expr)
	}
	return p.Paren(p.expr)
}

func (p parser) call(callee *syntax.Name) *syntax.Call {
	p.Nest()
	defer p.Unnest()
	return p.Call(callee, p.expr)
}
