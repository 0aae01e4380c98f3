package sigl

import (
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

var levels = [][]string{{"||"}, {"&&"}, {"==", "!="}, {"<", ">", "<=", ">="}, {"+", "-"}, {"*", "/", `\`, "%"}}

// Expr = Choice [ "=" Expr ] .
func (p parser) expr() syntax.Expr {
	p.Nest()
	defer p.Unnest()
	x := p.choice()
	if !p.At("=") {
		return x
	}
	name, keys := splitTarget(x)
	if name == nil {
		p.Fail(p.Log.Errorf(x.Extent(), "only a variable or an element of one can be assigned").Hintf(`to compare, write "=="`))
	}
	// A store is nested as deep as its target has keys.
	for range keys {
		p.Nest()
		defer p.Unnest()
	}
	op, value := p.Next().Span, p.expr()
	return &syntax.Assign{At: p.From(x.Extent()), Target: x, Op: op, Value: value}
}

// splitTarget returns the parts of name[key][key]…, or a nil name for any other expression.
func splitTarget(e syntax.Expr) (name *syntax.Name, keys []syntax.Expr) {
	switch e := syntax.Unparen(e).(type) {
	case *syntax.Name:
		return e, nil
	case *syntax.Index:
		name, keys = splitTarget(e.X)
		return name, append(keys, e.Keys...)
	}
	return nil, nil
}

// Choice = Unary { operator Unary } [ "?" Expr ":" Expr ] .
func (p parser) choice() syntax.Expr {
	x := p.Operators(levels, p.unary)
	if !p.At("?") {
		return x
	}
	question, then := p.Next().Span, p.expr()
	p.Expect(":")
	otherwise := p.expr()
	return &syntax.Choose{At: p.From(x.Extent()), Cond: x, Question: question, Then: then, Else: otherwise}
}

// Unary = ( "-" | "+" | "!" ) Unary | Primary { "[" Expr "]" } .
func (p parser) unary() syntax.Expr {
	switch {
	case p.At("-") && p.Peek(1).Kind == scan.Int:
		return p.Negative()
	case p.At("-", "+", "!"):
		return p.Prefix(p.unary)
	}
	x, links := p.primary(), 0
	for ; p.Accept("["); links++ {
		p.Link()
		key := p.expr()
		p.Expect("]")
		x = &syntax.Index{At: p.From(x.Extent()), X: x, Keys: []syntax.Expr{key}}
	}
	p.Unlink(links)
	return x
}

// Primary   = integer | real | string | name [ Arguments ] | "(" Expr ")" .
// Arguments = "(" [ Expr { "," Expr } ] ")" .
func (p parser) primary() syntax.Expr {
	switch kind := p.Tok.Kind; {
	case kind == scan.Int, kind == scan.Real, kind == scan.String:
		return p.Literal()
	case p.At("("):
		return p.Paren(p.expr)
	case kind != scan.Name:
		p.Expected("a value")
	case p.Peek(1).Is("("):
		return p.Call(p.Word(), p.expr)
	}
	return p.Word()
}
